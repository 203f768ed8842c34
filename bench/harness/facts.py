"""Translates a model's data and answers to clingo's input, with no solving done on the way."""
from collections.abc import Callable, Iterable

from .case import Case, Values, numbered


def _facts(name: str, rows: Iterable[tuple[int, ...]]) -> str:
    return "".join(f"{name}({','.join(map(str, row))}).\n" for row in rows)


def _size(data: Values) -> str:
    return _facts("size", [(data["rows"], data["cols"])])


def _masyu(data: Values) -> str:
    pearls = [entry for entry in numbered(data["pearl"]) if entry[2]]
    return _size(data) + _facts("pearl", pearls) + _facts("start", [p[:2] for p in pearls[:1]])


def _shingoki(data: Values) -> str:
    return _masyu(data) + _facts("length", [e for e in numbered(data["length"]) if e[2]])


def _tapa(data: Values) -> str:
    clues = [entry for entry in numbered(data["clue"]) if entry[2] >= 0]
    return _size(data) + _facts("clue", [(r, c, int("".join(sorted(str(n))))) for r, c, n in clues])


def _roadrunner(data: Values) -> str:
    return (
        _facts("size", [(len(data["xcoord1"]), len(data["ycoord1"]))])
        + _facts("hill", zip(data["hill1"], data["hill2"]))
        + _facts("number", zip(data["number1"], data["number2"], data["number3"]))
    )


_WRITERS: dict[str, Callable[[Values], str]] = {
    "masyu": _masyu,
    "shingoki": _shingoki,
    "tapa": _tapa,
    "roadrunner": _roadrunner,
}


def as_facts(case: Case) -> str:
    return _WRITERS[case.model](case.data)


def as_atoms(answer: Values) -> set[str]:
    """The atoms that a peer program shows for an answer made of 0/1 grids."""
    return {
        f"{name}({r},{c})" for name, grid in answer.items() for r, c, on in numbered(grid) if on
    }
