"""Questions on a Dask cluster. Dask places the tasks, runs them again and carries all messages."""
from collections.abc import Callable
from typing import Any

from .. import _native
from ..results import Puzzle
from .counting import Counting
from .generating import Generating
from .job import Job
from .solving import Solving

__all__ = ["Job", "ask", "generate"]


def ask(job: Job, engine: _native.Engine, question: str, options: dict[str, Any],
        on_solution: Callable[[dict[str, Any]], object] | None) -> dict[str, Any]:
    """Answers `solve` or `count`. The engine is kept up to date, for `so_far` and Ctrl-C."""
    solving = Solving(options | {"limit": None})
    counting = Counting(engine, options)
    heard = None

    def settle(is_last: bool = False) -> dict[str, Any]:
        asked: Solving | Counting = solving if question == "solve" else counting
        return engine.settle({
            "question": question, "standing": solving.standing(), "count": counting.total(),
            "is_exhausted": asked.is_exhausted() or solving.is_exhausted(),
            "was_stopped": is_last and not (asked.is_over() or solving.is_exhausted()),
        }, options)

    def tell() -> None:
        nonlocal heard
        outcome = settle()
        if on_solution is not None and outcome["solutions"] and heard != solving.standing()[1]:
            heard = solving.standing()[1]
            on_solution(outcome["solutions"][-1])

    settle()
    optimises = engine.has_objective()
    try:
        with job:
            if question == "solve" or optimises:
                job.run(solving, tell)
            if question == "count" and not solving.is_exhausted():
                if solving.is_over() or not optimises:
                    counting.begin(solving.standing()[1] if optimises else None)
                    job.run(counting, tell)
    finally:
        outcome = settle(is_last=True)
    outcome["statistics"] = job.statistics(outcome["statistics"])
    return outcome


def generate(job: Job, options: dict[str, Any], on_puzzle: Callable[[Puzzle], object] | None
             ) -> list[Puzzle]:
    generating = Generating(options, on_puzzle)
    try:
        with job:
            job.run(generating, generating.deliver)
    finally:
        generating.take_drafts()
        generating.deliver()
    return generating.puzzles()
