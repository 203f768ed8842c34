"""Deductions, one at a time."""
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from .lazy import Later, Lazy
from .results import Culprit, Status


@dataclass(frozen=True)
class Fact:
    """A shown value, or one element of it. The index is the model's, so it mostly counts from 1."""

    name: str
    index: tuple[Any, ...]
    value: Any


@dataclass(frozen=True)
class Step(Lazy):
    """Facts that follow from a few constraints and earlier facts."""

    sentence: str
    facts: list[Fact] = field(repr=False)
    constraints: list[Culprit] = field(repr=False)
    #: For each constraint, the comment that names its rule, or "".
    rules: list[str] = field(repr=False)
    uses: list[Fact] = field(repr=False)
    #: Places in a part that could be cut off otherwise. They have no values.
    cut_off: list[Fact] = field(repr=False)
    #: Whether it rests on two connected regions' not crossing each other.
    would_cross: bool = field(repr=False)
    cost: int
    grade: str
    #: Whether it is known that no step costs less.
    is_simplest: bool = field(repr=False)
    svg: str | None = field(repr=False)

    def __str__(self) -> str:
        return self.sentence

    def _repr_svg_(self) -> str | None:
        return self.svg


@dataclass(frozen=True)
class Walkthrough:
    """Steps in order. It is a sequence of them."""

    status: Status
    steps: list[Step] = field(repr=False)
    #: Facts of the progress that no solution has.
    mistakes: list[Fact]
    #: That of the hardest step, if the steps have reached all that is forced.
    grade: str | None
    #: The shown values that solutions differ in.
    undecidable: int
    was_stopped: bool = field(repr=False)
    ending: str = field(repr=False)

    def __len__(self) -> int:
        return len(self.steps)

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def __getitem__(self, index: int) -> Step:
        return self.steps[index]

    def __str__(self) -> str:
        return "\n".join([*map(str, self.steps), self.ending]).rstrip("\n")


Step.defer("svg")


def _facts(each: list[dict[str, Any]]) -> list[Fact]:
    return [Fact(**fields) for fields in each]


def _step(fields: dict[str, Any]) -> Step:
    fields |= {name: _facts(fields[name]) for name in ("facts", "uses", "cut_off")}
    fields["constraints"] = [Culprit(**each) for each in fields["constraints"]]
    picture = fields.pop("picture")
    fields["svg"] = None if picture is None else Later(picture.svg)
    return Step(**fields)


def walkthrough_from(fields: dict[str, Any]) -> Walkthrough:
    fields |= {"status": Status(fields["status"]), "mistakes": _facts(fields["mistakes"]),
               "steps": [_step(each) for each in fields["steps"]]}
    return Walkthrough(**fields)
