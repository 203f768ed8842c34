"""The command line of bench/run."""
import argparse
import math
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from . import process, suites
from .baseline import Comparison
from .failure import MissingTool
from .settings import ROOT, Settings
from .table import Table


def main() -> int:
    available = suites.discover()
    options = _parse(available)
    failed = False
    try:
        with tempfile.TemporaryDirectory(prefix="gsolve-bench-") as scratch:
            settings = Settings(
                options.gsolve.resolve(), options.shared.resolve(),
                options.repeat, options.limit, Path(scratch),
                options.baseline and options.baseline.resolve(),
                options.ortools and options.ortools.absolute(),
                options.challenge and options.challenge.resolve(),
                options.scip and options.scip.absolute(),
            )
            for name in options.suites or available:
                failed |= not _report(available[name], settings)
    except (MissingTool, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return int(failed)


def _report(suite: suites.Suite, settings: Settings) -> bool:
    """Prints the suite's tables, and returns whether every measurement succeeded."""
    complete = True
    for table in _tables(suite, settings):
        print(table.markdown(), flush=True)
        for failure in table.failures():
            print(f"error: {failure}", file=sys.stderr)
            complete = False
    return complete


def _tables(suite: suites.Suite, settings: Settings) -> Iterator[Table]:
    if settings.baseline is None:
        yield from suite(settings)
        return
    comparison = Comparison(settings.gsolve, settings.baseline)
    with process.running_through(comparison.run):
        yield from suite(settings)
    if (table := comparison.table()).rows:
        yield table


def _parse(available: dict[str, suites.Suite]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description="Times gsolve and its peers, checks each answer, and prints Markdown tables.\n"
        "Exits with 1 if a run fails, is wrong or is late.",
        epilog="suites:\n" + "\n".join(f"  {n:<12}{s.__doc__}" for n, s in available.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help="default: all of them")
    parser.add_argument("--gsolve", type=Path, default=ROOT / "build" / "gsolve", metavar="FILE",
                        help="the program to time (default: build/gsolve)")
    parser.add_argument("--baseline", type=Path, metavar="FILE",
                        help="an earlier build, which repeats each of the commands")
    parser.add_argument("--ortools", type=Path, metavar="PYTHON",
                        help="a Python with OR-Tools, to compare with")
    parser.add_argument("--scip", type=Path, metavar="PYTHON",
                        help="a Python with PySCIPOpt, to compare with")
    parser.add_argument("--challenge", type=Path, metavar="DIR",
                        help="a checkout of github.com/MiniZinc/mzn-challenge, for `challenge`")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared", metavar="DIR",
                        help="published instances; generated ones stand in where there are none "
                        "(default: ../shared)")
    parser.add_argument("--repeat", type=int, default=9, metavar="N",
                        help="runs behind each median, fewer when they are slow (default: 9)")
    parser.add_argument("--limit", type=float, default=60.0, metavar="SECONDS",
                        help="time limit for one run (default: 60)")
    options = parser.parse_args()
    if unknown := [name for name in options.suites if name not in available]:
        parser.error(f"no suite `{unknown[0]}`; choose from {', '.join(available)}")
    if options.repeat < 1 or not 0 < options.limit < math.inf:
        parser.error("--repeat and --limit must be positive and finite")
    for program in (options.gsolve, options.baseline, options.ortools, options.scip):
        if program and not (program.is_file() and os.access(program, os.X_OK)):
            parser.error(f"{program} is not a program; build it, or name another")
    return options
