"""The page in headless Chromium, beside the program."""
import gzip
import json
import subprocess
from collections.abc import Iterator
from statistics import median

from .. import gsolve
from ..case import Case, as_dzn, read_cases
from ..failure import Failure, returning_failure
from ..instances import twelve
from ..measure import wall_ms
from ..settings import ROOT, Settings
from ..table import Figure, Table, ratio

SITE = ROOT / "build-web" / "site"
WARMING_RUNS = 5
CLICKS = 20
CLICKED = ("masyu", "slitherlink", "kuromasu", "yin_yang", "nurikabe", "fillomino")


def tables(settings: Settings) -> Iterator[Table]:
    """the playground against the program, and a click on a clue; needs scripts/build-web"""
    if not SITE.exists():
        return
    yield _solving(settings)
    yield _clicking(settings)


def _solving(settings: Settings) -> Table:
    size = sum(len(gzip.compress(path.read_bytes())) for path in SITE.rglob("*.*"))
    table = Table(
        "Solving in the page",
        f"The median from Solve to the answer, after {WARMING_RUNS} runs, against the program's "
        f"whole process. Each run reads the model anew. The page is {size / 1e6:.2f} MB gzipped, "
        "with its manual.",
        ["Instance", "page ms", "program ms", "page / program"],
    )
    for case in twelve(settings):
        if case.name.endswith(("5", "30")):
            times = _times("solve", case, WARMING_RUNS + settings.repeat, settings)
            page: Figure = times if isinstance(times, Failure) else median(times[WARMING_RUNS:])
            program = wall_ms(gsolve.job(case, settings), settings)
            table.add(case.name, page, program, ratio(page, program))
    return table


def _clicking(settings: Settings) -> Table:
    table = Table(
        "Clicking a clue",
        f"From a click to what is then forced, over {CLICKS} cells of the first published 10×10 "
        "puzzle of its kind.",
        ["Instance", "median ms", "slowest ms"],
    )
    for kind in CLICKED:
        path = settings.shared / "puzzles" / f"{kind}.jsonl"
        cases = read_cases(path) if path.exists() else []
        for case in [case for case in cases if case.name.endswith("_10x10")][:1]:
            times = _times("click", case, CLICKS, settings)
            if isinstance(times, Failure):
                table.add(case.name, times)
            else:
                table.add(case.name, median(times), max(times))
    return table


@returning_failure
def _times(action: str, case: Case, runs: int, settings: Settings) -> list[float]:
    data = settings.write("page.dzn", as_dzn(case.data))
    # Chromium reserves far more address space than `process.run` allows.
    finished = subprocess.run(
        ["npm", "run", "--silent", "measure", action, case.model, str(data), str(runs)],
        cwd=ROOT / "web", capture_output=True, text=True, timeout=runs * settings.limit,
    )
    if finished.returncode != 0:
        raise Failure(finished.stderr.strip())
    return [float(ms) for ms in json.loads(finished.stdout)]
