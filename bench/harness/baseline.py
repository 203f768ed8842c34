"""This build against an earlier one."""
from dataclasses import replace
from pathlib import Path
from statistics import median

from . import gsolve
from .case import Case
from .failure import Failure
from .measure import ENOUGH_SECONDS, wall_ms
from .settings import Settings
from .table import Table, ratio


def compare(cases: list[Case], baseline: Path, settings: Settings) -> Table:
    table = Table(
        "Against the baseline build",
        "Median wall time of the whole process, the two taking turns. "
        "A ratio above 1 favours this build.",
        ["Instance", "this build ms", "baseline ms", "baseline / this build"],
    )
    for case in cases:
        ours, theirs = _by_turns(case, [settings.gsolve, baseline], settings)
        table.add(case.name, ours, theirs, ratio(theirs, ours))
    table.add_means()
    return table


def _by_turns(case: Case, programs: list[Path], settings: Settings) -> list[float | Failure]:
    """Taking turns spreads the machine's drift over both."""
    once = replace(settings, repeat=1)
    jobs = [gsolve.job(case, replace(settings, gsolve=program)) for program in programs]
    times: list[list[float]] = [[] for _ in jobs]
    failures: list[Failure | None] = [None for _ in jobs]
    for _ in range(settings.repeat):
        for i, job in enumerate(jobs):
            ms = failures[i] or wall_ms(job, once)
            if isinstance(ms, Failure):
                failures[i] = ms
            else:
                times[i].append(ms)
        if max(sum(own) for own in times) >= 1000 * ENOUGH_SECONDS:
            break
    return [failure or median(own) for failure, own in zip(failures, times)]
