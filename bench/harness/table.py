"""Markdown tables whose cells may be missing or failed measurements."""
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import geometric_mean

from .failure import Failure

Figure = float | Failure | None
Entry = Figure | str


def ratio(above: Figure, below: Figure) -> float | None:
    if isinstance(above, (int, float)) and isinstance(below, (int, float)) and below > 0:
        return above / below
    return None


@dataclass
class Table:
    """The first column names the row. Integers print exactly, floats with one or two decimals."""

    title: str
    note: str
    columns: list[str]
    rows: list[Sequence[Entry]] = field(default_factory=list)

    def add(self, *entries: Entry) -> None:
        self.rows.append([*entries, *[None] * (len(self.columns) - len(entries))])

    def add_measured(self, first: Sequence[Entry], rest: Sequence[Entry] | Failure) -> None:
        self.add(*first, *((rest,) if isinstance(rest, Failure) else tuple(rest)))

    def add_means(self) -> None:
        """Adds each column's geometric mean, unless a run failed: leaving it out would flatter."""
        if not self.failures():
            columns = [[e for e in column if isinstance(e, float)] for column in zip(*self.rows)]
            self.add("Geometric mean", *(geometric_mean(c) if c else None for c in columns[1:]))

    def failures(self) -> list[str]:
        return [
            f"{row[0]}, {column}: {entry}"
            for row in self.rows
            for column, entry in zip(self.columns, row, strict=True)
            if isinstance(entry, Failure)
        ]

    def markdown(self) -> str:
        texts = [list(self.columns), *([_text(entry) for entry in row] for row in self.rows)]
        widths = [max(4, *map(len, column)) for column in zip(*texts)]
        texts.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
        lines = [_line(row, widths) for row in texts]
        return "\n".join([f"### {self.title}", "", self.note, "", *lines, ""])


def _line(row: Sequence[str], widths: Sequence[int]) -> str:
    padded = [row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]
    return f"| {' | '.join(padded)} |"


def _text(entry: Entry) -> str:
    match entry:
        case None:
            return ""
        case Failure():
            return entry.label
        case float():
            return f"{entry:,.{2 if entry < 10 else 1}f}"
        case int():
            return f"{entry:,}"
    return entry
