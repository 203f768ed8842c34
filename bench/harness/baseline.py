"""This build against an earlier one, on whatever a suite runs."""
from collections import defaultdict
from operator import itemgetter
from pathlib import Path
from statistics import geometric_mean, median

from . import process
from .failure import Failure
from .table import Table

SHOWN_AT_EACH_END = 4


class Comparison:
    """Runs each of gsolve's commands with both programs. Taking turns spreads the drift."""

    def __init__(self, ours: Path, theirs: Path) -> None:
        self._swaps = {
            str(ours): str(theirs),
            str(ours.with_name("gsolve.msc")): str(theirs.with_name("gsolve.msc")),
        }
        self._seconds: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)
        self._failures: dict[str, Failure] = {}

    def run(self, command: process.Command, limit: float, stdin: Path) -> process.Finished:
        words = [str(word) for word in command]
        places = [i for i, word in enumerate(words) if word in self._swaps]
        if not places:
            return process.run_once(command, limit, stdin)
        name = " ".join(map(_shortened, words[places[0] + 1:]))
        samples = self._seconds[name]
        # The second of two runs finds the files in the cache, so the order changes.
        order = (1, -1)[(len(self._seconds) + len(samples)) % 2]
        both = [words, [self._swaps.get(word, word) for word in words]][::order]
        ours, theirs = [process.run_once(each, limit, stdin) for each in both][::order]
        samples.append((ours.seconds, theirs.seconds))
        if theirs.status != ours.status and max(ours.seconds, theirs.seconds) < limit:
            self._failures[name] = Failure(f"the baseline ends with {theirs.complaint()}")
        return ours

    def table(self) -> Table:
        table = Table(
            "Against the baseline build",
            "Median wall time of each command, the two taking turns; a run that meets its limit "
            "counts as that long. These are the greatest losses and gains, and the mean is over "
            "all. A ratio above 1 favours this build.",
            ["Command", "this build ms", "baseline ms", "baseline / this build"],
        )
        rows = []
        for name, samples in self._seconds.items():
            if name in self._failures:
                continue
            ours, theirs = (1000 * median(own) for own in zip(*samples))
            rows.append((name, ours, theirs, theirs / ours))
        rows.sort(key=itemgetter(3))
        for place, row in enumerate(rows):
            if min(place, len(rows) - 1 - place) < SHOWN_AT_EACH_END:
                table.add(*row)
        for name, failure in self._failures.items():
            table.add(name, None, failure)
        if rows:
            _, *columns = zip(*rows)
            table.add(f"Geometric mean of {len(rows):,}", *map(geometric_mean, columns))
        return table


def _shortened(word: str) -> str:
    """A suite may write several instances to one file, so its size is part of the name."""
    if not (word.startswith("/") and Path(word).is_file()):
        return " ".join(word.split())
    return f"{Path(word).name} ({Path(word).stat().st_size:,} B)"
