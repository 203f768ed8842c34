"""The strategies behind `--optimiser`, side by side."""
from collections.abc import Iterator

from .. import clingo, gsolve
from ..case import Case
from ..failure import Failure, returning_failure
from ..generate.general import job_shop, tsp
from ..instances import twelve
from ..race import race
from ..settings import Settings
from ..table import Table

RIVALS = ("core", "strides", "linear", "bisect", "restart")


def tables(settings: Settings) -> Iterator[Table]:
    """each --optimiser on Road Runner, job shop and TSP"""
    table = Table(
        "Optimisers",
        f"Median wall time of the whole process, at most {settings.limit:g} s. `restart` is the "
        "paper's binary search, with a fresh solver each time.",
        ["Instance", "optimum", *(f"{name} ms" for name in ("auto", *RIVALS))],
    )
    cases = [case for case in twelve(settings) if case.model == "roadrunner"]
    for case in [*cases, job_shop(6, seed=1), job_shop(10, seed=1), tsp(15, seed=1)]:
        known = _known_optimum(case, settings)
        if isinstance(known, Failure):
            table.add(case.name, known)
            continue
        teams = [[gsolve.entrant(case, settings, ["--optimiser", o])] for o in ("auto", *RIVALS)]
        times, optimum = race(case, teams, settings, known)
        table.add(case.name, optimum, *times)
    yield table


@returning_failure
def _known_optimum(case: Case, settings: Settings) -> int | None:
    """The harness has no rules for Road Runner, so its optimum must come from elsewhere."""
    if case.model == "roadrunner" and case.optimum is None:
        return clingo.optimum(case, settings)
    return case.optimum
