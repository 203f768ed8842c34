"""The examples in docs/python.md, and the package's version."""
import doctest
import tomllib
from pathlib import Path

import gsolve

ROOT = Path(__file__).resolve().parents[2]


def test_each_example_prints_what_the_page_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / "python.md").read_text().replace("```", "")
    examples = doctest.DocTestParser().get_doctest(page, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted > 10 and failed == 0


def test_the_version_is_the_library_s():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert project["version"] == gsolve.__version__
