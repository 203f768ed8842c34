"""Whole collections of published puzzles, kind by kind."""
import math
from collections.abc import Iterator
from dataclasses import replace
from statistics import median

from .. import process
from ..case import Case, read_cases
from ..clingo import PEERS
from ..failure import Failure, Timeout
from ..generate.loops import masyu, shingoki
from ..measure import Job, wall_ms
from ..puzzle_jobs import by_clingo, by_gsolve
from ..settings import Settings
from ..table import Table, ratio

Timed = list[tuple[Case, float | Failure]]

SLOWEST_RACED = 3


def tables(settings: Settings) -> Iterator[Table]:
    """each kind of puzzle: the median and slowest of each, and the hardest against clingo"""
    kinds = _time_each([], settings)
    table = _summary(
        "Puzzle collections",
        "Wall time of the whole process, one run a case, each answer checked against the rules. "
        "The trivial model has one Boolean, so its time is all start-up.", kinds)
    table.add("Trivial model", None, None, None, _trivial_ms(settings))
    yield table
    yield _summary("Uniqueness", "The same with `--unique`.", _time_each(["--unique"], settings))
    yield _against_clingo(kinds, settings)


def _time_each(flags: list[str], settings: Settings) -> dict[str, Timed]:
    once = replace(settings, repeat=1)
    return {
        kind: [(case, wall_ms(by_gsolve(case, settings, flags), once)) for case in cases]
        for kind, cases in _collections(settings).items()
    }


def _collections(settings: Settings) -> dict[str, list[Case]]:
    files = sorted((settings.shared / "puzzles").glob("*.jsonl"))
    return {path.stem: read_cases(path) for path in files} or {
        make.__name__: [make(size, size, seed=1) for size in range(10, 31, 5)]
        for make in (masyu, shingoki)
    }


def _rank(ms: float | Failure) -> float:
    return math.inf if isinstance(ms, Failure) else ms


def _trivial_ms(settings: Settings) -> float | Failure:
    def check(finished: process.Finished) -> None:
        if finished.status != 0 or '"solution"' not in finished.stdout:
            raise Failure(finished.complaint())

    model = settings.write("trivial.mdl", "var x :: bool;\n")
    return wall_ms(Job([settings.gsolve, "--json", model], check), settings)


def _summary(title: str, note: str, kinds: dict[str, Timed]) -> Table:
    table = Table(title, note, [
        "Kind", "cases", "over 1 s", "unsolved", "median ms", "slowest ms", "slowest case"])
    for kind, timed in kinds.items():
        failed = [(case, ms) for case, ms in timed if isinstance(ms, Failure)]
        middle = median(_rank(ms) for _, ms in timed)
        # A wrong answer is never hidden by a late one.
        wrong = [(case, ms) for case, ms in failed if not isinstance(ms, Timeout)]
        case, slowest = max(wrong or timed, key=lambda entry: _rank(entry[1]))
        slow = sum(_rank(ms) > 1000 for _, ms in timed)
        table.add(kind, len(timed), slow, len(failed), middle, slowest, case.name)
    return table


def _against_clingo(kinds: dict[str, Timed], settings: Settings) -> Table:
    table = Table(
        "The hardest against clingo",
        f"gsolve's {SLOWEST_RACED} slowest cases of each kind, and the largest. Median wall time; "
        "clingo's is the best over its program's `% try:` lines. A ratio above 1 favours gsolve.",
        ["Instance", "cells", "gsolve ms", "clingo ms", "clingo / gsolve"],
    )
    for kind, timed in kinds.items():
        if not (PEERS / f"{kind}.lp").exists():
            continue
        cases = [case for case, _ in sorted(timed, key=lambda entry: -_rank(entry[1]))]
        raced = {case.name: case for case in [*cases[:SLOWEST_RACED], max(cases, key=_cells)]}
        for name, case in raced.items():
            ours = wall_ms(by_gsolve(case, settings), settings)
            tries = [wall_ms(job, settings) for job in by_clingo(case, settings)]
            wrong = [ms for ms in tries if isinstance(ms, Failure) and not isinstance(ms, Timeout)]
            peer = wrong[0] if wrong else min(tries, key=_rank)
            table.add(name, _cells(case), ours, peer, ratio(peer, ours))
    return table


def _cells(case: Case) -> int:
    return int(case.data["rows"] * case.data["cols"])
