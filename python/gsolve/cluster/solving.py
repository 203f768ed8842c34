"""Copies of one search, which share their best solution and bound. Any of them can finish it."""
from collections import Counter
from typing import Any

from .. import _native
from .job import Job
from .messages import Report, Task


class Solving:
    def __init__(self, options: dict[str, Any]) -> None:
        self._options = options | {"time_limit": None}
        self._exchange = _native.Exchange()
        self._shared = self.standing()
        self._placed: Counter[str | None] = Counter()
        self._verdict: str | None = None

    def standing(self) -> "_native.Standing":
        return self._exchange.standing()

    def is_exhausted(self) -> bool:
        return self._verdict == "UNSATISFIABLE"

    def is_over(self) -> bool:
        best, cost, bound = self.standing()
        return self._verdict is not None or (best is not None and cost == bound)

    def advance(self, job: Job) -> None:
        width = self._options.get("threads") or 1
        places: Counter[str | None] = Counter(
            {address: max(threads // width, 1) for address, threads in job.threads().items()})
        if not places and not self._placed:
            # A cluster that grows on demand needs a task first.
            places[None] = 1
        for address in (places - self._placed).elements():
            copy = self._placed.total()
            self._placed[address] += 1
            job.submit(Task(f"copy {copy}", "solve", self._options | {"copy": copy}), address)
        if (standing := self.standing()) != self._shared:
            job.share(standing, has_new_best=standing[0] != self._shared[0])
            self._shared = standing

    def take(self, report: Report) -> None:
        self._exchange.post(report.standing)
        if report.is_whole():
            self._verdict = report.status
