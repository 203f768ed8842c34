"""Weighted objectives on graphs."""
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from statistics import geometric_mean, median

from .. import process, weighted
from ..failure import Failure, Timeout, returning_failure
from ..measure import wall_ms
from ..settings import Settings
from ..table import Entry, Table, ratio

LARGE_SECONDS = 30
# Below this, CP-SAT's time is too coarse for a ratio.
LEAST_COMPARED_MS = 100


def tables(settings: Settings) -> Iterator[Table]:
    """tours and orienteering against CP-SAT; Steiner trees, corridors and large cases"""
    yield _against_cpsat("Tours", "tours", settings)
    yield _against_cpsat("Orienteering", "orienteering", settings)
    yield _trees(settings)
    yield _large(settings)


def _proof_ms(case: weighted.WeightedCase, settings: Settings) -> float | Failure:
    job = weighted.job(case, settings, settings.limit)
    return wall_ms(job, replace(settings, limit=settings.limit + 1))


def _against_cpsat(title: str, collection: str, settings: Settings) -> Table:
    table = Table(
        title,
        f"Milliseconds to a proof, one thread, at most {settings.limit:g} s: the median of "
        "gsolve's whole process, and one run of CP-SAT's search alone. The mean is over the cases "
        f"that both prove and that take CP-SAT over {LEAST_COMPARED_MS} ms. A ratio above 1 "
        "favours gsolve.",
        ["Instance", "cities", "gsolve", "CP-SAT", "CP-SAT / gsolve"],
    )
    compared = []
    for case in weighted.read(settings, collection):
        ours = _proof_ms(case, settings)
        theirs = weighted.cpsat_ms(case, settings.ortools, settings) if settings.ortools else None
        gain = None
        if isinstance(theirs, float) and theirs > LEAST_COMPARED_MS:
            gain = ratio(theirs, ours)
            compared += [gain] if gain else []
        table.add(case.name, case.record["data"]["n"], ours, theirs, gain)
    if compared and not table.failures():
        table.add("Geometric mean", None, None, None, geometric_mean(compared))
    return table


def _trees(settings: Settings) -> Table:
    table = Table(
        "Trees and regions",
        "Milliseconds to a proof: each case's median for the whole process, one thread.",
        ["Collection", "cases", "median", "slowest", "slowest case"],
    )
    for collection in ("steiner", "corridor"):
        times = {c.name: _proof_ms(c, settings) for c in weighted.read(settings, collection)}
        proved = {name: ms for name, ms in times.items() if isinstance(ms, float)}
        for name in sorted(times.keys() - proved.keys()):
            table.add(name, None, times[name])
        if proved:
            slowest = max(proved, key=proved.__getitem__)
            table.add(collection, len(proved), median(proved.values()), proved[slowest], slowest)
    return table


def _large(settings: Settings) -> Table:
    table = Table(
        "Large cases",
        f"One run of at most {LARGE_SECONDS} s, one thread. The solution and the bound are given "
        "as their distance from the published optimum.",
        ["Instance", "vertices", "seconds", "solution %", "bound %", "MB"],
    )
    for case in [*weighted.read(settings, "hard"), *weighted.read(settings, "large")]:
        figures = _approach(case, settings)
        size = case.record["data"]["n"]
        entries: list[Entry] = [figures] if isinstance(figures, Failure) else figures
        table.add(case.name, size, *entries)
    return table


@returning_failure
def _approach(case: weighted.WeightedCase, settings: Settings) -> list[Entry]:
    job = weighted.job(case, settings, LARGE_SECONDS)
    finished, kilobytes = process.run_with_peak_memory(job.command, LARGE_SECONDS + 1)
    # The table shows how far a late run came.
    with suppress(Timeout):
        job.check(finished)
    *_, solution, status = weighted.json_lines(finished)
    distances = [
        "proved" if status["status"] == "OPTIMAL"
        else f"{100 * abs(value - case.optimum) / case.optimum:.3f}"
        for value in (solution["objective"], status["bound"])
    ]
    return [finished.seconds, *distances, kilobytes / 1024]
