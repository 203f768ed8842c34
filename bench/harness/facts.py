"""Translates a model's data and answers to clingo's input, with no solving done on the way."""
from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from .case import Case, Values, numbered
from .horizon import greedy_horizon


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


def _sudoku(data: Values) -> str:
    clues = [entry for entry in numbered(data["given"]) if entry[2]]
    return _facts("box", [(data["box"],)]) + _facts("given", clues)


def _board(data: Values) -> str:
    return _facts("size", [(data["n"],)])


def _job_shop(data: Values) -> str:
    steps = [(j, k, m, data["duration"][j - 1][k - 1]) for j, k, m in numbered(data["machine"])]
    return _facts("step", steps) + _facts("horizon", [(greedy_horizon(data),)])


def _tsp(data: Values) -> str:
    return _facts("dist", [(i, j, d) for i, j, d in numbered(data["dist"]) if i != j])


_WRITERS: dict[str, Callable[[Values], str]] = {
    "masyu": _masyu,
    "shingoki": _shingoki,
    "tapa": _tapa,
    "roadrunner": _roadrunner,
    "sudoku": _sudoku,
    "queens": _board,
    "job_shop": _job_shop,
    "tsp": _tsp,
    "knights_tour": _board,
}


def as_facts(case: Case) -> str:
    return _WRITERS[case.model](case.data)


def as_atoms(answer: Values) -> set[str]:
    """The atoms that a peer program shows for an answer made of 0/1 grids."""
    return {
        f"{name}({r},{c})" for name, grid in answer.items() for r, c, on in numbered(grid) if on
    }


def as_values(atoms: Iterable[str]) -> Values:
    """The arrays that atoms such as `next(I,Value)` and `cell(R,C,Value)` spell out."""
    entries = defaultdict(list)
    for atom in atoms:
        name, arguments = atom.rstrip(")").split("(")
        entries[name].append(tuple(map(int, arguments.split(","))))
    return {name: _nested(rows) for name, rows in entries.items()}


def _nested(rows: list[tuple[int, ...]]) -> Any:
    if len(rows[0]) == 1:
        [(value,)] = rows
        return value
    last = max(row[0] for row in rows)
    return [_nested([row[1:] for row in rows if row[0] == i]) for i in range(1, last + 1)]
