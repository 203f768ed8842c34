"""MiniZinc must get the same solutions from gsolve as from Gecode with the standard library."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

GSOLVE = ["--solver", str(Path(os.environ["GSOLVE_BUILD"]) / "gsolve.msc")]
PROGRAM = Path(os.environ["GSOLVE_BUILD"]) / "gsolve"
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
    "starts": "array[0..2] of var -1..2: {}",
    "spans": "array[0..2] of var 0..2: {}",
    "word": "array[-1..2] of var 0..3: {}",
    "moves": "array[1..3, 1..2] of int: {} = [| 2, 1 | 0, 3 | 3, 1 |]",
    "there": "array[0..2] of var 2..5: {}",
    "back": "array[3..5] of var -1..2: {}",
    "none": "array[1..0] of var 0..1: {}",
    "Town": "enum {} = {{X, Y, Z}}",
    "Road": "enum {} = {{R1, R2, R3, R4}}",
    **dict.fromkeys(["town", "goal"], "var Town: {}"),
    **dict.fromkeys(["after", "before"], "array[Town] of var Town: {}"),
    "on": "array[Town] of var bool: {}",
    "used": "array[Road] of var bool: {}",
    "times": "array[Town] of var 0..3: {}",
    "lengths": "array[Town] of int: {} = [2, 1, 2]",
    "tails": "array[Road] of Town: {} = [X, Y, Z, Y]",
    "heads": "array[Road] of Town: {} = [Y, Z, X, X]",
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

# Each of these is tried posted, and reified.
REIFIABLE = [
    "cumulative(starts, spans, array1d(0..2, [2, 1, 2]), a)",
    "cumulative(starts, array1d(0..2, [2, 1, 3]), spans, 2)",
    "cumulative([a, b, 0], [2, 2, 1], [2, 2, 1], 3)",
    "cumulative([1000 * a, b, 0], [1500, 2, 1], [1, 1, 1], 2)",
    "cumulative(times, lengths, lengths, 3)", "cumulative(none, none, none, a) /\\ a >= 0",
    "disjunctive_strict(starts, spans)", "disjunctive([a, b, 0], [2, 3, 1])",
    "disjunctive(times, lengths)", "disjunctive_strict(none, none) /\\ a > 0",
    "diffn([a, b, 0], [b, 1, a], [2, 1, 2], [1, 3, 2])",
    "diffn(starts, array1d(0..2, [0, 1, 0]), spans, array1d(0..2, [2, 0, 1]))",
    "diffn(times, lengths, lengths, lengths)", "diffn(none, none, none, none) /\\ a > 0",
    "inverse(there, back)", "inverse(after, before)", "inverse(none, none) /\\ a > 0",
    "regular(word, 3, 2, moves, 1, {1, 3})", "regular([a, 2, a], 3, 2, moves, 2, {1, 2})",
    "regular(times, 3, 2, moves, 1, {3})",
]
ON_ENUMS = [
    "circuit(after)", "subcircuit(after)", "all_different(after)",
    *(f"{name}(tails, heads, on, used)" for name in ("connected", "dconnected", "dag")),
    *(f"{name}(tails, heads, town, on, used)"
      for name in ("reachable", "dreachable", "tree", "dtree")),
    *(f"{name}(tails, heads, town, goal, on, used)" for name in ("path", "dpath")),
]
# MiniZinc makes these of the graph constraints and a sum.
WEIGHTED = [
    "steiner(4, 7, from1, to1, [1, 2, 3, 1, 2, 1, 1], ns1, es1, s)",
    "weighted_spanning_tree(4, 7, from1, to1, [1, 2, 3, 1, 2, 1, 1], es1, s)",
    "bounded_path(4, 7, from1, to1, [1, 2, 3, 1, 2, 1, 1], 1, t, ns1, es1, s)",
]


def model(constraint: str) -> str:
    words = set(re.findall(r"\w+", constraint))
    for name, form in reversed(DECLARATIONS.items()):
        if name in words:
            words |= set(re.findall(r"Town|Road", form))
    files = {"all_different", "table", "circuit", "subcircuit", "connected", "reachable", "tree",
             "path", "dag", "cumulative", "disjunctive", "disjunctive_strict", "diffn", "inverse",
             "regular", "steiner", "weighted_spanning_tree", "bounded_path"}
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
    return (f'{text}var 0..1: spare; array[int] of var int: every = {every};'
            "array[index_set(every)] of var -9..9: shown; constraint shown = every;"
            'output ["shown = \\(shown);\\n"];')


def rows(output: str) -> set[str]:
    return set(re.findall(r"^shown = .*?(\[[-\d, ]*\])\)?;$", output, re.MULTILINE))


def rows_on_integers(text: str) -> set[str]:
    """Gecode's. The standard library's graph constraints have type errors on enums."""
    for kind, members in re.findall(r"enum (\w+) = \{(.*)\};", text):
        numbers = "".join(f"int: {name} = {k};" for k, name in enumerate(members.split(", "), 1))
        text = text.replace(f"enum {kind} =", f"{numbers} set of int: {kind} =")
    return rows(minizinc([*GECODE, "-a"], text).stdout)


class Differential(unittest.TestCase):
    def solutions(self, flags: list[str], text: str) -> list[str]:
        run = minizinc([*flags, "-a"], text)
        self.assertEqual(run.returncode, 0, run.stderr)
        *found, ending = run.stdout.split("----------\n")
        self.assertEqual(ending, "==========\n" if found else "=====UNSATISFIABLE=====\n")
        return found

    def compare(self, *models: str, both_ways: bool = False) -> None:
        for text in models:
            with self.subTest(text):
                expected = set(self.solutions(GECODE, text))
                self.assertTrue(expected, "a case with no solution shows little")
                # Unless told not to, MiniZinc would hide a solution that came twice.
                for integers in ("order", "native") if both_ways else ("auto",):
                    flags = [*GSOLVE, "--non-unique", "--int-encoder", integers]
                    found = self.solutions(flags, text)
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

    def test_reifiable_globals(self) -> None:
        self.compare(*map(model, REIFIABLE), both_ways=True)

    def test_reified_globals(self) -> None:
        self.compare(*(model(f"p <-> ({call})") for call in REIFIABLE if "regular" not in call),
                     both_ways=True)

    def test_regular_reified_and_on_no_word(self) -> None:
        # The standard library has neither, so Gecode gets the run of the automaton.
        last = "1"
        for i in range(-1, 3):
            last = f"moves[{last}, word[{i}]]"
        pairs = {"p <-> regular(word, 3, 2, moves, 1, {1, 3})": f"p <-> {last} in {{1, 3}}",
                 "p <-> regular(none, 3, 2, moves, 1, {2})": "p <-> sum(none) + moves[1, 1] < 0",
                 "p /\\ regular(none, 3, 2, moves, 1, {1})": "p /\\ sum(none) + moves[1, 1] > 0"}
        for ours, theirs in pairs.items():
            with self.subTest(ours):
                self.assertCountEqual(self.solutions(GSOLVE, model(ours)),
                                      self.solutions(GECODE, model(theirs)))

    def test_variables_with_no_declared_bounds(self) -> None:
        def solved(flat: str) -> list[str]:
            with tempfile.TemporaryDirectory() as folder:
                Path(folder, "m.fzn").write_text(flat)
                run = subprocess.run([PROGRAM, "-a", "m.fzn"], cwd=folder, text=True,
                                     capture_output=True, timeout=120)
            self.assertEqual(run.stderr, "")
            return sorted(run.stdout.split("----------\n"))

        ranged = re.compile(r"^var (-?\d+)\.\.(-?\d+): (\w+)(?=[^=]*?;)", re.MULTILINE)
        for text in map(model, OTHERS + GLOBALS + REIFIABLE + ["int_pow(a, b, c)"]):
            with self.subTest(text):
                flat = minizinc([*GSOLVE, "-c", "--output-fzn-to-stdout"], text).stdout
                bounds = "".join(f"constraint int_le({lo}, {x}); constraint int_le({x}, {hi});\n"
                                 for lo, hi, x in ranged.findall(flat))
                unbounded = ranged.sub(r"var int: \3", flat).replace("\nsolve", f"\n{bounds}solve")
                self.assertEqual(solved(unbounded), solved(flat))

    def test_enums(self) -> None:
        for text in map(with_one_output, map(model, ON_ENUMS)):
            with self.subTest(text):
                run = minizinc([*GSOLVE, "-a"], text)
                self.assertTrue(rows(run.stdout), run.stderr)
                self.assertEqual(rows(run.stdout), rows_on_integers(text))

    def test_weighted_graphs(self) -> None:
        self.compare(*map(model, WEIGHTED))

    def test_graph_with_no_edge(self) -> None:
        self.compare(*(model(f"{name}(4, 0, [], [], {ends}, ns1, [])") for name, ends in
                       {"reachable": "s", "dreachable": "s", "dtree": "s", "path": "s, t"}.items()))

    def test_one_vertex_is_no_circuit(self) -> None:
        for solver in (GSOLVE, GECODE):
            self.assertEqual(self.solutions(solver, model("circuit([a])")), [])

    def test_globals_are_handed_over(self) -> None:
        text = model(" /\\ ".join(
            ["circuit(next)", "connected(from0, to0, ns0, es0)", "all_different([a, b])",
             *(call for call in REIFIABLE if "times" in call or "after" in call)]))
        flat = minizinc([*GSOLVE, "-c", "--output-fzn-to-stdout"], text).stdout
        for name in ("circuit", "scc", "all_different", "cumulative", "disjunctive", "diffn",
                     "inverse", "regular"):
            self.assertIn(f"constraint gsolve_{name}(", flat)


if __name__ == "__main__":
    unittest.main()
