"""The rules of the grid puzzles, stated apart from the models, for judging answers."""
from collections.abc import Callable, Iterator
from itertools import takewhile

from .case import Case, Grid, Values, numbered

Cell = tuple[int, int]
Links = dict[Cell, set[Cell]]

STEPS = ((-1, 0), (0, 1), (1, 0), (0, -1))


def cells_of(grid: Grid, value: int = 1) -> set[Cell]:
    return {(r, c) for r, c, entry in numbered(grid) if entry == value}


def _clues(grid: Grid, blank: int = 0) -> dict[Cell, int]:
    return {(r, c): entry for r, c, entry in numbered(grid) if entry != blank}


def _board(data: Values) -> set[Cell]:
    return {(r + 1, c + 1) for r in range(data["rows"]) for c in range(data["cols"])}


def _near(cell: Cell) -> set[Cell]:
    return {(cell[0] + dr, cell[1] + dc) for dr, dc in STEPS}


def _ray(cell: Cell, step: Cell, within: set[Cell]) -> list[Cell]:
    beyond = ((cell[0] + k * step[0], cell[1] + k * step[1]) for k in range(1, len(within) + 1))
    return list(takewhile(within.__contains__, beyond))


def _groups(cells: set[Cell], near: Callable[[Cell], set[Cell]] = _near) -> Iterator[list[Cell]]:
    left = set(cells)
    while left:
        group = [left.pop()]
        for cell in group:
            group += near(cell) & left
            left -= near(cell)
        yield group


def _is_wall(cells: set[Cell]) -> bool:
    """Connected, with no 2-by-2 block."""
    blocks = ({(r + 1, c), (r, c + 1), (r + 1, c + 1)} <= cells for r, c in cells)
    return len(list(_groups(cells))) <= 1 and not any(blocks)


def _stand_apart(cells: set[Cell]) -> bool:
    return not any(_near(cell) & cells for cell in cells)


def _links(right: set[Cell], down: set[Cell]) -> Links:
    links: Links = {}
    for p, q in [((r, c), (r, c + 1)) for r, c in right] + [((r, c), (r + 1, c)) for r, c in down]:
        links.setdefault(p, set()).add(q)
        links.setdefault(q, set()).add(p)
    return links


def _is_loop(links: Links) -> bool:
    pieces = list(_groups(set(links), links.__getitem__))
    return len(pieces) == 1 and all(len(ends) == 2 for ends in links.values())


def _arms(links: Links, start: Cell) -> list[int]:
    """The length of the straight line from `start` in each direction."""
    lengths = []
    for dr, dc in STEPS:
        r, c = start
        while (r + dr, c + dc) in links.get((r, c), ()):
            r, c = r + dr, c + dc
        lengths.append(abs(r - start[0]) + abs(c - start[1]))
    return lengths


def _slitherlink(data: Values, inside: set[Cell]) -> bool:
    above = inside ^ {(r + 1, c) for r, c in inside}
    beside = inside ^ {(r, c + 1) for r, c in inside}
    return _is_loop(_links(above, beside)) and all(
        sum((p in inside) != (q in inside) for q in _near(p)) == sides
        for p, sides in _clues(data["clue"], -1).items()
    )


def _nurikabe(data: Values, black: set[Cell]) -> bool:
    clues = _clues(data["clue"])
    return _is_wall(black) and black.isdisjoint(clues) and all(
        [clues[p] for p in island if p in clues] == [len(island)]
        for island in _groups(_board(data) - black)
    )


def _hitori(data: Values, black: set[Cell]) -> bool:
    white = [(r, c, n) for r, c, n in numbered(data["number"]) if (r, c) not in black]
    return (
        _stand_apart(black)
        and len(list(_groups(_board(data) - black))) <= 1
        and len({(r, n) for r, _, n in white}) == len({(c, n) for _, c, n in white}) == len(white)
    )


def _kuromasu(data: Values, black: set[Cell]) -> bool:
    white = _board(data) - black
    return _stand_apart(black) and len(list(_groups(white))) <= 1 and all(
        p in white and 1 + sum(len(_ray(p, step, white)) for step in STEPS) == seen
        for p, seen in _clues(data["clue"]).items()
    )


def _yin_yang(data: Values, black: set[Cell]) -> bool:
    return all(
        cells and _is_wall(cells) and cells_of(data["stone"], colour) <= cells
        for colour, cells in ((1, _board(data) - black), (2, black))
    )


def _simple_loop(data: Values, right: set[Cell], down: set[Cell]) -> bool:
    links = _links(right, down)
    return _is_loop(links) and set(links) == cells_of(data["blocked"], 0)


def _yajilin(data: Values, black: set[Cell], right: set[Cell], down: set[Cell]) -> bool:
    links, free, board = _links(right, down), cells_of(data["arrow"], 0), _board(data)
    return (
        _is_loop(links) and _stand_apart(black) and black <= free and set(links) == free - black
        and all(
            len(black.intersection(_ray((r, c), STEPS[way - 1], board)))
            == data["count"][r - 1][c - 1]
            for (r, c), way in _clues(data["arrow"]).items()
        )
    )


def _pearls(data: Values, links: Links, suits: Callable[[Cell, bool, list[int]], bool]) -> bool:
    """One loop, straight through white pearls and turning on black ones, with arms that suit."""
    return _is_loop(links) and all(
        p in links and (bool(arms[0]) == bool(arms[2])) == (pearl == 1)
        and suits(p, pearl == 1, arms)
        for p, pearl in _clues(data["pearl"]).items()
        for arms in [_arms(links, p)]
    )


def _masyu(data: Values, right: set[Cell], down: set[Cell]) -> bool:
    return _pearls(data, _links(right, down), lambda _, is_white, arms: (1 in arms) == is_white)


def _shingoki(data: Values, right: set[Cell], down: set[Cell]) -> bool:
    lengths = _clues(data["length"])
    return _pearls(data, _links(right, down), lambda p, _, arms: sum(arms) == lengths.get(p))


RULES: dict[str, Callable[..., bool]] = {
    "hitori": _hitori,
    "kuromasu": _kuromasu,
    "masyu": _masyu,
    "nurikabe": _nurikabe,
    "shingoki": _shingoki,
    "simple_loop": _simple_loop,
    "slitherlink": _slitherlink,
    "yajilin": _yajilin,
    "yin_yang": _yin_yang,
}


def obeys(case: Case, chosen: dict[str, set[Cell]]) -> bool:
    """`chosen` has the cells that hold 1, for each of the model's shown grids."""
    board = _board(case.data)
    return all(cells <= board for cells in chosen.values()) and RULES[case.model](
        case.data, **chosen
    )
