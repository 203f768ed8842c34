"""Installs into a temporary prefix, moves it, and uses what is there."""
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["GSOLVE_BUILD"])
ROOT = Path(__file__).resolve().parents[2]
OPTION = r"(?<![\w-])--?[A-Za-z][a-z-]*"


class Installed(unittest.TestCase):
    prefix: Path

    @classmethod
    def setUpClass(cls) -> None:
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run(["cmake", "--install", BUILD, "--prefix", folder / "first"], check=True,
                       stdout=subprocess.DEVNULL)
        cls.prefix = (folder / "first").rename(folder / "moved here")

    def output(self, *command: str | Path) -> str:
        path = f"{self.prefix / 'bin'}:{os.environ['PATH']}"
        solvers = str(self.prefix / "share/minizinc/solvers")
        run = subprocess.run(command, cwd=self.prefix / "share/gsolve/models", text=True,
                             env={**os.environ, "PATH": path, "MZN_SOLVER_PATH": solvers},
                             capture_output=True, timeout=120)
        self.assertEqual(run.returncode, 0, run.stderr)
        return run.stdout

    def options(self) -> set[str]:
        found = set(re.findall(OPTION, self.output("gsolve", "--help")))
        self.assertLess({"-a", "--all-solutions"}, found)
        return found

    def completions(self, previous: str, word: str) -> list[str]:
        script = self.prefix / "share/bash-completion/completions/gsolve"
        complete = 'source "$0"; _gsolve gsolve "$1" "$2"; echo "${COMPREPLY[@]}"'
        return self.output("bash", "-c", complete, script, word, previous).split()

    def test_solves_a_sample(self) -> None:
        self.assertIn("----------", self.output("gsolve", "masyu.mdl", "data/masyu.dzn"))

    def test_bundled_models_need_no_file(self) -> None:
        link = self.output("gsolve", "masyu", "data/masyu.dzn", "--url").strip()
        self.assertIn("% unique", self.output("env", "-C", "/", "gsolve", "--unique", link))

    def test_another_project_uses_the_library(self) -> None:
        build = self.prefix.parent / "consumer"
        self.output("cmake", "-S", ROOT / "tests/install/consumer", "-B", build, "-G", "Ninja",
                    f"-DCMAKE_PREFIX_PATH={self.prefix}")
        self.output("cmake", "--build", build)
        self.assertEqual(self.output(build / "consumer"), "OPTIMAL [2, 3, 4, 1]\n")

    def test_minizinc_finds_the_solver(self) -> None:
        model = self.prefix / "tour.mzn"
        model.write_text('include "circuit.mzn"; array[1..4] of var 1..4: x;'
                         "constraint circuit(x);")
        tours = self.output("minizinc", "--solver", "gsolve", "-a", model)
        self.assertEqual(tours.count("----------"), 6)

    def test_solver_configuration_stays_inside_the_prefix(self) -> None:
        folder = self.prefix / "share/minizinc/solvers"
        solver = json.loads((folder / "gsolve.msc").read_text())
        for key in ("executable", "mznlib"):
            path = (folder / solver[key]).resolve(strict=True)
            self.assertTrue(path.is_relative_to(self.prefix.resolve()), path)

    def test_manual_page_lists_every_option(self) -> None:
        page = (self.prefix / "share/man/man1/gsolve.1").read_text()
        headings = " ".join(re.findall(r"^\.TP\n(.*)", page, re.MULTILINE))
        plain = re.sub(r"\\f.|\\", "", headings)
        self.assertEqual(set(re.findall(OPTION, plain)), self.options())

    def test_completion_lists_every_option(self) -> None:
        self.assertCountEqual(self.completions("gsolve", "-"), self.options())

    def test_completion_of_values_and_files(self) -> None:
        self.assertCountEqual(self.completions("--sat", "c"), ["cadical", "cryptominisat"])
        self.assertEqual(self.completions("-a", "masy"), ["masyu.mdl", "masyu"])
        self.assertEqual(self.completions("masyu.mdl", "dat"), ["data"])
        for option in ("-n", "--num-solutions", "--max-nodes"):
            self.assertEqual(self.completions(option, ""), [])

    def test_highlighting_knows_every_word_and_constraint_operator(self) -> None:
        path = self.prefix / "share/gsolve/textmate/mdl.tmLanguage.json"
        grammar = json.loads(path.read_text())
        patterns = [rule["match"] for rule in grammar["patterns"] if "match" in rule]
        rules = (ROOT / "grammar/Model.g4").read_text().replace("\\\\", "\\")
        tokens = set(re.findall(r"'([a-z]{2,}|#[^' ]+)'", rules))
        self.assertLess({"foreach", "#\\/"}, tokens)
        for token in tokens:
            self.assertTrue(any(re.fullmatch(pattern, token) for pattern in patterns), token)


if __name__ == "__main__":
    unittest.main()
