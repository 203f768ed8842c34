"""Balanced districts, and the best connected parts of networks."""
from collections.abc import Iterator
from statistics import median

from .. import planning
from ..failure import Failure
from ..settings import Settings
from ..table import Table

SECONDS = {"districts-county": 60, "districts-tract": 30}
MODULE_SECONDS = 10


def tables(settings: Settings) -> Iterator[Table]:
    """districts against CP-SAT and SCIP, and network modules"""
    yield _modules(settings)
    yield _districts(settings)


def _districts(settings: Settings) -> Table:
    table = Table(
        "Districts",
        "Cut edges after one run on one thread: *in* gives the whole process's time to a proof, "
        "and ≥ the bound at the limit. That limit is on gsolve's whole process, and on a peer's "
        "search alone.",
        ["Instance", "units", "districts", "limit s", "best known", "first plan ms", "gsolve",
         *planning.integer_programs(settings)],
    )
    models = settings.shared / "natural"
    for collection, usual_seconds in SECONDS.items():
        seconds = min(usual_seconds, settings.limit)
        for case in planning.read(settings, collection):
            first = planning.gsolve(case, models, seconds, settings, ["-n", "1"])
            table.add(
                case["name"], case["data"]["n"], case["data"]["k"], f"{seconds:g}", case["optimum"],
                first if isinstance(first, Failure) else first.cost and 1000 * first.seconds,
                *planning.race(case, models, seconds, settings),
            )
    return table


def _modules(settings: Settings) -> Table:
    table = Table(
        "Modules",
        f"One run of each case, of at most {MODULE_SECONDS} s: the whole process on one thread.",
        ["Cases", "most vertices", "most edges", "proved", "median ms", "slowest ms"],
    )
    cases = planning.read(settings, "modules")
    results = [
        planning.gsolve(case, settings.shared / "natural", MODULE_SECONDS, settings)
        for case in cases
    ]
    runs = [each for each in results if isinstance(each, planning.Run)]
    sizes = [max(case["data"][name] for case in cases) for name in "nm"]
    if failures := [each for each in results if isinstance(each, Failure)]:
        table.add(len(cases), *sizes, failures[0])
    else:
        times = [1000 * run.seconds for run in runs]
        table.add(len(cases), *sizes, sum(run.is_proved for run in runs), median(times), max(times))
    return table
