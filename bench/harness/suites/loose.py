"""Where a solver might fall off a cliff: boards with clues missing, and many small regions."""
from collections.abc import Iterator
from statistics import median

from .. import gsolve
from ..case import Case, Values, numbered, read_cases
from ..failure import Failure, Timeout
from ..generate.hitori import is_connected
from ..generate.plots import FAMILIES, plots
from ..measure import wall_ms
from ..puzzle_jobs import by_gsolve, judged_by
from ..settings import Settings
from ..table import Table, ratio

# On a connected subgraph, the other encoders are one of these or `auto`.
FIXED_ENCODERS = ("lazy", "distance")


def tables(settings: Settings) -> Iterator[Table]:
    """boards with clues missing; a dozen regions under each graph encoder"""
    boards = settings.shared / "loose" / "boards.jsonl"
    if boards.exists():
        yield _loose_boards(read_cases(boards), settings)
    yield _dozen_regions(settings)


def _loose_boards(cases: list[Case], settings: Settings) -> Table:
    table = Table(
        "Loose boards",
        "Published puzzles with 90% to 5% of their clues. Median wall time, one thread.",
        ["Kind", "cases", "median ms", "slowest ms", "slowest case"],
    )
    for kind in sorted({case.model for case in cases}):
        timed = [(wall_ms(by_gsolve(case, settings), settings), case.name)
                 for case in cases if case.model == kind]
        finished = [(ms, name) for ms, name in timed if isinstance(ms, float)]
        failed = [entry for entry in timed if isinstance(entry[0], Failure)]
        middle = None if failed else median(ms for ms, _ in finished)
        table.add(kind, len(timed), middle, *(failed[0] if failed else max(finished)))
    return table


def _dozen_regions(settings: Settings) -> Table:
    table = Table(
        "A dozen regions",
        "`bench/models/plots.mdl` has one `scc_grid` and one size bound for each region. A region "
        "has `one` given cell, `two`, one and a well to be `matched` with, or just a well "
        "(`unplaced`). Median milliseconds for the whole process; a run that is stopped at "
        f"{settings.limit:g} s counts as that long. A ratio below 1 favours `auto`.",
        ["Instance", "auto", *FIXED_ENCODERS, "auto / best other"],
    )
    for case in (plots(family, n, seed=1) for family in FAMILIES for n in (6, 7, 8)):
        auto = _time(case, "auto", settings)
        others = [_time(case, encoder, settings) for encoder in FIXED_ENCODERS]
        capped = [1000 * settings.limit if isinstance(ms, Timeout) else ms for ms in others]
        best = min((ms for ms in capped if isinstance(ms, float)), default=None)
        table.add(case.name, auto, *capped, ratio(auto, best))
    return table


def _time(case: Case, encoder: str, settings: Settings) -> float | Failure:
    flags = ["--graph-encoder", encoder]
    command = gsolve.job(case, settings, "../bench/models/plots", flags).command
    return wall_ms(judged_by(_are_plots, case, command), settings)


def _are_plots(data: Values, answer: Values) -> bool:
    wells = {(r, c) for r, c, is_well in numbered(data["wells"]) if is_well}
    for k, (least, most) in enumerate(zip(data["least"], data["most"]), 1):
        plot = {(r, c) for r, c, owner in numbered(answer["owner"]) if owner == k}
        given = {(r, c) for r, c, owner in numbered(data["given"]) if owner == k}
        if not (least <= len(plot) <= most and given <= plot and is_connected(plot)
                and len(plot & wells) == bool(wells)):
            return False
    return True
