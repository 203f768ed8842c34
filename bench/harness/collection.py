"""The puzzles of the puzzlekit collection in its own text, as data for the bundled models."""
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Words = list[list[str]]
Grid = list[list[int]]
Values = dict[str, Any]


@dataclass(frozen=True)
class Text:
    """A first line with the size, and the lines under it."""

    head: list[str]
    lines: Words

    @staticmethod
    def of(text: str) -> "Text":
        head, *lines = (line.split() for line in text.strip().split("\n"))
        return Text(head, lines)

    @property
    def rows(self) -> int:
        return int(self.head[0])

    def grid(self, first: int = 0, count: int | None = None, **marks: int) -> Grid:
        """`none` stands for `-`, and `hole` for `#`."""
        names = {"-": "none", "#": "hole", "?": "unknown"}
        return [[int(word) if word.isdigit() else marks[names.get(word, word)] for word in line]
                for line in self.lines[first:first + (count or self.rows)]]

    def rooms(self) -> Grid:
        numbers = {"#": 0}
        return [[numbers.setdefault(word, len(numbers)) for word in line]
                for line in self.lines[-self.rows:]]

    def where(self, test: Callable[[str], bool], first: int = 0) -> Grid:
        return [[int(test(word)) for word in line] for line in self.lines[first:first + self.rows]]


def _kakuro(text: Text) -> Values:
    def sums(side: int) -> Grid:
        return [[int(word.split(",")[side] or 0) if "," in word else 0 for word in line]
                for line in text.lines]
    return {"black": text.where(lambda word: word != "0"), "down": sums(0), "across": sums(1)}


def _margins(text: Text) -> Values:
    above, left = text.grid(0, 2, none=-1)
    return {"above": above, "left": left}


def _battleship(text: Text) -> Values:
    fleet = [size for size, count in enumerate(text.head[2:], 1) for _ in range(int(count))]
    given = text.grid(2, none=-1, x=0, n=1, s=2, w=3, e=4, m=5, o=6)
    return _margins(text) | {"fleet": fleet, "given": given}


def _skyscrapers(text: Text) -> Values:
    sides = dict(zip(["above", "below", "left", "right"], text.grid(0, 4, none=0)))
    return sides | {"given": text.grid(4, none=0), "parks": text.rows - int(text.head[2]),
                    "diagonals": "D" in text.head}


def _nonogram(text: Text) -> Values:
    lines = text.grid(0, len(text.lines))
    return {"above": lines[:-text.rows], "left": lines[-text.rows:]}


def _pipelink(text: Text) -> Values:
    pieces = [set(ways) for ways in ["-", "nsew", "ns", "ew", "ne", "nw", "sw", "se"]]
    return {"piece": [[pieces.index(set(word)) for word in line] for line in text.lines]}


def _shakashaka(text: Text) -> Values:
    """Some have 5 for a black cell with no number."""
    return {"clue": [[-2 if clue == 5 else clue for clue in line]
                     for line in text.grid(none=-1, x=-2)]}


def _clues(none: int, **marks: int) -> Callable[[Text], Values]:
    return lambda text: {"clue": text.grid(0, len(text.lines), none=none, **marks)}


def _rooms_and_clues(none: int) -> Callable[[Text], Values]:
    return lambda text: {"room": text.rooms(), "clue": text.grid(none=none)}


def _marked(name: str, marks: str = "x") -> Callable[[Text], Values]:
    return lambda text: {name: text.where(lambda word: word in marks)}


def _numbers(name: str, **marks: int) -> Callable[[Text], Values]:
    return lambda text: {name: text.grid(none=0, **marks)}


def _loop(text: Text) -> Values:
    return {"right": [line[:-1] for line in text.where(lambda word: "e" in word)],
            "down": text.where(lambda word: "s" in word)[:-1]}


def _walls(text: Text) -> Values:
    cells = text.lines
    return {"right": [[int(a != b) for a, b in zip(line, line[1:])] for line in cells],
            "down": [[int(a != b) for a, b in zip(*pair)] for pair in zip(cells, cells[1:])]}


#: By model: its data from a problem, and its shown values from a solution.
KINDS: dict[str, tuple[Callable[[Text], Values], Callable[[Text], Values]]] = {
    "akari": (_clues(-1, x=-2), _marked("lamp", "o")),
    "aqre": (_rooms_and_clues(-1), _marked("black")),
    "battleship": (_battleship, _marked("ship", "nsewmo")),
    "canal": (_clues(-1), _marked("black")),
    "creek": (_clues(-1), _marked("black")),
    "doubleback": (lambda text: {"room": text.rooms()}, _loop),
    "geradeweg": (_clues(0), _loop),
    "gokigen": (_clues(-1), _marked("rising", "/")),
    "kakuro": (_kakuro, _numbers("digit")),
    "koburin": (_clues(-1), _loop),
    "kurotto": (_clues(-1, o=-2), _marked("black")),
    "moonsun": (lambda text: {"room": text.rooms(), "mark": text.grid(none=0, o=1, x=2)}, _loop),
    "nanro": (_rooms_and_clues(0), _numbers("number")),
    "nonogram": (_nonogram, _marked("black")),
    "norinori": (lambda text: {"room": text.rooms()}, _marked("black")),
    "nurimisaki": (_clues(0, unknown=-1), _marked("black")),
    "pipelink": (_pipelink, _loop),
    "ripple": (_rooms_and_clues(0), _numbers("number")),
    "shakashaka": (_shakashaka, _numbers("triangle", nw=1, ne=2, se=3, sw=4)),
    "shikaku": (_clues(0), _walls),
    "shimaguni": (_rooms_and_clues(0), _marked("black")),
    "skyscrapers": (_skyscrapers, _numbers("height")),
    "starbattle": (lambda text: {"stars": int(text.head[2]), "room": text.rooms()},
                   _marked("star")),
    "tents": (lambda text: _margins(text) | {"tree": text.where("x".__eq__, 2)},
              _marked("tent", "o")),
}


def read(kind: str, case: Values) -> tuple[Values, Values]:
    """A case's data, and its answer."""
    problem, solution = KINDS[kind]
    return problem(Text.of(case["problem"])), solution(Text.of(case["solution"].split("[")[0]))
