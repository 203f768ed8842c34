"""Counts on a Dask cluster of one worker and of two."""
import os
import subprocess
from collections.abc import Iterator
from statistics import median

from ..failure import Failure, Timeout, returning_failure
from ..settings import ROOT, Settings
from ..table import Table, ratio

#: Each with its data and its known count: sequences A000170 and A145418 of the OEIS.
CASES = [
    ("queens-13", "queens", "n = 13;", 73_712),
    ("loops-7x8", ROOT / "bench" / "models" / "loops.mdl", "rows = 7; cols = 8;", 301_384),
]
SCRIPT = ROOT / "bench" / "peers" / "count_on_cluster.py"
RUNS = 3


def tables(settings: Settings) -> Iterator[Table]:
    """a count on one Dask worker and on two; needs the Python package in build/"""
    if not (settings.gsolve.parent / "python").exists():
        return
    table = Table(
        "Counting on a cluster",
        "Median seconds of `count`, with one thread to a worker. The scheduler and the client "
        "share the workers' two cores, and their start is off the clock.",
        ["Instance", "solutions", "1 worker s", "2 workers s", "1 / 2 workers"],
    )
    for name, model, data, count in CASES:
        one, two = (_seconds(str(model), data, count, n, settings) for n in (1, 2))
        table.add(name, count, one, two, ratio(one, two))
    yield table


@returning_failure
def _seconds(model: str, data: str, count: int, workers: int, settings: Settings) -> float:
    times = []
    for _ in range(min(settings.repeat, RUNS)):
        # The other suites' limit on address space is too small for Dask's threads.
        ran = subprocess.run(
            ["/usr/bin/python3", "-B", SCRIPT, model, data, str(workers), str(settings.limit)],
            capture_output=True, text=True,
            env=os.environ | {"PYTHONPATH": str(settings.gsolve.parent / "python")})
        if ran.returncode != 0:
            raise Failure(ran.stderr.strip().rpartition("\n")[2])
        status, found, seconds = ran.stdout.split()
        if status != "ALL_SOLUTIONS":
            raise Timeout(f"no result within {settings.limit:g} s")
        if int(found) != count:
            raise Failure(f"it counts {found}")
        times.append(float(seconds))
    return median(times)
