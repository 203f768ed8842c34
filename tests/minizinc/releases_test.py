"""Newer releases of MiniZinc must accept our library, and get Gecode's solutions through it.

The arguments are folders that npm's `minizinc` package is installed in; `scripts/test-minizinc`
provides them. In the environment, GSOLVE_TEST_EVERY=N takes only every Nth case.
"""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from differential_test import (GLOBALS, GSOLVE, ON_ENUMS, PROGRAM, REIFIABLE, SETS, WEIGHTED,
                               model, rows, rows_on_integers, with_one_output)

HERE = Path(__file__).resolve().parent
LIBRARY = HERE.parents[1] / "share" / "minizinc" / "gsolve"
PACKAGES: list[str] = []


def compile_with(package: str, text: str, folder: Path) -> Path:
    configuration = json.loads(Path(GSOLVE[1]).read_text()) | {"mznlib": "/minizinc/gsolve"}
    version = json.loads(Path(package, "package.json").read_text())["version"]
    # As the build writes it for MiniZinc 2.9 and later.
    if [int(part) for part in version.split(".")] >= [4, 4]:
        configuration.pop("supportsFzn", None)
        configuration["inputType"] = "FZN"
    files = {f"gsolve/{path.name}": path.read_text() for path in LIBRARY.iterdir()}
    files["gsolve.msc"] = json.dumps(configuration)
    files["model.mzn"] = f'include "globals.mzn";{text}'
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


class Releases(unittest.TestCase):
    def test_solutions(self) -> None:
        reified = [f"p <-> ({call})" for call in REIFIABLE if "regular" not in call]
        constraints = GLOBALS + ON_ENUMS + REIFIABLE + reified + WEIGHTED + SETS
        for constraint in constraints[::int(os.environ.get("GSOLVE_TEST_EVERY", 1))]:
            text = with_one_output(model(constraint))
            expected = rows_on_integers(text)
            self.assertTrue(expected, constraint)
            for package in PACKAGES:
                with self.subTest(constraint, package=package), tempfile.TemporaryDirectory() as at:
                    run = subprocess.run([PROGRAM, "-a", compile_with(package, text, Path(at))],
                                         text=True, capture_output=True, timeout=120)
                    self.assertEqual(rows(run.stdout), expected, run.stderr)


if __name__ == "__main__":
    PACKAGES += sys.argv[1:]
    if not PACKAGES:
        sys.exit(__doc__)
    unittest.main(argv=sys.argv[:1])
