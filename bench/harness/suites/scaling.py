"""How the stages before the search grow with the instance."""
from collections.abc import Iterator

from .. import gsolve
from ..failure import Failure
from ..generate.loops import masyu
from ..settings import Settings
from ..table import Table, ratio

SIZES = ((40, 40), (125, 128))

# The search is not what is measured here, so it is cut short.
STOP_AFTER_MS = 1000


def tables(settings: Settings) -> Iterator[Table]:
    """parsing, flattening and encoding a Masyu with ten times the cells"""
    table = Table(
        "Scaling",
        "Generated Masyu of equal pearl density. Memory is the peak when encoding ends.",
        ["Instance", "cells", "clauses", "parse ms", "flatten ms", "encode ms", "sum ms", "MB"],
    )
    measured = []
    for rows, cols in SIZES:
        case = masyu(rows, cols, seed=1)
        job = gsolve.job(case, settings, flags=["-t", str(STOP_AFTER_MS)])
        found = gsolve.statistics(job, settings)
        if isinstance(found, Failure):
            table.add(case.name, found)
        elif found["solve_ms"] == 0:
            table.add(case.name, Failure(f"encoding did not end within {STOP_AFTER_MS} ms"))
        else:
            times = [found["parse_ms"], found["flatten_ms"], found["encode_ms"]]
            megabytes = found["encode_memory_kb"] / 1024
            measured.append([rows * cols, round(found["clauses"]), *times, sum(times), megabytes])
            table.add(case.name, *measured[-1])
    if len(measured) == len(SIZES):
        table.add("Ratio", *map(ratio, measured[-1], measured[0]))
    yield table
