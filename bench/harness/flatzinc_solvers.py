"""How to compile a MiniZinc model for each solver, and how to run it on the FlatZinc."""
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import process
from .failure import MissingTool
from .settings import ROOT, Settings

_BUILD_SECONDS = 300


@dataclass(frozen=True)
class Solver:
    name: str
    selection: list[str | Path]  # For `minizinc -c`.
    command: Callable[[Path, float], process.Command]  # From the FlatZinc and the seconds.


def _ms(seconds: float) -> str:
    return str(round(1000 * seconds))


def gsolve(settings: Settings) -> Solver:
    return Solver("gsolve", ["--solver", settings.gsolve.with_name("gsolve.msc")],
                  lambda flat, limit: [settings.gsolve, "-t", _ms(limit), flat])


def gecode() -> Solver:
    program = process.locate("fzn-gecode", "minizinc")
    return Solver("Gecode", ["--solver", "gecode", "-G", "std"],
                  lambda flat, limit: [program, "-time", _ms(limit), flat])


def cpsat(python: Path, settings: Settings) -> Solver:
    """Builds a FlatZinc program on the libraries that are installed beside this Python."""
    prefix = python.parents[1]
    source = ROOT / "bench" / "peers" / "cpsat"
    program = settings.scratch / "cpsat"
    built = process.run(
        [process.locate("g++", "g++"), "-std=c++20", "-O1", "-w", source / "main.cpp",
         "-o", program, f"-I{prefix}/include", f"-L{prefix}/lib", f"-Wl,-rpath,{prefix}/lib",
         "-Wl,--copy-dt-needed-entries", "-lortools_flatzinc", "-lortools"], _BUILD_SECONDS)
    if built.status != 0:
        raise MissingTool(f"cannot build on the OR-Tools in {prefix}: {built.complaint()}")
    configuration = settings.write(
        "cpsat.msc", '{"id": "cpsat", "name": "cpsat", "version": "0", '
        f'"executable": "{program}", "mznlib": "{source / "library"}"}}')
    return Solver("CP-SAT", ["--solver", configuration],
                  lambda flat, limit: [program, flat, str(limit)])
