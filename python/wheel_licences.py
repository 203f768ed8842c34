"""Copies the licences of all that a build has linked in, from Debian's or conda's own records."""
import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

#: For the libraries that CMake knows by a folder: a file of theirs in it.
MARKERS = {
    "BOOST_GRAPH_INCLUDE_DIR": "boost/version.hpp",
    "JSON_INCLUDE_DIR": "nlohmann/json.hpp",
    "boost_program_options_DIR": "boost_program_options-config.cmake",
    "pybind11_DIR": "pybind11Config.cmake",
}

Licences = tuple[str, list[Path]]


def _found_by_cmake(build: Path) -> list[Path]:
    cache = (build / "CMakeCache.txt").read_text()
    values = dict(re.findall(r"^(\w+):(?:FILE)?PATH=(/.*)$", cache, re.M))
    return ([Path(value) for value in values.values() if value.endswith(".a")]
            + [Path(values[name]) / marker for name, marker in MARKERS.items()])


def _of_debian(path: Path) -> Licences | None:
    if not shutil.which("dpkg-query"):
        return None
    # A package may know its file by the name from before /lib moved into /usr.
    names = [str(path), str(path).removeprefix("/usr")]
    owners = subprocess.run(["dpkg-query", "--search", *names], capture_output=True, text=True)
    package = owners.stdout.partition(":")[0]
    notice = Path("/usr/share/doc", package, "copyright")
    if not package or not notice.is_file():
        return None
    cited = re.findall(r"/usr/share/common-licenses/[\w.-]*\w", notice.read_text(errors="replace"))
    return package, [notice, *filter(Path.is_file, map(Path, cited))]


def _texts_of(record: dict[str, Any], prefix: Path) -> list[Path]:
    package = Path(record.get("extracted_package_dir") or record["link"]["source"])
    installed = [prefix / name for name in record["files"] if name.startswith("share/licenses/")]
    return list(filter(Path.is_file, [*package.glob("info/licenses/**/*"), *installed]))


def _of_conda(prefix: Path) -> dict[Path, Licences]:
    records = [json.loads(path.read_text()) for path in prefix.glob("conda-meta/*.json")]
    texts = {record["name"]: _texts_of(record, prefix) for record in records}
    # GCC's runtimes carry only their exception to the GPL, and the linker has the rest.
    gpl = [path for each in texts.values() for path in each
           if path.name.startswith(("COPYING3", "COPYING.LIB"))]
    by_file: dict[Path, Licences] = {}
    for record in records:
        own = texts[record["name"]] + (gpl if "GCC-exception" in record.get("license", "") else [])
        if own:
            by_file |= {prefix / name: (record["name"], own) for name in record["files"]}
    return by_file


def gather(shared: list[Path], build: Path, folder: Path) -> list[Path]:
    """Gives each package a folder of its own. Returns the files whose licence it has not found."""
    prefix = os.environ.get("CONDA_PREFIX")
    of_conda = _of_conda(Path(prefix).resolve()) if prefix else {}
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    lines, missing = [], []
    for path in sorted({each.resolve() for each in shared + _found_by_cmake(build)}):
        package, texts = of_conda.get(path) or _of_debian(path) or ("NOT FOUND", [])
        lines.append(f"{path.name}: {package}\n")
        if not texts:
            missing.append(path)
        for text in texts:
            (folder / package).mkdir(exist_ok=True)
            shutil.copyfile(text, folder / package / text.name)
    (folder / "index.txt").write_text("".join(lines))
    return missing
