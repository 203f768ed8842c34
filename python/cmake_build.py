"""The commands with which setuptools has CMake build the native module and the program."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension
from setuptools.command.build import build
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

ROOT = Path(__file__).resolve().parents[1]
# setuptools loads this file by its path.
sys.path.append(str(ROOT / "python"))

import wheel_libraries  # noqa: E402
import wheel_licences  # noqa: E402

SOURCES = ("CMakeLists.txt", "README.md", "cmake", "docs", "grammar", "models", "python", "share",
           "src", "stdlib")


class Build(build):  # type: ignore[misc]
    def initialize_options(self) -> None:
        super().initialize_options()
        self.build_base = "build-python"
        # Debian 12's setuptools cannot read an extension from pyproject.toml.
        self.distribution.ext_modules = [Extension("gsolve._native", [])]


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("GSOLVE_BUILD") or _compiled(Path(self.build_temp).resolve()))
        [built] = (folder / "python" / "gsolve").glob("_native*.so")
        module = _copied(built, Path(self.get_ext_fullpath(extension.name)))
        # The program is data, and no script, so that it starts without Python.
        data = Path(self.build_temp) / "data"
        shutil.rmtree(data, ignore_errors=True)
        program = _copied(folder / "gsolve", data / "bin" / "gsolve")
        subprocess.run([os.environ.get("STRIP", "strip"), program], check=True)
        if not shutil.which("patchelf"):
            self.warn("without `patchelf`, the package needs this machine's libraries")
        elif not self.editable_mode:
            linked = wheel_libraries.bundle(module, module.parent / "libraries")
            linked += wheel_libraries.bundle(program, data / "lib" / "gsolve")
            for path in wheel_licences.gather(linked, folder, module.parent / "licences"):
                self.warn(f"found no licence for {path}")
        self.distribution.data_files = [(str(path.parent.relative_to(data)), [str(path)])
                                        for path in sorted(data.rglob("*")) if path.is_file()]


class SourceArchive(sdist):  # type: ignore[misc]
    def make_distribution(self) -> None:
        for source in map(Path, SOURCES):
            self.filelist.extend(
                str(path) for path in [source, *source.rglob("*")]
                if path.is_file() and "__pycache__" not in path.parts)
        self.filelist.sort()
        self.filelist.remove_duplicates()
        super().make_distribution()


def _compiled(folder: Path) -> Path:
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
    try:
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DGSOLVE_PYTHON=ON",
                        "-DGSOLVE_PROGRAM=ON", "-DGSOLVE_TESTS=OFF",
                        f"-DPython3_EXECUTABLE={sys.executable}"], check=True)
    except (OSError, subprocess.CalledProcessError):
        sys.exit("CMake failed. `scripts/setup python` installs what it needs on Debian, and "
                 "python/environment.yml lists the same for conda-forge.")
    subprocess.run(["cmake", "--build", folder, "--parallel", jobs], check=True)
    return folder


def _copied(source: Path, target: Path) -> Path:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, target)
    return target
