"""gsolve as MiniZinc drives it: flags, statistics, and integers with no bounds."""
import json
import re
import subprocess
import unittest
from pathlib import Path

from differential_test import GSOLVE, PROGRAM, minizinc, model

BEST = model("a < c + 3") + "solve :: int_search([a], smallest, indomain) maximize 2*a - c;"
PROVED = "----------\n==========\n"


class Driver(unittest.TestCase):
    def test_optimum_with_every_standard_flag(self) -> None:
        flags = ["-f", "-p", "128", "-r", "7", "-v", "-i", "-t", "60000", "--sat", "cadical"]
        self.assertIn("a = 3;\nc = 1;\n" + PROVED, minizinc([*GSOLVE, *flags], BEST).stdout)

    def test_the_library_overrides_no_file_in_a_deprecated_way(self) -> None:
        run = minizinc(GSOLVE, 'include "globals.mzn"; var 1..2: a; constraint count([a], 2, 1);')
        self.assertEqual((run.stdout, run.stderr), ("a = 2;\n----------\n", ""))

    def test_no_limit_on_solutions(self) -> None:
        self.assertEqual(minizinc([*GSOLVE, "-n", "0"], model("a > 0")).stdout.count("a = "), 3)

    def test_statistics_have_the_standard_names_once(self) -> None:
        output = minizinc([*GSOLVE, "-s"], BEST).stdout
        names = re.findall(r"%%%mzn-stat: (\w+)=", output)
        self.assertCountEqual(names, set(names))
        self.assertLessEqual({"initTime", "solveTime", "failures", "nSolutions"}, set(names))
        self.assertIn("objective=5\n%%%mzn-stat: objectiveBound=5\n", output)

    def test_option_lists_are_the_programs(self) -> None:
        for flag, _, kind, _ in json.loads(Path(GSOLVE[1]).read_text())["extraFlags"]:
            refusal = subprocess.run([PROGRAM, flag, "none"], text=True, capture_output=True).stderr
            names = re.findall(r"choose from (.*)", refusal)[0].split(", ")
            self.assertEqual(set(kind.split(":")), {"opt", "auto", *names})

    def test_bounds_are_derived(self) -> None:
        cases = {
            "var int: x; constraint x * x * x = 27;": "x = 3;",
            "var int: x; constraint x * x = 10000000000000000 /\\ x > 0;": "x = 100000000;",
            "var int: x; var int: y; var int: z; constraint min([x, y, z]) >= 1 /\\ x + y + z = 10;"
            'solve maximize x * y * z; output ["\\(x * y * z)"];': "36",
            "var 0..100: y; constraint pow(2, y) = 1024;": "y = 10;",
            "var 100..400: x; var int: c; constraint c >= x * 30000000; solve minimize c;":
                "c = 3000000000;",
        }
        for text, answer in cases.items():
            with self.subTest(text):
                run = minizinc([*GSOLVE, "-a"], text)
                self.assertTrue(run.stdout.endswith(f"{answer}\n{PROVED}"), run.stdout + run.stderr)
                self.assertEqual(run.stderr, "")

    def test_a_proof_on_an_invented_range_has_a_warning(self) -> None:
        cases = {
            "var int: x; constraint x mod 7 = 3; solve maximize x;": "==========",
            "var int: x; var int: y; constraint x div 100000 = y /\\ y div 100000 = 7;"
            "solve minimize x;": "x = 70000000000;",
            "var int: x; var int: y; constraint 2 * x = 2 * y + 1;": "UNSATISFIABLE",
            "var int: x; var 100..400: y; var bool: p; constraint p -> x >= y * 30000000;"
            "solve maximize p;": "p = true;",
        }
        for text, answer in cases.items():
            with self.subTest(text):
                run = minizinc(GSOLVE, text)
                self.assertIn(answer, run.stdout)
                self.assertRegex(run.stderr, "warning: this answer holds only while `[xy]`")

    def test_floats_are_refused(self) -> None:
        run = minizinc(GSOLVE, "var 0.0..1.0: x; var 0.0..1.0: y; constraint max([x, y, 0.1]) > x;")
        self.assertIn("gsolve does not support floats", run.stderr)
        self.assertIn("=====ERROR=====", run.stdout)


if __name__ == "__main__":
    unittest.main()
