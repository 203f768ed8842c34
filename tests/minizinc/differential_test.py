"""MiniZinc must get the same solutions from gsolve as from Gecode with the standard library."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

GSOLVE = ["--solver", str(Path(os.environ["GSOLVE_BUILD"]) / "gsolve.msc")]
GECODE = ["--solver", "gecode", "-G", "std"]

# A case declares whichever of these it names. Each may name those before it.
DECLARATIONS = {
    **dict.fromkeys(["a", "b"], "var -3..3: {}"),
    "c": "var {{-9, -2, -1, 0, 1, 3, 4}}: {}",
    "i": "var -1..4: {}",
    **dict.fromkeys(["p", "q", "u"], "var bool: {}"),
    **dict.fromkeys(["A", "B"], "var set of {{-1, 0, 2}}: {}"),
    "next": "array[-1..3] of var -2..4: {}",
    # Both graphs have a self-loop, parallel arcs, and cycles of two and three vertices.
    "from1": "array[1..7] of int: {} = [1, 2, 3, 2, 3, 3, 4]",
    "to1": "array[1..7] of int: {} = [2, 3, 1, 1, 4, 4, 4]",
    "ns1": "array[1..4] of var bool: {}",
    "es1": "array[1..7] of var bool: {}",
    "from0": "array[0..6] of int: {} = array1d(0..6, [-1, 0, 1, 1, 2, 2, 0])",
    "to0": "array[0..6] of int: {} = array1d(0..6, [0, 1, -1, 0, 1, 1, 0])",
    "ns0": "array[-1..2] of var bool: {}",
    "es0": "array[0..6] of var bool: {}",
    **dict.fromkeys(["s", "t"], "var -2..5: {}"),
}

INTEGER_RELATIONS = [
    "int_eq(a, b)", "int_ne(a, b)", "int_le(a, b)", "int_lt(a, b)",
    "int_lin_eq([2, -3], [a, b], -1)", "int_lin_ne([2, -3], [a, b], -1)",
    "int_lin_le([2, -3], [a, b], -1)", "set_in(a, {-2, 0, 1})",
]
BOOLEAN_RELATIONS = [
    "bool_eq(p, q)", "bool_le(p, q)", "bool_lt(p, q)", "bool_xor(p, q)", "bool_clause([p], [q, u])",
]
# `?` stands for the result. These always have one, so they can share a model.
INTEGER_FUNCTIONS = [
    "int_abs(a, ?)", "int_plus(a, b, ?)", "int_times(a, b, ?)", "int_times(a, a, ?)",
    "int_max(a, b, ?)", "int_min(a, b, ?)", "int_pow_fixed(a, 3, ?)", "int_pow_fixed(a, 0, ?)",
    "array_int_maximum(?, [a, b, -1])", "array_int_minimum(?, [a, b, 1])", "bool2int(p, ?)",
]
BOOLEAN_FUNCTIONS = [
    "bool_not(p, ?)", "bool_and(p, q, ?)", "bool_or(p, q, ?)", "bool_xor(p, q, ?)",
    "array_bool_and([p, q, u], ?)", "array_bool_or([p, q, u], ?)",
]
OTHERS = [
    "int_div(a, b, c)", "int_mod(a, b, c)", "int_times(a, b, c)",
    "array_int_element(i, [4, -2, 7], c)", "array_var_int_element(i, [a, 3, b], c)",
    "array_bool_element(i, [true, false, true], p)", "array_var_bool_element(i, [p, true, q], u)",
    "array_bool_xor([p, q, u])", "bool_lin_eq([2, -1, 1], [p, q, u], a)",
    "bool_lin_le([2, -1, 1], [p, q, u], 0)",
    "(p <-> a div b = 1) /\\ (q <-> a mod b != -1) /\\ (u <-> [a, 2, b][i] > 0)",
    "p -> [| a, 1 | 2, b |][i, a] = 2",
]
SETS = [
    "card(A union B) = 2 /\\ a in A diff B",
    "(p <-> A subset B) /\\ (q <-> A = B) /\\ (u <-> a in A symdiff B)",
    "[A, {0}, B][i] = A intersect B /\\ A != B",
]
GLOBALS = [
    "all_different([a, b, c, 1])", "circuit(next)", "subcircuit(next)",
    "table([a, b, a], [| 1, 2, 1 | -3, 0, -3 | 2, 2, 1 | 7, 0, 7 |])",
    "table([p, q], [| true, false | false, false |])",
    "(p <-> all_different([a, b, 1])) /\\ (q <-> table([a, b], [| 1, 2 | -3, 0 |]))",
    *(f"{name}(from0, to0, ns0, es0)" for name in ("connected", "dconnected", "dag")),
]
for name, ends in {"reachable": "s", "tree": "s", "path": "s, t"}.items():
    for predicate in (name, "d" + name):
        GLOBALS += [f"{predicate}(from0, to0, {ends}, ns0, es0)",
                    f"{predicate}(4, 7, from1, to1, {ends}, ns1, es1)"]


def model(constraint: str) -> str:
    words = set(re.findall(r"\w+", constraint))
    files = {"all_different", "table", "circuit", "subcircuit", "connected", "reachable", "tree",
             "path", "dag"}
    lines = [f'include "{file}.mzn"' for file in sorted(files) if {file, "d" + file} & words]
    lines += [form.format(name) for name, form in DECLARATIONS.items() if name in words]
    return ";\n".join([*lines, f"constraint {constraint};\n"])


def together(calls: list[str], result_type: str) -> str:
    """One model in which each call has a result of its own."""
    each = [call.replace("?", f"result[{k}]") for k, call in enumerate(calls, 1)]
    results = f"array[1..{len(calls)}] of var {result_type}: result;\n"
    return results + model(" /\\ ".join(each))


def reified(calls: list[str]) -> list[str]:
    return [call.replace("(", "_reif(", 1)[:-1] + ", ?)" for call in calls]


def minizinc(flags: list[str], text: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.mzn").write_text(text)
        return subprocess.run(["minizinc", *flags, "model.mzn"], cwd=folder, text=True,
                              capture_output=True, timeout=120)


class Differential(unittest.TestCase):
    def solutions(self, flags: list[str], text: str) -> list[str]:
        run = minizinc([*flags, "-a"], text)
        self.assertEqual(run.returncode, 0, run.stderr)
        *found, ending = run.stdout.split("----------\n")
        self.assertEqual(ending, "==========\n" if found else "=====UNSATISFIABLE=====\n")
        return found

    def compare(self, *models: str) -> None:
        for text in models:
            with self.subTest(text):
                expected = set(self.solutions(GECODE, text))
                self.assertTrue(expected, "a case with no solution shows little")
                # Unless told not to, MiniZinc would hide a solution that came twice.
                found = self.solutions([*GSOLVE, "--non-unique"], text)
                self.assertEqual(set(found), expected)
                self.assertEqual(len(found), len(expected))

    def test_relations(self) -> None:
        self.compare(*map(model, INTEGER_RELATIONS + BOOLEAN_RELATIONS))

    def test_reified_relations(self) -> None:
        self.compare(together(reified(INTEGER_RELATIONS), "bool"),
                     together(reified(BOOLEAN_RELATIONS), "bool"))

    def test_functions(self) -> None:
        self.compare(together(INTEGER_FUNCTIONS, "-30..30"), together(BOOLEAN_FUNCTIONS, "bool"),
                     *map(model, OTHERS))

    def test_variable_power(self) -> None:
        # Gecode has no `int_pow`, so it gets the power as a choice of products.
        powers = ["1 div (a * a * a)", "1 div (a * a)", "1 div a", "1", "a", "a * a", "a * a * a"]
        choices = " \\/ ".join(f"(b = {k} /\\ c = {power})" for k, power in enumerate(powers, -3))
        self.assertCountEqual(self.solutions(GSOLVE, model("int_pow(a, b, c)")),
                              self.solutions(GECODE, model(choices)))

    def test_sets(self) -> None:
        self.compare(*map(model, SETS))

    def test_globals(self) -> None:
        self.compare(*map(model, GLOBALS))

    def test_enums_as_vertices(self) -> None:
        self.compare('include "path.mzn"; enum Town = {X, Y, Z}; var Town: goal;'
                     "array[Town] of var bool: on; array[1..3] of var bool: used;"
                     "constraint dpath([X, Y, Z], [Y, Z, X], Y, goal, on, used);")

    def test_graph_with_no_edge(self) -> None:
        self.compare(*(model(f"{name}(4, 0, [], [], {ends}, ns1, [])") for name, ends in
                       {"reachable": "s", "dreachable": "s", "dtree": "s", "path": "s, t"}.items()))

    def test_one_vertex_is_no_circuit(self) -> None:
        for solver in (GSOLVE, GECODE):
            self.assertEqual(self.solutions(solver, model("circuit([a])")), [])

    def test_optimum_with_every_standard_flag(self) -> None:
        text = model("a < c + 3") + "solve :: int_search([a], smallest, indomain) maximize 2*a - c;"
        flags = ["-f", "-p", "2", "-r", "7", "-s", "-t", "60000", "--sat", "cadical"]
        output = minizinc([*GSOLVE, *flags], text).stdout
        self.assertIn("a = 3;\nc = 1;\n----------\n==========\n", output)
        self.assertRegex(output, r"%%%mzn-stat: solveTime=\d")

    def test_globals_are_handed_over(self) -> None:
        text = model("circuit(next) /\\ connected(from0, to0, ns0, es0) /\\ all_different([a, b])")
        flat = minizinc([*GSOLVE, "-c", "--output-fzn-to-stdout"], text).stdout
        for name in ("circuit", "scc", "all_different"):
            self.assertIn(f"constraint gsolve_{name}(", flat)

    def test_floats_are_refused(self) -> None:
        run = minizinc(GSOLVE, "var 0.0..1.0: x; var 0.0..1.0: y; constraint max([x, y, 0.1]) > x;")
        self.assertIn("gsolve does not support floats", run.stderr)
        self.assertIn("=====ERROR=====", run.stdout)


if __name__ == "__main__":
    unittest.main()
