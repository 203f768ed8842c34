"""The commands with which setuptools has CMake build the native module."""
import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension
from setuptools.command.build import build
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parents[1]


class Build(build):  # type: ignore[misc]
    def initialize_options(self) -> None:
        super().initialize_options()
        self.build_base = "build-python"
        # Debian 12's setuptools cannot read an extension from pyproject.toml.
        self.distribution.ext_modules = [Extension("gsolve._native", [])]


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(self.build_temp).resolve()
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
        try:
            subprocess.run(
                ["cmake", "-S", str(ROOT), "-B", str(folder), "-DGSOLVE_PYTHON=ON",
                 "-DGSOLVE_PROGRAM=OFF", f"-DPython3_EXECUTABLE={sys.executable}"],
                check=True,
            )
        except (OSError, subprocess.CalledProcessError):
            sys.exit("CMake failed. On Debian, `scripts/setup python` installs what it needs.")
        subprocess.run(
            ["cmake", "--build", str(folder), "--target", "gsolve_python", "--parallel", jobs],
            check=True,
        )
        [module] = (folder / "python" / "gsolve").glob("_native*.so")
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(module, target)
