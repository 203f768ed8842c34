"""Hamiltonian cycles: hard graphs, huge graphs, and stopping on request."""
import math
from collections.abc import Iterator
from dataclasses import replace
from statistics import median

from .. import gsolve, process
from ..case import Case, read_cases
from ..failure import Failure, Timeout, returning_failure
from ..generate.general import knights_tour
from ..generate.graphs import full_grid, shuffled
from ..measure import wall_ms
from ..settings import Settings
from ..table import Entry, Table, ratio

ONE_THREAD = ["-p", "1"]
TWO_THREADS = ["-p", "2"]
SPREAD_SECONDS = 10
STOP_AFTER_SECONDS = (0.2, 1.0, 3.0)


def tables(settings: Settings) -> Iterator[Table]:
    """FHCP graphs, a huge knight's tour and grid, and how soon -t and Ctrl-C end a run"""
    folder = settings.shared / "graphs"
    hard = read_cases(folder / "fhcp.jsonl") if folder.exists() else []
    huge = [knights_tour(100), knights_tour(316), full_grid(300)]
    if hard:
        yield _hard(hard, settings)
        yield _spread(read_cases(folder / "sample.jsonl"), settings)
    yield _huge(huge, settings)
    largest = sorted(hard, key=lambda case: int(case.data["n"]))[-2:]
    yield _stopping([*largest, *huge], settings)


def _hard(cases: list[Case], settings: Settings) -> Table:
    table = Table(
        "Hard graphs",
        f"Wall time and peak memory of one run, of at most {settings.limit:g} s.",
        ["Instance", "vertices", "edges", "-p 1 s", "MB", "-p 2 s", "MB", "shuffled -p 2 s", "MB"],
    )
    for case in cases:
        row: list[Entry] = [case.name, case.data["n"], case.data["m"]]
        runs = ((case, ONE_THREAD), (case, TWO_THREADS), (shuffled(case, 1), TWO_THREADS))
        for graph, flags in runs:
            found = _seconds_and_megabytes(graph, flags, settings)
            if isinstance(found, Failure):
                row += [found, None]
            else:
                row += found
        table.add(*row)
    return table


def _spread(cases: list[Case], settings: Settings) -> Table:
    table = Table(
        "A spread of the whole set",
        f"One run of each, of at most {SPREAD_SECONDS} s on one thread.",
        ["Graphs", "most vertices", "solved", "median s", "unsolved"],
    )
    briefly = replace(settings, limit=SPREAD_SECONDS, repeat=1)
    times = {case.name: wall_ms(gsolve.job(case, settings), briefly) for case in cases}
    wrong = [ms for ms in times.values() if isinstance(ms, Failure) and not isinstance(ms, Timeout)]
    late = [name for name, ms in times.items() if isinstance(ms, Failure)]
    middle = median(math.inf if isinstance(ms, Failure) else ms / 1000 for ms in times.values())
    table.add(len(cases), max(case.data["n"] for case in cases), len(cases) - len(late), middle,
              wrong[0] if wrong else ", ".join(late))
    return table


@returning_failure
def _seconds_and_megabytes(case: Case, flags: list[str], settings: Settings) -> list[float]:
    job = gsolve.job(case, settings, flags=flags)
    finished, kilobytes = process.run_with_peak_memory(job.command, settings.limit)
    job.check(finished)
    return [finished.seconds, kilobytes / 1024]


def _huge(cases: list[Case], settings: Settings) -> Table:
    table = Table(
        "Huge graphs",
        "Median milliseconds, one thread.",
        ["Instance", "whole", "flatten + encode", "whole / (flatten + encode)", "rounds", "MB"],
    )
    for case in cases:
        found = gsolve.statistics(gsolve.job(case, settings), settings)
        if isinstance(found, Failure):
            table.add(case.name, found)
            continue
        building = found["flatten_ms"] + found["encode_ms"]
        table.add(case.name, found["wall_ms"], building, ratio(found["wall_ms"], building),
                  round(found["rounds"]), found["peak_mb"])
    return table


def _stopping(cases: list[Case], settings: Settings) -> Table:
    moments = [s for s in STOP_AFTER_SECONDS if s < settings.limit]
    table = Table(
        "Stopping",
        "Milliseconds from the request to the end of the process: the worst over requests at "
        f"{', '.join(f'{s:g}' for s in moments)} s. A blank means that every run finished first.",
        ["Instance", "-t", "SIGINT", "-t, -p 2", "SIGINT, -p 2"],
    )
    for case in cases:
        table.add(case.name, *(
            _worst_delay(case, flags, by_signal, moments, settings)
            for flags in (ONE_THREAD, TWO_THREADS) for by_signal in (False, True)
        ))
    return table


@returning_failure
def _worst_delay(
    case: Case, flags: list[str], by_signal: bool, moments: list[float], settings: Settings
) -> float | None:
    delays = []
    for moment in moments:
        # A limit of 0 is none.
        limit = "0" if by_signal else str(math.ceil(1000 * moment))
        job = gsolve.job(case, settings, flags=[*flags, "-t", limit])
        finished = process.run(job.command, moment + settings.limit, moment if by_signal else None)
        job.check(finished)
        if finished.seconds > moment:
            delays.append(1000 * (finished.seconds - moment))
    return max(delays, default=None)
