"""The client's side of one call on a cluster."""
import math
import time
import uuid
from collections.abc import Callable, Mapping
from typing import Any, Protocol

from .. import _native
from ..errors import Stopped
from ..saving import Saved
from . import worker
from .messages import Channel, Report, Task, pauses

_SUMMED = ("encode_ms", "solve_ms", "check_ms", "rounds", "conflicts", "branches", "cuts")


class Search(Protocol):
    def advance(self, job: "Job") -> None:
        """Submits and drops tasks."""

    def take(self, report: Report) -> None: ...

    def is_over(self) -> bool: ...


class Job:
    def __init__(self, client: Any, saved: Saved, options: Mapping[str, Any],
                 is_stopped: Callable[[], bool]) -> None:
        if not hasattr(client, "nthreads") or getattr(client, "asynchronous", False):
            raise TypeError("`client` must be a `distributed.Client` that is not asynchronous")
        _native.check(dict(options))
        self.tunables: dict[str, float] = _native.tunables() | (options.get("params") or {})
        limit = options.get("time_limit")
        self._deadline: float = time.monotonic() + (math.inf if limit is None else limit)
        self._client = client
        self._saved = saved
        self._is_stopped = is_stopped
        self._name = f"gsolve-{uuid.uuid4().hex}"
        #: The tasks that are still wanted, each with its future.
        self._wanted: dict[str, tuple[Task, Any]] = {}
        self._reports: dict[str, Report] = {}
        self._places: tuple[float, dict[str, int]] = (-math.inf, {})

    def __enter__(self) -> None:
        self._channel = Channel(self._name, self._client)
        self._channel.write("model", (_native.version(), self._saved))
        self.share((None, 0, None), has_new_best=True)

    def __exit__(self, *exception: object) -> None:
        if self._client.status == "running":
            self._channel.erase()

    def time_left(self) -> float:
        return 0 if self._is_stopped() else max(self._deadline - time.monotonic(), 0)

    def threads(self) -> dict[str, int]:
        """Of each worker, by its address."""
        if time.monotonic() > self._places[0] + self.tunables["cluster_patience"]:
            self._places = (time.monotonic(), self._client.nthreads())
        return self._places[1]

    def has_idle_threads(self) -> bool:
        return len(self._wanted) < sum(self.threads().values())

    def submit(self, task: Task, address: str | None = None) -> None:
        place = {} if address is None else {"workers": [address], "allow_other_workers": True}
        times = {name: own for name, own in self.tunables.items() if name.startswith("cluster_")}
        key = f"gsolve-{task.question}-{uuid.uuid4().hex}"
        self._wanted[task.name] = task, self._client.submit(
            worker.work, self._name, task, times, key=key, **place)

    def drop(self, name: str) -> None:
        if name in self._wanted:
            self._wanted.pop(name)[1].release()

    def share(self, standing: "_native.Standing", has_new_best: bool) -> None:
        best, cost, bound = standing
        if has_new_best:
            self._channel.write("best", standing)
        self._channel.write("figures", (None if best is None else cost, bound))

    def run(self, search: Search, on_news: Callable[[], None]) -> None:
        """Until the search is over or the job is stopped. Then no task is left."""
        waits = pauses(self.tunables)
        try:
            while not search.is_over() and self.time_left() > 0:
                search.advance(self)
                time.sleep(min(next(waits) / 2, self.time_left()))
                if self._listen(search):
                    on_news()
        except Stopped:
            if self.time_left() > 0:
                raise
        finally:
            self._stop(search)
        on_news()

    def _listen(self, search: Search) -> bool:
        # A task reports before it returns, so these have said all that they will.
        returned = [(task, future) for task, future in self._wanted.values()
                    if future.status in ("finished", "error", "cancelled")]
        has_news = self._receive(search)
        for task, future in returned:
            if task.name in self._wanted and not search.is_over():
                if future.status != "finished":
                    future.result()
                # Its worker was closed under it.
                self.drop(task.name)
                self.submit(task)
        return has_news

    def _receive(self, search: Search) -> bool:
        reports = self._channel.receive()
        for report in reports:
            self._reports[report.task] = report
            search.take(report)
            if report.is_whole():
                self.drop(report.task)
        return bool(reports)

    def _stop(self, search: Search) -> None:
        """A search that is cut short waits a little for the last word of each running task."""
        names = list(self._wanted)
        for name in names:
            self.drop(name)
        deadline = time.monotonic() + self.tunables["cluster_grace"]
        while not search.is_over() and self._client.status == "running":
            self._receive(search)
            if time.monotonic() > deadline or all(
                    self._reports[name].has_ended for name in names if name in self._reports):
                return
            time.sleep(self.tunables["cluster_pause"] / 2)

    def statistics(self, own: dict[str, float]) -> dict[str, float]:
        """The client's flattening, and the searches of all the tasks."""
        def each(name: str) -> list[float]:
            return [report.statistics.get(name, 0) for report in self._reports.values()]

        figures = own | {name: sum(each(name)) for name in _SUMMED}
        figures |= {name: max(each(name), default=0) for name in ("variables", "clauses")}
        figures["total_ms"] = sum(
            value for name, value in figures.items() if name.endswith("_ms") and name != "total_ms")
        return figures
