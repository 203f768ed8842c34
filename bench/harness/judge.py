"""Decides whether a solution that gsolve printed is right."""
from . import clingo, rules
from .case import Case, Values
from .failure import Failure
from .settings import Settings


class Judge:
    """Trusts the case's record where it has one, and else the rules or clingo."""

    def __init__(self, case: Case, settings: Settings) -> None:
        self._case = case
        self._settings = settings
        self._optimum = case.optimum
        self._accepted = [] if case.answer is None else [case.answer]

    def check(self, status: str, solution: Values) -> None:
        if self._case.optimises:
            self._check_optimum(status, solution.get("objective"))
        elif status in ("SATISFIED", "ALL_SOLUTIONS"):
            self._check_values(solution["values"])
        else:
            raise Failure(f"status {status}")

    def _check_optimum(self, status: str, objective: int | None) -> None:
        if self._optimum is None:
            self._optimum = clingo.optimum(self._case, self._settings)
        if (status, objective) != ("OPTIMAL", self._optimum):
            raise Failure(f"objective {objective}, status {status}; the optimum is {self._optimum}")

    def _check_values(self, values: Values) -> None:
        if values in self._accepted:
            return
        if self._case.answer is not None:
            raise Failure("not the recorded answer")
        if self._case.model in rules.RULES:
            rules.cost(self._case, values)
        elif not clingo.accepts(self._case, values, self._settings):
            raise Failure("the answer breaks the rules")
        self._accepted.append(values)
