"""Times several solvers on one case, each under its own time limit, and compares their optima."""
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import median

from . import process, rules
from .case import Case, Values
from .failure import Failure, Timeout, returning_failure
from .measure import ENOUGH_SECONDS
from .settings import Settings

# Time for a solver that has reached its limit to print its best answer before it is killed.
GRACE_SECONDS = 5.0


@dataclass(frozen=True)
class Claim:
    """What a solver printed last."""

    values: Values
    objective: int | None
    proved: bool


@dataclass(frozen=True)
class Entrant:
    """A command that stops itself at the time limit, and a reader of its output."""

    command: process.Command
    read: Callable[[process.Finished], Claim | None]


@dataclass(frozen=True)
class Result:
    ms: float | None  # None after a timeout.
    objective: int | None

    def figure(self) -> float | Failure:
        if self.ms is not None:
            return self.ms
        late = Timeout("not finished within the time limit")
        if self.objective is not None:
            late.label = f"timeout, best {self.objective:,}"
        return late


def race(
    case: Case, teams: Sequence[Sequence[Entrant]], settings: Settings, optimum: int | None = None
) -> tuple[list[float | Failure], int | None]:
    """Each team's best time in milliseconds, and the optimum if it is known or was proved."""
    results = [[_measure(case, entrant, settings) for entrant in team] for team in teams]
    valid = [result for team in results for result in team if isinstance(result, Result)]
    optima = ({r.objective for r in valid if r.ms is not None} | {optimum}) - {None}
    found = {r.objective for r in valid if r.objective is not None}
    optimum = optima.pop() if optima else None
    # Only the problems that have rules are known to minimise.
    beaten = case.model in rules.RULES and optimum is not None and any(
        objective < optimum for objective in found
    )
    if optima or beaten:
        seen = sorted({*found, *optima}, key=str)
        clash = Failure(f"a claimed optimum of {optimum} conflicts with answers of {seen}")
        return [clash] * len(teams), None
    return [_best(team) for team in results], optimum


def _best(team: Sequence[Result | Failure]) -> float | Failure:
    """A wrong answer is never hidden by a right one."""
    ranked = []
    for result in team:
        if isinstance(result, Failure):
            return result
        ranked.append(result)
    return min(
        ranked, key=lambda r: (r.ms is None, r.ms or 0, r.objective is None, r.objective or 0)
    ).figure()


@returning_failure
def _measure(case: Case, entrant: Entrant, settings: Settings) -> Result:
    times: list[float] = []
    objectives = set()
    while len(times) < settings.repeat and sum(times) < ENOUGH_SECONDS:
        try:
            finished = process.run(entrant.command, settings.limit + GRACE_SECONDS)
        except Timeout:
            return Result(None, None)
        try:
            claim = entrant.read(finished)
            objective = _objective(case, claim) if claim else None
        except (ValueError, LookupError, TypeError) as error:
            raise Failure(f"unreadable output: {error!r}") from error
        if finished.seconds >= settings.limit:
            return Result(None, objective)
        if claim is None or (case.optimises and not claim.proved):
            raise Failure(f"stopped early without a result ({finished.complaint()})")
        times.append(finished.seconds)
        objectives.add(objective)
    if len(objectives) > 1:
        raise Failure("the optimum differs from run to run")
    return Result(1000 * median(times), objective)


def _objective(case: Case, claim: Claim) -> int | None:
    if case.model not in rules.RULES:
        return claim.objective
    cost = rules.cost(case, claim.values)
    # Short of the optimum, a makespan variable may lie above the end of the last job.
    if cost is not None and (
        claim.objective is None or cost > claim.objective
        or (claim.proved and cost != claim.objective)
    ):
        raise Failure(f"objective {claim.objective}, but the answer costs {cost}")
    return cost
