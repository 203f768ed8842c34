"""How the stages grow with the instance."""
from collections.abc import Iterator

from .. import gsolve
from ..failure import Failure
from ..generate.loops import masyu
from ..settings import Settings
from ..table import Table, ratio

SIZES = ((40, 40), (125, 128))


def tables(settings: Settings) -> Iterator[Table]:
    """each stage on a Masyu with ten times the cells"""
    table = Table(
        "Scaling",
        "Generated Masyu of equal pearl density. Milliseconds in each stage and for the whole "
        "process, and the peak memory when encoding ends and when the run does.",
        ["Instance", "cells", "clauses", "parse", "flatten", "encode", "solve", "whole",
         "encoded MB", "peak MB"],
    )
    measured = []
    for rows, cols in SIZES:
        case = masyu(rows, cols, seed=1)
        found = gsolve.statistics(gsolve.job(case, settings), settings)
        if isinstance(found, Failure):
            table.add(case.name, found)
            continue
        times = [found[f"{stage}_ms"] for stage in ("parse", "flatten", "encode", "solve", "wall")]
        megabytes = [found["encode_memory_kb"] / 1024, found["peak_mb"]]
        measured.append([rows * cols, round(found["clauses"]), *times, *megabytes])
        table.add(case.name, *measured[-1])
    if len(measured) == len(SIZES):
        table.add("Ratio", *map(ratio, measured[-1], measured[0]))
    yield table
