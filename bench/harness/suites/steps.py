"""How soon a stuck solver gets help, and how simple it is."""
from collections import Counter
from collections.abc import Iterator
from statistics import median

from ..failure import Failure, returning_failure
from ..kinds import KINDS, Published, published
from ..settings import Settings
from ..table import Entry, Table

MOST_OF_A_KIND = 5


def tables(settings: Settings) -> Iterator[Table]:
    """--hint and --steps on published puzzles of 10×10 cells"""
    table = Table(
        "Steps",
        f"Wall time of the whole process, on up to {MOST_OF_A_KIND} puzzles of a kind, evenly "
        "spread. They have 10×10 cells, or else the nearest size that there is. The constraints "
        "are those of the median step. Grades are easy, medium and hard.",
        ["Kind", "cases", "size", "hint, median ms", "slowest", "all steps, median ms", "slowest",
         "constraints", "grades"])
    for kind in KINDS:
        if puzzles := _nearest_to_ten(published(kind, settings)):
            size = "×".join(map(str, puzzles[0].size))
            table.add_measured([kind, len(puzzles), size], _row(puzzles, settings))
    yield table


def _nearest_to_ten(puzzles: list[Published]) -> list[Published]:
    size = min((puzzle.size for puzzle in puzzles), default=None,
               key=lambda size: (abs(size[0] - 10) + abs(size[1] - 10), size))
    fitting = [puzzle for puzzle in puzzles if puzzle.size == size]
    return fitting[::max(len(fitting) // MOST_OF_A_KIND, 1)][:MOST_OF_A_KIND]


@returning_failure
def _row(puzzles: list[Published], settings: Settings) -> list[Entry]:
    hints, walks, widths = [], [], []
    grades: Counter[str] = Counter()
    for puzzle in puzzles:
        hint_ms, hint = puzzle.run(["--hint"], settings)
        walk_ms, lines = puzzle.run(["--steps"], settings)
        steps = [line for line in lines if line["type"] == "step"]
        _, (forced, *_) = puzzle.run(["--forced"], settings)
        for fact in (fact for step in [hint[0], *steps] for fact in step["facts"]):
            value = forced["values"][fact["name"]]
            for index in fact["index"]:
                value = value[index - 1]
            if value != fact["value"]:
                raise Failure(f"{puzzle.name}: a step gives a value that is not forced")
        hints.append(hint_ms)
        walks.append(walk_ms)
        widths += [len(step["constraints"]) for step in steps if step["constraints"]]
        grades[lines[-2]["grade"]] += 1
    return [median(hints), max(hints), median(walks), max(walks), int(median(widths)),
            "/".join(str(grades[grade]) for grade in ("easy", "medium", "hard"))]
