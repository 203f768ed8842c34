"""The published puzzles of `../shared/puzzles/more`."""
from collections.abc import Iterator
from dataclasses import replace
from statistics import median

from ..case import Values
from ..failure import Failure, returning_failure
from ..kinds import KINDS, Published, in_more
from ..settings import Settings
from ..table import Entry, Table


def tables(settings: Settings) -> Iterator[Table]:
    """--unique on the published puzzles and links of 28 more kinds"""
    table = Table(
        "More kinds",
        "Wall time of the whole process with `--unique`, one run a case. A puzzle that is unique "
        "must have the published answer, and any other must allow it.",
        ["Kind", "cases", "median ms", "slowest ms", "slowest case", "not unique"])
    for kind in KINDS:
        if puzzles := in_more(kind, settings):
            table.add_measured([kind], _row(puzzles, settings))
    yield table


@returning_failure
def _row(puzzles: list[Published], settings: Settings) -> list[Entry]:
    times, loose = {}, []
    for puzzle in puzzles:
        times[puzzle.name], lines = puzzle.run(["--unique"], settings)
        is_unique = lines[-1].get("unique")
        if not is_unique and puzzle.answer:
            loose.append(puzzle.name)
            _, lines = replace(puzzle, data=puzzle.data | puzzle.answer).run(["--grade"], settings)
            is_right = lines[-1]["status"] == "ALL_SOLUTIONS"
        else:
            is_right = is_unique is True and _has(lines[0], puzzle.answer or {})
        if not is_right:
            raise Failure(f"{puzzle.name}: not the published answer")
    slowest = max(times, key=times.__getitem__)
    return [len(times), median(times.values()), times[slowest], slowest, ", ".join(loose)]


def _has(line: Values, answer: Values) -> bool:
    return "values" in line and answer.items() <= line["values"].items()
