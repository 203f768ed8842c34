"""The paper's four puzzles, three instances of each."""
from collections.abc import Iterator

from .. import clingo, gsolve
from ..case import Case
from ..failure import Failure
from ..instances import twelve
from ..measure import peak_mb, wall_ms
from ..settings import Settings
from ..table import Table, ratio


def tables(settings: Settings) -> Iterator[Table]:
    """the twelve instances against clingo, by stage, and in the paper's own formulation"""
    cases = twelve(settings)
    yield _against_clingo(cases, settings)
    yield _stages(cases, settings)
    yield _formulations([case for case in cases if case.model in ("masyu", "shingoki")], settings)


def _against_clingo(cases: list[Case], settings: Settings) -> Table:
    table = Table(
        "Against clingo",
        "Median wall time of the whole process, one thread. A ratio above 1 favours gsolve.",
        ["Instance", "gsolve ms", "clingo ms", "clingo / gsolve"],
    )
    yardstick = settings.shared / "peers" / "masyu.lp"
    if yardstick.exists():
        table.note += " The yardstick is a second clingo program, for Masyu only."
        table.columns += ["yardstick ms", "yardstick / gsolve"]
    for case in cases:
        ours = wall_ms(gsolve.job(case, settings), settings)
        peer = wall_ms(clingo.job(case, settings), settings)
        row = [ours, peer, ratio(peer, ours)]
        if case.model == "masyu" and yardstick.exists():
            other = wall_ms(clingo.job(case, settings, yardstick), settings)
            row += [other, ratio(other, ours)]
        table.add(case.name, *row)
    table.add_means()
    return table


def _stages(cases: list[Case], settings: Settings) -> Table:
    counts = ("variables", "clauses", "rounds")
    table = Table(
        "Stages and memory",
        "Median milliseconds in each stage, and the peak resident memory of the process.",
        ["Instance", *gsolve.STAGES, *counts, "gsolve MB", "clingo MB"],
    )
    for case in cases:
        found = gsolve.statistics(gsolve.job(case, settings), settings)
        if isinstance(found, Failure):
            table.add(case.name, found)
            continue
        table.add(
            case.name,
            *(found[f"{stage}_ms"] for stage in gsolve.STAGES),
            *(round(found[count]) for count in counts),
            found["peak_mb"],
            peak_mb(clingo.job(case, settings), settings),
        )
    return table


def _formulations(cases: list[Case], settings: Settings) -> Table:
    table = Table(
        "The paper's formulation",
        "`models/paper/` lists every path shape through a pearl; `models/` is tuned.",
        ["Instance", "tuned ms", "paper ms", "paper / tuned"],
    )
    for case in cases:
        tuned = wall_ms(gsolve.job(case, settings), settings)
        listed = wall_ms(gsolve.job(case, settings, f"paper/{case.model}"), settings)
        table.add(case.name, tuned, listed, ratio(listed, tuned))
    table.add_means()
    return table
