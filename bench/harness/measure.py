"""Turns repeated, checked runs of a command into one figure."""
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from . import process
from .failure import returning_failure
from .settings import Settings

# Noise matters less in long runs, so repeating stops once this many seconds are spent.
ENOUGH_SECONDS = 3.0


@dataclass(frozen=True)
class Job:
    """A command, and a check that raises Failure unless its run gave a right answer."""

    command: process.Command
    check: Callable[[process.Finished], None]


@returning_failure
def wall_ms(job: Job, settings: Settings) -> float:
    """The median wall time of the whole process."""
    times: list[float] = []
    while len(times) < settings.repeat and sum(times) < ENOUGH_SECONDS:
        finished = process.run(job.command, settings.limit)
        job.check(finished)
        times.append(finished.seconds)
    return 1000 * median(times)


@returning_failure
def peak_mb(job: Job, settings: Settings) -> float:
    finished, kilobytes = process.run_with_peak_memory(job.command, settings.limit)
    job.check(finished)
    return kilobytes / 1024
