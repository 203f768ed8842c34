"""Cube and conquer. A cube's count is its own task's, or else the sum of its parts', never both."""
import math
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .. import _native
from .job import Job
from .messages import Report, Task


@dataclass
class _Node:
    name: str
    cube: "_native.Cube"
    #: What its own task has found, and whether that is all.
    count: int = 0
    is_exact: bool = False
    started: float = math.inf
    parts: "list[_Node] | None" = None
    can_split: bool = True
    count_at_split: int = 0

    def total(self) -> int:
        return self.count if self.is_exact else max(self.count, self.total_of_parts())

    def total_of_parts(self) -> int:
        return sum(part.total() for part in self.parts or [])

    def is_done(self) -> bool:
        return self.is_exact or (
            self.parts is not None and all(part.is_done() for part in self.parts))

    def family(self) -> "Iterator[_Node]":
        yield self
        for part in self.parts or []:
            yield from part.family()


class Counting:
    def __init__(self, engine: _native.Engine, options: dict[str, Any]) -> None:
        self._engine = engine
        self._options = options | {"time_limit": None}
        self._limit: float = options.get("limit") or math.inf
        self.begin(None)

    def begin(self, cost: int | None) -> None:
        """Of the solutions that have this cost, if the model has an objective."""
        self._root = _Node("cube", ([], cost))
        self._nodes: dict[str, _Node] = {}

    def total(self) -> int:
        return int(min(self._root.total(), self._limit))

    def is_exhausted(self) -> bool:
        return self._root.is_done() and self.total() < self._limit

    def is_over(self) -> bool:
        return self._root.is_done() or self.total() == self._limit

    def take(self, report: Report) -> None:
        if (node := self._nodes.get(report.task)) is not None:
            node.started = min(node.started, time.monotonic())
            node.count = max(node.count, report.count)
            node.is_exact |= report.is_whole() and report.status != "SATISFIED"

    def advance(self, job: Job) -> None:
        if not self._nodes:
            self._submit(job, self._root)
        leaves = [leaf for leaf in self._prune(job, self._root) if leaf.can_split]
        oldest = min(leaves, key=lambda leaf: leaf.started, default=None)
        if oldest is None or time.monotonic() < oldest.started + job.tunables["cluster_patience"]:
            return
        if oldest is self._root or job.has_idle_threads():
            self._split(job, oldest)

    def _prune(self, job: Job, node: _Node) -> Iterator[_Node]:
        """Drops the tasks that are not needed, and yields the open cubes that have no parts."""
        if node.is_done():
            for each in node.family():
                job.drop(each.name)
        elif node.parts is None:
            yield node
        else:
            # Splitting need not shorten a proof, so a cube with few solutions races its parts.
            by_parts = node.total_of_parts()
            if by_parts >= node.count_at_split and node.total() >= job.tunables["cube_rich_count"]:
                job.drop(node.name)
            for part in node.parts:
                yield from self._prune(job, part)

    def _split(self, job: Job, node: _Node) -> None:
        is_root = node is self._root
        wanted = job.tunables["first_cubes" if is_root else "later_cubes"]
        cubes = self._engine.split(node.cube, max(int(wanted), sum(job.threads().values())),
                                   self._options | {"time_limit": job.time_left()})
        node.can_split = len(cubes) != 1
        if node.can_split:
            # The first cube may hold the only thread, so its parts need not catch up with it.
            node.count_at_split = 0 if is_root else node.count
            node.parts = [_Node(f"{node.name}.{i}", cube) for i, cube in enumerate(cubes)]
            for part in node.parts:
                self._submit(job, part)

    def _submit(self, job: Job, node: _Node) -> None:
        self._nodes[node.name] = node
        job.submit(Task(node.name, "count", self._options | {"cube": node.cube}))
