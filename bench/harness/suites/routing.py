"""Routes with loads, time windows and precedences."""
import sys
from collections.abc import Iterator, Sequence
from statistics import mean

from .. import routing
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
        cases = routing.read(settings, collection)
        runs: dict[str, list[routing.Run | Failure]] = {}
        for form in ["", *OTHER_FORMS.get(collection, [])]:
            runs[f"gsolve, {form}" if form else "gsolve"] = [
                routing.gsolve(case, f"natural/{form}", seconds, settings) for case in cases
            ]
        for name, script in PEERS.items() if settings.ortools else ():
            runs[name] = [routing.peer(case, script, seconds, settings) for case in cases]
        for solver, results in runs.items():
            table.add(f"{collection} ({len(cases)})", solver, f"{seconds:g}", *_figures(results))
        # The whole takes over an hour.
        print(*table.markdown().splitlines()[-len(runs):], sep="\n", file=sys.stderr)
    yield table


def _figures(results: Sequence[routing.Run | Failure]) -> list[Entry]:
    if failures := [each for each in results if isinstance(each, Failure)]:
        return [failures[0]]
    runs = [each for each in results if isinstance(each, routing.Run)]
    excesses = [run.excess for run in runs if run.excess is not None]
    return [
        len(runs) - len(excesses),
        sum(excess <= 0 for excess in excesses),
        sum(run.is_proved for run in runs),
        mean(excesses) if excesses else None,
        max(excesses, default=None),
        max((run.shortfall for run in runs if run.shortfall is not None), default=None),
        sum(run.seconds for run in runs),
        max((run.megabytes for run in runs if run.megabytes is not None), default=None),
    ]
