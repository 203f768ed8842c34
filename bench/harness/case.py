"""A benchmark instance, and the files that instances come from and go to."""
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Values = dict[str, Any]
Grid = list[list[int]]


@dataclass(frozen=True)
class Case:
    """A satisfiable instance of a model, with its answer or optimum where that is known."""

    name: str
    model: str
    data: Values
    answer: Values | None = None
    optimum: int | None = None
    optimises: bool = False


def read_cases(path: Path) -> list[Case]:
    """The cases of a file that has one JSON object a line."""
    records = [json.loads(line) for line in path.read_text().splitlines() if line.strip()]
    return [
        Case(r["name"], r["model"], r["data"], r.get("answer"), r.get("optimum"), "optimum" in r)
        for r in records
    ]


def as_dzn(data: Values) -> str:
    return "".join(f"{name} = {_dzn_value(value)};\n" for name, value in data.items())


def _dzn_value(value: Any) -> str:
    match value:
        case [list(), *_]:
            return "[| " + "\n | ".join(", ".join(map(str, row)) for row in value) + " |]"
        case _:
            return json.dumps(value)


def numbered(grid: Grid) -> list[tuple[int, int, int]]:
    """Each entry as (row, column, value), counting from 1 as the models do."""
    return [(r, c, value) for r, row in enumerate(grid, 1) for c, value in enumerate(row, 1)]
