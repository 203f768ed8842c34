"""Published files and links, which are not part of the project. Usage: published_test.py SHARED"""
import json
import subprocess
import sys
import unittest
from pathlib import Path

SHARED = Path(sys.argv.pop(1))
PROGRAM = Path(__file__).resolve().parents[2] / "build/gsolve"
sys.path.insert(0, str(SHARED / "tools"))


def results(*words, model=""):
    run = subprocess.run([PROGRAM, "--json", *words], input=model, capture_output=True, text=True,
                         check=True, timeout=60)
    return [json.loads(line) for line in run.stdout.splitlines()]


def declaration(name, value):
    shape = "" if isinstance(value, int) else "[_]" if isinstance(value[0], int) else "[_, _]"
    return f"param {name}{shape} :: int; show {name};"


class Published(unittest.TestCase):
    def test_files_read_as_the_reference_reads_them(self):
        import weighted
        paths = sorted((SHARED / "weighted/files").iterdir())
        self.assertTrue(paths)
        for path in paths:
            expected = weighted.read(path.name, path.read_text())
            model = "".join(declaration(*item) for item in expected.items())
            self.assertTrue(results("-", path, model=model)[0]["values"] == expected, path.name)

    def test_routing_files_read_as_the_reference_reads_them(self):
        import planning
        files = {}
        for path in (SHARED / "planning").glob("*.jsonl"):
            for case in map(json.loads, path.read_text().splitlines()):
                if planning.OBJECTIVES[case["model"]] is planning.routing:
                    files[path.parent / case["file"]] = case | {"customers": 10**6}
        self.assertTrue(files)
        for path, case in files.items():
            expected = planning.read(case, path.read_text())
            model = "".join(declaration(*item) for item in expected.items())
            self.assertTrue(results("-", path, model=model)[0]["values"] == expected, path.name)

    def test_links_have_one_solution(self):
        links = (SHARED / "puzzles/urls.txt").read_text().split()
        self.assertTrue(links)
        for link in links:
            self.assertIs(results("--unique", link)[-1]["unique"], True, link)


if __name__ == "__main__":
    unittest.main()
