"""A batch of puzzles, one seed to a task."""
from collections.abc import Callable
from typing import Any

from ..results import Puzzle
from .job import Job
from .messages import Report, Task


class Generating:
    def __init__(self, options: dict[str, Any], on_puzzle: Callable[[Puzzle], object] | None
                 ) -> None:
        self._options = options | {"time_limit": None, "count": 1}
        self._wanted: int = options.get("count") or 1
        self._on_puzzle = on_puzzle
        #: In the order of their seeds, with None for those that are still being made.
        self._made: dict[str, Puzzle | None] = {}
        #: What stopped tasks had come to.
        self._drafts: dict[str, Puzzle] = {}
        self._delivered: set[str] = set()
        self._is_used_up = False

    def puzzles(self) -> list[Puzzle]:
        distinct: dict[str, Puzzle] = {}
        for puzzle in filter(None, self._made.values()):
            distinct.setdefault(puzzle.dzn, puzzle)
        return list(distinct.values())

    def take_drafts(self) -> None:
        self._made = {name: made or self._drafts.get(name) for name, made in self._made.items()}

    def deliver(self) -> None:
        for puzzle in self.puzzles():
            if self._on_puzzle is not None and puzzle.dzn not in self._delivered:
                self._delivered.add(puzzle.dzn)
                self._on_puzzle(puzzle)

    def is_over(self) -> bool:
        return self._is_used_up or len(self.puzzles()) == self._wanted

    def advance(self, job: Job) -> None:
        puzzles = self.puzzles()
        pending = list(self._made.values()).count(None)
        if puzzles and not pending:
            repeats = len(self._made) - 1 - list(self._made).index(f"seed {puzzles[-1].seed}")
            self._is_used_up = repeats >= job.tunables["most_repeats"]
        for _ in range(0 if self._is_used_up else self._wanted - len(puzzles) - pending):
            seed = ((self._options.get("seed") or 0) + len(self._made)) % 2**32
            self._made[f"seed {seed}"] = None
            job.submit(Task(f"seed {seed}", "generate", self._options | {"seed": seed}))

    def take(self, report: Report) -> None:
        if report.is_whole():
            self._made[report.task] = report.puzzle
        elif report.puzzle is not None:
            self._drafts[report.task] = report.puzzle
