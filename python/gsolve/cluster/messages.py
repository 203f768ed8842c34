"""What a job's client and its workers tell each other, through Dask's variables and a queue."""
import pickle
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from .. import _native
from ..results import Puzzle


@dataclass(frozen=True)
class Task:
    #: Unique in its job. A task that is run again keeps it, and so counts once.
    name: str
    question: str
    options: dict[str, Any]


@dataclass(frozen=True)
class Report:
    """All that a task has found so far. It takes the place of the task's last report."""

    task: str
    standing: "_native.Standing" = (None, 0, None)
    count: int = 0
    status: str = "UNKNOWN"
    puzzle: Puzzle | None = None
    statistics: dict[str, float] = field(default_factory=dict)
    has_ended: bool = False
    was_stopped: bool = False

    def is_whole(self) -> bool:
        return self.has_ended and not self.was_stopped


def pauses(tunables: Mapping[str, float]) -> Iterator[float]:
    """The seconds to wait before each look at the channel."""
    pause = tunables["cluster_pause"]
    while True:
        yield pause
        pause = min(pause * 1.25, tunables["cluster_longest_pause"])


class Channel:
    def __init__(self, job: str, client: Any) -> None:
        import distributed

        self._reports = distributed.Queue(f"{job}-reports", client)
        # The best solution may be large, so a worker fetches it only when the figures call for it.
        self._variables = {name: distributed.Variable(f"{job}-{name}", client)
                           for name in ("model", "figures", "best")}

    def send(self, report: Report) -> None:
        self._reports.put(pickle.dumps(report))

    def receive(self) -> list[Report]:
        return [pickle.loads(each) for each in self._reports.get(batch=True)]

    def write(self, variable: str, value: object) -> None:
        self._variables[variable].set(pickle.dumps(value))

    def read(self, variable: str, seconds: float) -> Any:
        """None if the job has ended, or the scheduler is slow."""
        try:
            return pickle.loads(self._variables[variable].get(timeout=seconds))
        except TimeoutError:
            return None

    def close(self) -> None:
        self._reports.close()

    def erase(self) -> None:
        for variable in self._variables.values():
            variable.delete()
        self.close()
