"""FlatZinc that the MiniZinc compiler would simplify or never write, given straight to gsolve."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(os.environ["GSOLVE_BUILD"]) / "gsolve"
X = "var -2..2: x :: output_var;\n"
SOLVE = "solve satisfy;\n"


def gsolve(text: str, *flags: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "m.fzn").write_text(text)
        return subprocess.run([PROGRAM, *flags, "m.fzn"], cwd=folder, text=True,
                              capture_output=True, timeout=60)


class FlatZinc(unittest.TestCase):
    def test_values_of_x(self) -> None:
        cases = {
            "constraint int_div(3, 0, x);": [],
            "constraint int_mod(x, 0, x);": [],
            "constraint int_div(-3, 2, x);": [-1],
            "constraint int_mod(-3, 2, x);": [-1],
            "constraint int_pow(0, -1, x);": [],
            "constraint int_pow(-1, -3, x);": [-1],
            "constraint int_pow(2, -1, x);": [0],
            "constraint array_int_element(3, [1, 2], x);": [],
            "constraint array_int_element(x, [2, 2], x);": [2],
            "constraint int_lin_le([], [], -1);": [],
            "constraint set_in(x, {});": [],
            "constraint int_lt_imp(x, 0, true);": [-2, -1],
            "constraint int_lt_imp(x, 0, false);": [-2, -1, 0, 1, 2],
            "constraint int_lt_reif(x, 0, false);": [0, 1, 2],
            "var 1..5: y = x;": [1, 2],
            "var int: y; constraint int_div(2, x, y);": [-2, -1, 1, 2],
            "var bool: p; constraint array_bool_element(x, [true], p);": [1],
            "var bool: p; var bool: q; constraint bool_not(p, q); constraint bool_not(q, p);"
            "constraint int_le_reif(x, 0, p); constraint bool_eq(q, true);": [1, 2],
        }
        for items, values in cases.items():
            with self.subTest(items):
                run = gsolve(X + items + SOLVE, "-a")
                *found, ending = run.stdout.split("----------\n")
                self.assertCountEqual(found, [f"x = {value};\n" for value in values], run.stderr)
                self.assertEqual(ending, "==========\n" if values else "=====UNSATISFIABLE=====\n",
                                 run.stderr)

    def test_output_of_arrays(self) -> None:
        text = ("var bool: p;\n"
                "array [1..2] of var bool: a :: output_array([0..0, 1..2]) = [p, false];\n"
                "array [1..0] of var int: none :: output_array([1..0]) = [];\n"
                "constraint bool_eq(p, true);\n")
        run = gsolve(text + SOLVE)
        self.assertEqual(run.stdout, "a = array2d(0..0, 1..2, [true, false]);\n"
                         "none = array1d(1..0, []);\n----------\n", run.stderr)

    def test_number_of_solutions(self) -> None:
        for flags, count in (([], 1), (["-n", "3"], 3), (["-a"], 5), (["-a", "-p", "2"], 5)):
            output = gsolve(X + SOLVE, *flags).stdout
            self.assertEqual(output.count("----------\n"), count)
            self.assertEqual(output.endswith("==========\n"), count == 5)

    def test_only_the_optimum_is_printed(self) -> None:
        self.assertEqual(gsolve(X + "solve minimize x;").stdout,
                         "x = -2;\n----------\n==========\n")

    def test_intermediate_solutions(self) -> None:
        text = X + "solve :: int_search([x], input_order, indomain_max, complete) minimize x;"
        for flags in (["-i"], ["-si"], ["--intermediate"], ["-i", "-a"]):
            self.assertRegex(gsolve(text, *flags).stdout, "(?s)^x = 2;.*x = -2;\n-{10}\n={10}\n")
        self.assertEqual(gsolve(X + SOLVE, "-i").stdout.count("x = "), 1)

    def test_the_first_solution_is_the_annotations(self) -> None:
        items = ("var 0..9: a :: output_var; var 2..6: b :: output_var;\n"
                 "var bool: is_five; constraint int_eq_reif(a, 5, is_five);\n"
                 "constraint int_lin_eq([1, 1], [a, b], 8); constraint int_ne(a, 4);\n")
        cases = {
            "int_search([a, b], input_order, indomain_max, complete)": 6,
            "int_search([b, a], input_order, indomain_max, complete)": 2,
            "int_search([b, a], input_order, indomain_split, complete)": 6,
            "int_search([a], first_fail, indomain_reverse_split, complete)": 6,
            "seq_search([int_search([], smallest, indomain_min, complete), float_search([], 0.1),"
            " int_search([b], dom_w_deg, indomain_min)]) :: restart_geometric(1.5, 100)": 6,
            "bool_search([is_five], input_order, indomain_max, complete)": 5,
            "warm_start([a], [5])": 5,
            "warm_start_array([warm_start([b], [5])])"
            " :: int_search([b], input_order, indomain_min, complete)": 3,
        }
        for annotation, value in cases.items():
            with self.subTest(annotation):
                run = gsolve(f"{items}solve :: {annotation} satisfy;")
                self.assertEqual(run.stdout, f"a = {value};\nb = {8 - value};\n----------\n")
                every = gsolve(f"{items}solve :: {annotation} satisfy;", "--count").stdout
                self.assertEqual(every, "4\n==========\n")

    def test_time_limit(self) -> None:
        # Thirty pigeons in 29 holes, said pair by pair, are far beyond a SAT solver.
        pigeons = [f"var 1..29: p{i};" for i in range(30)]
        apart = [f"constraint int_ne(p{i}, p{j});" for i in range(30) for j in range(i)]
        run = gsolve("\n".join([*pigeons, *apart, SOLVE]), "-t", "100")
        self.assertEqual((run.returncode, run.stdout), (0, "=====UNKNOWN=====\n"))

    def test_errors(self) -> None:
        cases = {
            "var float: f;": "2:1: error: .*floats",
            "var 0.5..1.5: f;": "2:5: error: .*floats",
            "var set of 1..3: s;": "2:1: error: .*set variables",
            "var bool: x;": "2:11: error: `x` is already declared",
            "constraint int_wrong(x, 1);": "2:1: error: .*`int_wrong`",
            "constraint int_le(x);": "2:1: error: .*`int_le` with 1 argument",
            "constraint int_le(x, y);": "2:22: error: .*`y`",
            "constraint int_le(x 1);": "2:2[01]: error: ",
            "constraint int_lin_le([1, 2], [x], 0);": "2:1: .*",
            "array [1..3] of var int: a = [x];": "2:8: error: .*3 elements, but the array has 1",
            "array [1..1] of int: a :: output_array([1..5]) = [1];": "2:41: error: .*5 elements",
            "var 3: y;": "2:6: error: expected `..`",
            "constraint int_le(x, 1)": "2:24: error: expected `;`",
            "constraint int_le(x, \u22121);": "2:22: error: .*minus sign",
            'constraint int_le(x, 1) :: f("a);': "2:30: error: .*not closed",
            "constraint int_le(x, 99999999999999999999);": "2:22: error: .*64 bits",
            "solve satisfy;": "3:1: error: expected the end of the file",
            "int: n;": "2:6: error: `n` needs a value",
            "int: n = n;": "2:6: error: .*in terms of itself",
        }
        for item, message in cases.items():
            with self.subTest(item):
                run = gsolve(f"{X}{item}\n{SOLVE}")
                self.assertEqual((run.returncode, run.stdout), (1, ""))
                self.assertRegex(run.stderr, "m.fzn:" + message)


if __name__ == "__main__":
    unittest.main()
