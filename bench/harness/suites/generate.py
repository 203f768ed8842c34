"""How long a new puzzle takes, and how it compares with published ones."""
import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import median, median_low

from .. import process
from ..case import Case, Values, as_dzn, numbered, read_cases
from ..clingo import PEERS
from ..failure import Failure, returning_failure
from ..puzzle_jobs import solutions_by_clingo
from ..settings import Settings
from ..table import Table

SEEDS = range(1, 6)


@dataclass(frozen=True)
class Order:
    model: str
    size: int
    blanks: dict[str, int]

    def data(self) -> Values:
        return {"box": 3} if self.model == "sudoku" else {"rows": self.size, "cols": self.size}

    def clues_in(self, data: Values) -> int:
        name, blank = next(iter(self.blanks.items()))
        return sum(value != blank for _, _, value in numbered(data[name]))


@dataclass(frozen=True)
class Made:
    case: Case
    seconds: float
    grade: str


ORDERS = [
    Order("masyu", 10, {"pearl": 0}),
    Order("slitherlink", 10, {"clue": -1}),
    Order("shingoki", 10, {"pearl": 0, "length": 0}),
    Order("tapa", 10, {"clue": -1}),
    Order("kuromasu", 10, {"clue": 0}),
    Order("cave", 10, {"clue": 0}),
    Order("yin_yang", 10, {"stone": 0}),
    Order("sudoku", 9, {"given": 0}),
    Order("masyu", 20, {"pearl": 0}),
    Order("slitherlink", 20, {"clue": -1}),
    Order("nurikabe", 10, {"clue": 0}),
    Order("yajilin", 10, {"arrow": 0, "count": -1}),
    Order("fillomino", 10, {"clue": 0}),
]


def tables(settings: Settings) -> Iterator[Table]:
    """--generate on thirteen boards, with each puzzle's uniqueness confirmed by clingo"""
    table = Table(
        "Generating puzzles",
        f"Wall time of the whole process, over {len(SEEDS)} seeds. The clues are medians; the "
        "published ones are of the same size. Grades are easy, medium and hard.",
        ["Puzzle", "median s", "slowest s", "clues", "published clues", "grades", "clingo agrees"],
    )
    for order in ORDERS:
        name = f"{order.model} {order.size}×{order.size}"
        made = _make_all(order, settings)
        if isinstance(made, Failure):
            table.add(name, made)
            continue
        seconds = [each.seconds for each in made]
        grades = Counter(each.grade for each in made)
        table.add(
            name, median(seconds), max(seconds),
            median_low(order.clues_in(each.case.data) for each in made),
            _published_clues(order, settings),
            "/".join(str(grades[grade]) for grade in ("easy", "medium", "hard")),
            _confirmed(made, settings) if (PEERS / f"{order.model}.lp").exists() else None,
        )
    yield table


@returning_failure
def _make_all(order: Order, settings: Settings) -> list[Made]:
    made = [_make(order, seed, settings) for seed in SEEDS]
    if len({as_dzn(each.case.data) for each in made}) < len(made):
        raise Failure("two seeds gave one puzzle")
    return made


def _make(order: Order, seed: int, settings: Settings) -> Made:
    blanks = ",".join(f"{name}={blank}" for name, blank in order.blanks.items())
    finished = process.run(
        [settings.gsolve, order.model, "-D", as_dzn(order.data()), "--generate", blanks,
         "-r", str(seed), "--json"],
        settings.limit,
    )
    if finished.status != 0:
        raise Failure(finished.complaint())
    puzzle = json.loads(finished.stdout.splitlines()[0])
    if not puzzle.get("minimal"):
        raise Failure("no minimal puzzle")
    return Made(Case("generated", order.model, puzzle["values"]), finished.seconds, puzzle["grade"])


@returning_failure
def _confirmed(made: list[Made], settings: Settings) -> int:
    for seed, each in zip(SEEDS, made):
        if solutions_by_clingo(each.case, settings) != 1:
            raise Failure(f"clingo says that the puzzle of seed {seed} is not unique")
    return len(made)


def _published_clues(order: Order, settings: Settings) -> int | None:
    path = settings.shared / "puzzles" / f"{order.model}.jsonl"
    counts = [
        order.clues_in(case.data)
        for case in (read_cases(path) if path.exists() else [])
        if order.data().items() <= case.data.items()
    ]
    return median_low(counts) if counts else None
