"""The fifty kinds of puzzle, and the published ones of each that `../shared` has."""
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass

from . import collection, process
from .case import Values, read_cases
from .failure import Failure
from .settings import Settings

KINDS = sorted([
    *collection.KINDS, "barns", "cave", "country_road", "dbchoco", "fillomino", "firefly",
    "fivecells", "galaxies", "hashi", "heyawake", "hitori", "kuromasu", "lits", "masyu",
    "number_link", "nurikabe", "nurimaze", "pentominous", "sashigane", "shingoki", "simple_loop",
    "slitherlink", "sudoku", "tapa", "yajilin", "yin_yang",
])


def usual_size(kind: str) -> Values:
    sizes: dict[str, Values] = {
        "sudoku": {"box": 3}, "skyscrapers": {"n": 6}, "hitori": {"rows": 8, "cols": 8}}
    return sizes.get(kind, {"rows": 10, "cols": 10})


@dataclass(frozen=True)
class Published:
    """A puzzle as data, with its answer if that is known; or as a link."""

    name: str
    kind: str
    data: Values
    answer: Values | None = None
    link: str | None = None

    @property
    def size(self) -> tuple[int, int]:
        if self.link:
            columns, rows = re.findall(r"/(\d+)(?=/)", self.link)[:2]
            return int(rows), int(columns)
        if "above" in self.data:
            return len(self.data["left"]), len(self.data["above"])
        if "rows" in self.data:
            return self.data["rows"], self.data["cols"]
        grid = next(value for value in self.data.values() if isinstance(value, list))
        corners = int(self.kind in ("creek", "gokigen"))
        return len(grid) - corners, len(grid[0]) - corners

    def run(self, flags: Sequence[str], settings: Settings) -> tuple[float, list[Values]]:
        """The milliseconds that it takes, and the lines of JSON."""
        inputs = [self.link] if self.link else [
            self.kind, str(settings.write("puzzle.json", json.dumps(self.data)))]
        finished = process.run([settings.gsolve, "--json", *flags, *inputs], settings.limit)
        if finished.status != 0:
            raise Failure(f"{self.name}: {finished.complaint()}")
        return 1000 * finished.seconds, list(map(json.loads, finished.stdout.splitlines()))


def in_more(kind: str, settings: Settings) -> list[Published]:
    folder = settings.shared / "puzzles" / "more"
    texts = (folder / f"{kind}.jsonl").read_text() if kind in collection.KINDS else ""
    links = [link for link in (folder / "urls.txt").read_text().split() if f"?{kind}/" in link]
    return [
        *(Published(case["name"], kind, *collection.read(kind, case))
          for case in map(json.loads, texts.splitlines())),
        *(Published(f"link {number}", kind, {}, link=link) for number, link in enumerate(links, 1)),
    ]


def published(kind: str, settings: Settings) -> list[Published]:
    path = settings.shared / "puzzles" / f"{kind}.jsonl"
    if not path.exists():
        return in_more(kind, settings)
    return [Published(case.name, kind, case.data, case.answer) for case in read_cases(path)]
