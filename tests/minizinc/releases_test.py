"""Newer releases of MiniZinc must accept our library, and get Gecode's solutions through it.

The arguments are folders that npm's `minizinc` package is installed in; `scripts/test-minizinc`
provides them.
"""
import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from differential_test import (GECODE, GLOBALS, GSOLVE, ON_ENUMS, REIFIABLE, SETS, WEIGHTED,
                               minizinc, model)

HERE = Path(__file__).resolve().parent
LIBRARY = HERE.parents[1] / "share" / "minizinc" / "gsolve"
PACKAGES: list[str] = []


def compile_with(package: str, text: str, folder: Path) -> Path:
    configuration = json.loads(Path(GSOLVE[1]).read_text()) | {"mznlib": "/minizinc/gsolve"}
    files = {f"gsolve/{path.name}": path.read_text() for path in LIBRARY.iterdir()}
    files |= {"gsolve.msc": json.dumps(configuration), "model.mzn": text}
    exchange = folder / "exchange.json"
    exchange.write_text(json.dumps({
        "files": files, "outputFiles": ["model.fzn"],
        "args": ["--solver", "gsolve.msc", "-c", "--fzn", "model.fzn", "model.mzn"]}))
    subprocess.run(["node", HERE / "npm_minizinc.cjs", package, exchange], check=True, timeout=120,
                   stdin=subprocess.DEVNULL, capture_output=True)
    answer = json.loads(exchange.read_text())
    if answer["code"] != 0:
        raise AssertionError(answer["messages"])
    flat = folder / "model.fzn"
    flat.write_text(answer["outputFiles"]["model.fzn"])
    return flat


def with_one_output(text: str) -> str:
    """Shows all variables in one array, so that FlatZinc's own output is enough to compare."""
    parts = []
    for array, kind, name in re.findall(r"^(array.*? of )?var (.*): (\w+);$", text, re.MULTILINE):
        if kind.startswith("set"):
            parts.append(f"[bool2int(v in {name}) | v in -1..2]")
        else:
            parts.append(f"[v + 0 | v in {name if array else f'[{name}]'}]")
    # A variable that stays open keeps the array from being left out.
    every = " ++ ".join(["[spare]", *parts])
    return (f'include "globals.mzn";\n{text}var 0..1: spare; array[int] of var int: every = {every};'
            "array[index_set(every)] of var -9..9: shown; constraint shown = every;"
            'output ["shown = \\(shown);\\n"];')


def rows(output: str) -> list[str]:
    return re.findall(r"^shown = .*?(\[[-\d, ]*\])\)?;$", output, re.MULTILINE)


class Releases(unittest.TestCase):
    def test_solutions(self) -> None:
        reified = [f"p <-> ({call})" for call in REIFIABLE if "regular" not in call]
        for constraint in GLOBALS + ON_ENUMS + REIFIABLE + reified + WEIGHTED + SETS:
            text = with_one_output(model(constraint))
            plain = text.replace('include "globals.mzn";', "")
            expected = set(rows(minizinc([*GECODE, "-a"], plain).stdout))
            self.assertTrue(expected, constraint)
            for package in PACKAGES:
                with self.subTest(constraint, package=package), tempfile.TemporaryDirectory() as at:
                    run = subprocess.run(
                        [Path(GSOLVE[1]).with_name("gsolve"), "-a", compile_with(package, text, Path(at))],
                        text=True, capture_output=True, timeout=120)
                    self.assertEqual(set(rows(run.stdout)), expected, run.stderr)


if __name__ == "__main__":
    PACKAGES += sys.argv[1:]
    if not PACKAGES:
        sys.exit(__doc__)
    unittest.main(argv=sys.argv[:1])
