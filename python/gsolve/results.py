"""What questions return."""
from collections.abc import Callable, ItemsView, Iterator, KeysView, Mapping, ValuesView
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cache
from typing import Any

from . import _native
from .lazy import Later, Lazy
from .painter import Painter


class Status(StrEnum):
    #: There is a solution; there may be other or better ones.
    SATISFIED = "SATISFIED"
    #: No other solution is left.
    ALL_SOLUTIONS = "ALL_SOLUTIONS"
    OPTIMAL = "OPTIMAL"
    UNSATISFIABLE = "UNSATISFIABLE"
    #: The search stopped before it found a solution.
    UNKNOWN = "UNKNOWN"

    def __repr__(self) -> str:
        return self.value


@dataclass(frozen=True, eq=False)
class Solution(Lazy, Mapping[str, Any]):
    """The shown values, by name."""

    shown: dict[str, Any]
    #: Of the model's own objective.
    objective: float | None
    #: What the model's `output` block printed, and what its `draw` block drew.
    output: str | None = field(repr=False)
    svg: str | None = field(repr=False)
    text: str = field(repr=False)
    #: Of each ranked objective, if the model has several.
    objectives: list[float] = field(default_factory=list, repr=False)
    #: The values as a spreadsheet, and the picture as a map's features if it has coordinates.
    csv: str = field(default="", repr=False)
    geojson: str | None = field(default=None, repr=False)
    _sheet: dict[str, Any] = field(default_factory=dict, repr=False)

    def to_frame(self) -> Any:
        """The values as a pandas DataFrame, laid out as `csv` is, with the model's own indices."""
        import pandas

        sheet = self._sheet
        index = pandas.Index(sheet["labels"], name=sheet["label_heading"] or None)
        return pandas.DataFrame(sheet["rows"], index if sheet["labels"] else None,
                                pandas.Index(sheet["headings"]))

    def __getitem__(self, name: str) -> Any:
        if name not in self.shown:
            raise KeyError(f"{name} is not shown; the model shows {', '.join(self.shown)}")
        return self.shown[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.shown)

    def __len__(self) -> int:
        return len(self.shown)

    def __str__(self) -> str:
        return self.text.removesuffix("----------\n").rstrip("\n")

    def _repr_svg_(self) -> str | None:
        return self.svg


@dataclass(frozen=True)
class Culprit:
    """One run of a statement, as a member of a conflict."""

    file: str
    line: int
    statement: str
    #: The loop variables at the time.
    bindings: dict[str, Any]
    #: If it is a domain that is to blame: whose, and what it holds.
    variable: str = field(default="", repr=False)
    domain: str = field(default="", repr=False)
    #: Above 1, it stands for all the runs of the statement.
    runs: int = field(default=1, repr=False)


@dataclass(frozen=True)
class Result(Lazy):
    """The answer to a question. It is true if there is a solution, and indexes the last one."""

    status: Status
    solutions: list[Solution]
    count: int
    objective: float | None
    #: A value that no solution beats, and the percentage by which the objective may miss it.
    bound: float | None
    gap: float | None
    #: For `unique`, unless that was stopped.
    is_unique: bool | None = field(repr=False)
    #: For `explain`, if there is no solution.
    conflict: list[Culprit] | None = field(repr=False)
    is_conflict_minimal: bool = field(repr=False)
    was_stopped: bool = field(repr=False)
    #: Set if a proof holds only within a range that the model does not give.
    caveat: str | None = field(repr=False)
    statistics: dict[str, float] = field(repr=False)
    text: str = field(repr=False)
    #: For ranked objectives. The bounds end with the first that is not met.
    objectives: list[float] = field(default_factory=list, repr=False)
    bounds: list[float] = field(default_factory=list, repr=False)

    @property
    def solution(self) -> Solution | None:
        return self.solutions[-1] if self.solutions else None

    @property
    def svg(self) -> str | None:
        return self.solutions[-1].svg if self.solutions else None

    @property
    def csv(self) -> str | None:
        return self.solutions[-1].csv if self.solutions else None

    @property
    def geojson(self) -> str | None:
        return self.solutions[-1].geojson if self.solutions else None

    def __getitem__(self, name: str) -> Any:
        if not self.solutions:
            raise KeyError(f"there is no solution to read {name} in; the status is {self.status}")
        return self.solutions[-1][name]

    def keys(self) -> KeysView[str]:
        """The shown names, or none if there is no solution. So `dict(result)` has the values."""
        return self._shown().keys()

    def values(self) -> ValuesView[Any]:
        return self._shown().values()

    def items(self) -> ItemsView[str, Any]:
        return self._shown().items()

    def to_frame(self) -> Any:
        """The last solution as a pandas DataFrame."""
        if not self.solutions:
            raise ValueError(f"there is no solution to lay out; the status is {self.status}")
        return self.solutions[-1].to_frame()

    def _shown(self) -> dict[str, Any]:
        return self.solutions[-1].shown if self.solutions else {}

    def __iter__(self) -> Iterator[str]:
        return iter(self._shown())

    def __contains__(self, name: str) -> bool:
        return name in self._shown()

    def __bool__(self) -> bool:
        return self.count > 0 or self.status == Status.SATISFIED

    def __str__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_svg_(self) -> str | None:
        return self.svg


@dataclass(frozen=True)
class Puzzle(Lazy):
    """Data with which a model has exactly one solution."""

    data: dict[str, Any] = field(repr=False)
    solution: Solution = field(repr=False)
    clues: int
    #: `easy`, `medium` or `hard`, by the hardest step that it needs.
    grade: str
    seed: int
    #: Whether it is known that no clue, or symmetric group of clues, can be blanked.
    is_minimal: bool = field(repr=False)
    #: A sentence on each way in which it is not what was asked for.
    shortfalls: list[str] = field(repr=False)
    link: str | None = field(repr=False)
    dzn: str = field(repr=False)
    #: Without the solution.
    svg: str = field(repr=False)
    text: str = field(repr=False)

    def __getitem__(self, name: str) -> Any:
        return self.data[name]

    def __str__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_svg_(self) -> str:
        return self.svg


Solution.defer("output", "svg", "text", "csv", "geojson", "_sheet")
Result.defer("text")
Puzzle.defer("svg", "text")


def _finisher(forms: _native.Forms, painter: Painter | None) -> Callable[[], _native.Forms]:
    return cache(lambda: forms if painter is None else painter.finish(forms))


def _solution(fields: dict[str, Any], finished: Callable[[], _native.Forms]) -> Solution:
    def drawn(render: Callable[[_native.Picture], str | None]) -> Later:
        return Later(lambda: None if (picture := finished().picture) is None else render(picture))

    forms = fields.pop("forms")
    fields |= {
        "output": Later(lambda: finished().output()), "text": Later(lambda: finished().text()),
        "svg": drawn(_native.Picture.svg), "geojson": drawn(_native.Picture.geojson),
        "csv": Later(forms.csv), "_sheet": Later(forms.sheet),
    }
    return Solution(**fields)


def solution_from(fields: dict[str, Any], painter: Painter | None) -> Solution:
    return _solution(fields, _finisher(fields["forms"], painter))


def result_from(fields: dict[str, Any], painter: Painter | None) -> Result:
    finishers = [_finisher(each["forms"], painter) for each in fields["solutions"]]
    ending = fields.pop("ending")
    fields["status"] = Status(fields["status"])
    fields["solutions"] = list(map(_solution, fields["solutions"], finishers))
    fields["text"] = Later(lambda: ending.text([finished() for finished in finishers]))
    if fields["conflict"] is not None:
        fields["conflict"] = [Culprit(**each) for each in fields["conflict"]]
    return Result(**fields)


def puzzle_from(fields: dict[str, Any]) -> Puzzle:
    own = {name: value for name, value in fields.items()
           if name not in ("picture", "comment", "was_stopped")}
    picture, comment = fields["picture"], fields["comment"]
    own |= {"solution": solution_from(fields["solution"], None), "svg": Later(picture.svg),
            "text": Later(lambda: picture.text() + comment)}
    return Puzzle(**own)
