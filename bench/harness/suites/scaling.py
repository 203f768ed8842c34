"""How the stages grow with the instance."""
from collections.abc import Iterator

from .. import gsolve
from ..failure import Failure
from ..generate.loops import masyu
from ..settings import Settings
from ..table import Entry, Table, ratio

SIZES = ((40, 40), (125, 128))

# A generated board is far looser than a published one, and the search may not end.
STOP_AFTER_MS = 20_000


def tables(settings: Settings) -> Iterator[Table]:
    """each stage on a Masyu with ten times the cells"""
    stop_ms = min(STOP_AFTER_MS, round(900 * settings.limit))
    table = Table(
        "Scaling",
        "Generated Masyu of equal pearl density. Milliseconds in each stage, and the peak memory "
        f"when encoding ends and when the run does. A run is stopped at {stop_ms / 1000:g} s.",
        ["Instance", "cells", "clauses", "parse", "flatten", "encode", "solve", "encoded MB",
         "peak MB"],
    )
    measured: list[list[float | None]] = []
    for rows, cols in SIZES:
        case = masyu(rows, cols, seed=1)
        found = gsolve.statistics(gsolve.job(case, settings, flags=["-t", str(stop_ms)]), settings)
        if isinstance(found, Failure):
            table.add(case.name, found)
            continue
        measured.append([
            rows * cols, round(found["clauses"]), found["parse_ms"], found["flatten_ms"],
            found["encode_ms"], found["solve_ms"] if found["solutions"] else None,
            found["encode_memory_kb"] / 1024, found["peak_mb"],
        ])
        cells: list[Entry] = ["unsolved" if figure is None else figure for figure in measured[-1]]
        table.add(case.name, *cells)
    if len(measured) == len(SIZES):
        table.add("Ratio", *map(ratio, measured[-1], measured[0]))
    yield table
