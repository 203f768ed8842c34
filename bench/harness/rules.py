"""Checks answers to the classic problems with no solver's help."""
from collections.abc import Callable
from itertools import combinations

from .case import Case, Values, numbered
from .failure import Failure


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise Failure(f"wrong answer: {fault}")


def _is_permutation(numbers: list[int], n: int) -> bool:
    return sorted(numbers) == list(range(1, n + 1))


def _require_circuit(successor: list[int], n: int) -> None:
    _require(_is_permutation(successor, n), "a place is not entered exactly once")
    tour = [successor[0]]
    while tour[-1] != 1:
        tour.append(successor[tour[-1] - 1])
    _require(len(tour) == n, "the tour misses a place")


def _sudoku(data: Values, answer: Values) -> None:
    box, cell = data["box"], answer["cell"]
    corners = range(0, box * box, box)
    boxes = [[n for row in cell[r:r + box] for n in row[c:c + box]]
             for r in corners for c in corners]
    units = [*cell, *map(list, zip(*cell)), *boxes]
    _require(all(_is_permutation(unit, box * box) for unit in units), "a number is missing")
    _require(all(n in (0, cell[r - 1][c - 1]) for r, c, n in numbered(data["given"])),
             "a clue is changed")


def _queens(data: Values, answer: Values) -> None:
    _require(_is_permutation(answer["column"], data["n"]), "a column has no queen")
    pairs = combinations(enumerate(answer["column"]), 2)
    _require(all(s - r != abs(c - d) for (r, c), (s, d) in pairs), "queens share a diagonal")


def _job_shop(data: Values, answer: Values) -> int:
    spans: list[tuple[int, int, int]] = []
    for job in zip(data["machine"], data["duration"], answer["start"], strict=True):
        free = 0
        for machine, duration, start in zip(*job, strict=True):
            _require(start >= free, "a step starts too early")
            free = start + duration
            spans.append((machine, start, free))
    pairs = combinations(sorted(spans), 2)
    _require(all(m != n or end <= start for (m, _, end), (n, start, _) in pairs),
             "steps overlap on a machine")
    return max(end for _, _, end in spans)


def _tsp(data: Values, answer: Values) -> int:
    _require_circuit(answer["next"], data["n"])
    return sum(row[city - 1] for row, city in zip(data["dist"], answer["next"]))


def _knights_tour(data: Values, answer: Values) -> None:
    n = data["n"]
    _require_circuit(answer["next"], n * n)
    moves = [(divmod(here, n), divmod(there - 1, n)) for here, there in enumerate(answer["next"])]
    _require(all(abs((r - s) * (c - d)) == 2 for (r, c), (s, d) in moves), "not a knight's move")


def _hamilton(data: Values, answer: Values) -> None:
    _require_circuit(answer["next"], data["n"])
    edges = {frozenset(edge) for edge in data["edge"]}
    _require(all(frozenset(step) in edges for step in enumerate(answer["next"], 1)), "not an edge")


RULES: dict[str, Callable[[Values, Values], int | None]] = {
    "sudoku": _sudoku,
    "queens": _queens,
    "job_shop": _job_shop,
    "tsp": _tsp,
    "knights_tour": _knights_tour,
    "hamilton": _hamilton,
}


def cost(case: Case, answer: Values) -> int | None:
    """The objective that the answer reaches, if there is one. A wrong answer raises Failure."""
    return RULES[case.model](case.data, answer)
