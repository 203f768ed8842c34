"""The same MiniZinc models, given to Gecode and to gsolve."""
import json
import math
import re
from collections.abc import Iterator

from .. import process, rules
from ..case import Case, as_dzn
from ..failure import Failure, Timeout, returning_failure
from ..generate.general import knights_tour
from ..generate.hitori import hitori
from ..generate.loops import masyu
from ..grid_rules import check_hitori, check_masyu
from ..settings import ROOT, Settings
from ..table import Entry, Table, ratio

# Far enough apart that few runs come near the limit.
PUZZLE_SIDES = (5, 6, 7, 8, 9, 10, 12, 14, 17, 20, 25, 30, 40)
BOARD_SIDES = (8, 16, 24, 32, 40, 50, 64, 80, 100, 128)
GRID_RULES = {"masyu": check_masyu, "hitori": check_hitori}
# MiniZinc stops the solver at the limit; this is its time to do so.
GRACE_SECONDS = 5


def tables(settings: Settings) -> Iterator[Table]:
    """gsolve against Gecode as MiniZinc's solver, on Masyu, Hitori and the knight's tour"""
    table = Table(
        "As a MiniZinc solver",
        f"Wall time of one run of `minizinc`, its flattening included, on the last size before"
        f" Gecode passes {settings.limit:g} s. Gecode gets `subcircuit` and `connected` as"
        " MiniZinc's decompositions.",
        ["Instance", "Gecode ms", "gsolve ms", "Gecode / gsolve", "Gecode times out on"],
    )
    solver = str(settings.gsolve.with_name("gsolve.msc"))
    families = (
        (masyu(n, n, seed=1) for n in PUZZLE_SIDES),
        (hitori(n, seed=1) for n in PUZZLE_SIDES),
        (knights_tour(n) for n in BOARD_SIDES),
    )
    for family in families:
        table.add(*_largest(family, solver, settings))
    yield table


def _largest(family: Iterator[Case], solver: str, settings: Settings) -> list[Entry]:
    finished: tuple[Case, float] | None = None
    stopped: Entry = None
    for case in family:
        result = _solve(case, "gecode", settings)
        if isinstance(result, Failure):
            stopped = case.name if isinstance(result, Timeout) and finished else result
            break
        finished = case, result
    if finished is None:
        return [case.name, stopped]
    case, gecode = finished
    ours = _solve(case, solver, settings)
    return [case.name, gecode, ours, ratio(gecode, ours), stopped]


@returning_failure
def _solve(case: Case, solver: str, settings: Settings) -> float:
    finished = process.run([
        process.locate("minizinc", "minizinc"), "--solver", solver, "--random-seed", "1",
        "--time-limit", str(math.ceil(1000 * settings.limit)), "--output-mode", "json",
        ROOT / "bench" / "peers" / f"{case.model}.mzn",
        settings.write(f"{case.name}.dzn", as_dzn(case.data)),
    ], settings.limit + GRACE_SECONDS)
    if finished.status != 0:
        raise Failure(finished.complaint())
    if "=====UNKNOWN=====" in finished.stdout:
        raise Timeout(f"no result within {settings.limit:g} s")
    try:
        answer = json.loads(re.sub(r"(?m)^%.*", "", finished.stdout).split("----------")[0])
        if case.model in GRID_RULES:
            GRID_RULES[case.model](case.data, answer)
        else:
            rules.cost(case, answer)
        return 1000 * finished.seconds
    except (ValueError, LookupError) as error:
        raise Failure(f"unreadable output: {error!r}") from error
