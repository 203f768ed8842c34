"""What a Dask worker runs: one task of a job, on its own copy of the model."""
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any

from .. import _native, saving
from ..errors import Error, Stopped
from ..inputs import Input
from ..results import puzzle_from
from .messages import Channel, Report, Task, pauses

#: By job and thread: a model that is kept for a moment, so that the next task need not flatten it.
_spare: dict[tuple[str, int], "_Copy"] = {}


class _Copy:
    def __init__(self, version: str, saved: saving.Saved) -> None:
        if version != _native.version():
            raise Error(f"the client has gsolve {version}, but a worker has {_native.version()}")
        self.engine = _native.Engine(saved["limits"])
        self._saved = saved
        self._waiting: list[Input] | None = None
        self._expiry: threading.Timer | None = None

    def answer(self, task: Task, exchange: _native.Exchange) -> Report:
        if self._waiting is None:
            self._waiting = saving.restore(self.engine, self._saved)
        if task.question == "generate":
            made = self.engine.generate(task.options["blanks"], task.options, self._waiting, None)
            return Report(task.name, puzzle=puzzle_from(made[0]) if made else None,
                          was_stopped=not made or made[0]["was_stopped"])
        shared = {"exchange": exchange} if task.question == "solve" else {}
        outcome = self.engine.ask(task.question, task.options | shared, None)
        return _report(task, outcome, exchange.standing())

    def keep(self, key: tuple[str, int], seconds: float) -> None:
        _spare[key] = self
        if self._expiry is not None:
            self._expiry.cancel()
        self._expiry = threading.Timer(seconds, _spare.pop, (key, None))
        self._expiry.daemon = True
        self._expiry.start()


def _report(task: Task, outcome: dict[str, Any], standing: "_native.Standing") -> Report:
    return Report(task.name, standing, outcome["count"], outcome["status"],
                  statistics=outcome["statistics"], was_stopped=outcome["was_stopped"])


class _Run:
    def __init__(self, job: str, task: Task, times: dict[str, float]) -> None:
        import distributed

        self._worker = distributed.get_worker()
        self._key = self._worker.get_current_task()
        self.channel = Channel(job, distributed.get_client())
        self._job, self._task, self._times = job, task, times
        self._grace = times["cluster_grace"]
        self._exchange = _native.Exchange()
        self._said: object = None

    def _is_wanted(self) -> bool:
        """Dask cannot stop a thread, but marks its task when the client drops it or is gone."""
        state = self._worker.state.tasks.get(self._key)
        return (state is not None and state.state != "cancelled"
                and self._worker.status.name not in ("closing", "closed"))

    def finish(self) -> Report:
        key = (self._job, threading.get_ident())
        copy = _spare.pop(key, None)
        while copy is None:
            if not self._is_wanted():
                raise Stopped()
            model = self.channel.read("model", self._grace)
            copy = None if model is None else _Copy(*model)
        self.channel.send(Report(self._task.name))
        with ThreadPoolExecutor(1) as pool:
            answer = pool.submit(copy.answer, self._task, self._exchange)
            waits = pauses(self._times)
            try:
                while not wait([answer], next(waits)).done and self._is_wanted():
                    self._trade(copy.engine)
            finally:
                # A stop is lost on a call that has yet to begin.
                while not answer.done():
                    copy.engine.stop()
                    wait([answer], self._times["cluster_pause"])
        copy.keep(key, self._grace)
        return answer.result()

    def _trade(self, engine: _native.Engine) -> None:
        if self._task.question == "count":
            self._say(_report(self._task, engine.so_far(), (None, 0, None)))
        if self._task.question != "solve":
            return
        if (figures := self.channel.read("figures", self._grace)) is None:
            return
        known_cost, known_bound = figures
        self._exchange.post((None, 0, known_bound))
        best, cost, bound = self._exchange.standing()
        if known_cost is not None and (best is None or known_cost < cost):
            self._exchange.post(self.channel.read("best", self._grace) or (None, 0, None))
        is_news = known_cost is None or cost < known_cost
        self._say(_report(self._task, engine.so_far(), (best if is_news else None, cost, bound)))

    def _say(self, report: Report) -> None:
        if self._said != (news := (report.count, report.standing)):
            self._said = news
            self.channel.send(report)


def work(job: str, task: Task, times: dict[str, float]) -> None:
    """Its result goes through the queue, where the worker's death cannot take it away."""
    run = _Run(job, task, times)
    try:
        try:
            report = run.finish()
        except Stopped:
            report = Report(task.name, was_stopped=True)
        run.channel.send(replace(report, has_ended=True))
    finally:
        run.channel.close()
