"""The ways in which a measurement can end without a figure."""
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


class MissingTool(Exception):
    """A program is not installed, so there is no point in going on."""


class Failure(Exception):
    """A program crashed or gave a wrong answer."""

    label = "failed"


class Timeout(Failure):
    """A program was stopped at the time limit."""

    label = "timeout"


def returning_failure(measure: Callable[P, T]) -> Callable[P, T | Failure]:
    """Makes a failure the result, so that one bad run does not cost the rest of a table."""

    @wraps(measure)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> T | Failure:
        try:
            return measure(*args, **kwargs)
        except Failure as failure:
            return failure

    return guarded
