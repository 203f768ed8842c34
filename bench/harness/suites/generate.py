"""How long a new puzzle takes."""
import json
from collections import Counter
from collections.abc import Iterator
from statistics import median, median_low

from .. import process
from ..case import Case, Values, as_dzn
from ..clingo import PEERS
from ..failure import Failure, returning_failure
from ..kinds import KINDS, usual_size
from ..puzzle_jobs import solutions_by_clingo
from ..settings import Settings
from ..table import Entry, Table

SEEDS = range(1, 6)


def tables(settings: Settings) -> Iterator[Table]:
    """--generate for each kind, with uniqueness confirmed by clingo where it has the rules"""
    table = Table(
        "Generating puzzles",
        f"Wall time of the whole process, over {len(SEEDS)} seeds. The clues are a median. Grades "
        "are easy, medium and hard.",
        ["Puzzle", "median s", "slowest s", "clues", "grades", "clingo agrees"])
    large = [(kind, {"rows": 20, "cols": 20}) for kind in ("masyu", "slitherlink")]
    for kind, size in [*((kind, usual_size(kind)) for kind in KINDS), *large]:
        side = size.get("rows") or size.get("n") or size["box"] ** 2
        table.add_measured([f"{kind} {side}×{side}"], _row(kind, size, settings))
    yield table


@returning_failure
def _row(kind: str, size: Values, settings: Settings) -> list[Entry]:
    seconds, puzzles = zip(*(_make(kind, size, seed, settings) for seed in SEEDS))
    if len({json.dumps(puzzle["values"]) for puzzle in puzzles}) < len(puzzles):
        raise Failure("two seeds gave one puzzle")
    has_peer = (PEERS / f"{kind}.lp").exists()
    for seed, puzzle in zip(SEEDS, puzzles if has_peer else ()):
        if solutions_by_clingo(Case("generated", kind, puzzle["values"]), settings) != 1:
            raise Failure(f"clingo says that the puzzle of seed {seed} is not unique")
    grades = Counter(puzzle["grade"] for puzzle in puzzles)
    return [median(seconds), max(seconds), median_low(puzzle["clues"] for puzzle in puzzles),
            "/".join(str(grades[grade]) for grade in ("easy", "medium", "hard")),
            len(puzzles) if has_peer else None]


def _make(kind: str, size: Values, seed: int, settings: Settings) -> tuple[float, Values]:
    finished = process.run(
        [settings.gsolve, kind, "-D", as_dzn(size), "--generate", "-r", str(seed), "--json"],
        settings.limit)
    if finished.status != 0:
        raise Failure(finished.complaint())
    return finished.seconds, json.loads(finished.stdout.splitlines()[0])
