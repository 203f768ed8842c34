"""The paper's four puzzles, three instances of each."""
from collections.abc import Iterator

from .. import clingo, gsolve
from ..case import Case
from ..failure import Failure, Timeout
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
        "Median wall time of the whole process, one thread. clingo's is that of the fastest "
        "program for the instance. A ratio above 1 favours gsolve.",
        ["Instance", "gsolve ms", "clingo ms", "clingo / gsolve"],
    )
    for case in cases:
        ours = wall_ms(gsolve.job(case, settings), settings)
        peer = _fastest_clingo(case, settings)
        table.add(case.name, ours, peer, ratio(peer, ours))
    table.add_means()
    return table


def _fastest_clingo(case: Case, settings: Settings) -> float | Failure:
    """Of our program and the shared one, if there is one. A wrong answer is never hidden."""
    times = [wall_ms(clingo.job(case, settings), settings)]
    if (other := settings.shared / "peers" / f"{case.model}.lp").exists():
        times.append(wall_ms(clingo.job(case, settings, other), settings))
    wrong = [ms for ms in times if isinstance(ms, Failure) and not isinstance(ms, Timeout)]
    finished = [ms for ms in times if isinstance(ms, float)]
    return wrong[0] if wrong else min(finished) if finished else times[0]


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
