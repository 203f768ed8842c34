"""Routes with loads, time windows and precedences."""
import sys
from collections.abc import Iterator, Sequence
from statistics import mean

from .. import planning
from ..case import Values
from ..failure import Failure
from ..settings import Settings
from ..table import Entry, Table

SECONDS = {
    "cvrp-small": 10, "cvrp-medium": 30, "cvrp-large": 30, "tsptw": 10, "vrptw-small": 10,
    "vrptw-large": 30, "sop": 10,
}
OTHER_FORMS = {"cvrp-small": ["by_vehicle", "by_arc"]}
PEERS = {"CP-SAT": "routing_cpsat.py", "routing library": "routing_library.py"}


def tables(settings: Settings) -> Iterator[Table]:
    """vehicle routing, against CP-SAT and OR-Tools' routing library"""
    table = Table(
        "Routing",
        "One run of each case, on one thread. The limit is on gsolve's whole process, and on a "
        "peer's search alone. Percentages are from the best known plan, over the cases with a "
        "plan.",
        ["Cases", "solver", "limit s", "no plan", "at best", "proved", "mean %", "worst %",
         "worst bound %", "total s", "most MB"],
    )
    for collection, usual_seconds in SECONDS.items():
        seconds = min(usual_seconds, settings.limit)
        cases = planning.read(settings, collection)
        runs: dict[str, list[planning.Run | Failure]] = {}
        for form in ["", *OTHER_FORMS.get(collection, [])]:
            runs[f"gsolve, {form}" if form else "gsolve"] = [
                planning.gsolve(case, settings.shared / "natural" / form, seconds, settings)
                for case in cases
            ]
        for name, script in PEERS.items():
            if settings.ortools:
                program = [settings.ortools, planning.PEERS / script]
                runs[name] = [planning.peer(case, program, seconds, settings) for case in cases]
        for solver, results in runs.items():
            table.add(f"{collection} ({len(cases)})", solver, f"{seconds:g}",
                      *_figures(cases, results))
        # The whole takes over an hour.
        print(*table.markdown().splitlines()[-len(runs):], sep="\n", file=sys.stderr)
    yield table


def _excess(case: Values, cost: float) -> float:
    return float(100 * (cost - case["optimum"]) / case["optimum"])


def _figures(cases: list[Values], results: Sequence[planning.Run | Failure]) -> list[Entry]:
    if failures := [each for each in results if isinstance(each, Failure)]:
        return [failures[0]]
    runs = [each for each in results if isinstance(each, planning.Run)]
    excesses = [_excess(case, run.cost) for case, run in zip(cases, runs) if run.cost is not None]
    shortfalls = [
        0 - _excess(case, run.bound) for case, run in zip(cases, runs) if run.bound is not None
    ]
    return [
        len(runs) - len(excesses),
        sum(excess <= 0 for excess in excesses),
        sum(run.is_proved for run in runs),
        mean(excesses) if excesses else None,
        max(excesses, default=None),
        max(shortfalls, default=None),
        sum(run.seconds for run in runs),
        max((run.megabytes for run in runs if run.megabytes is not None), default=None),
    ]
