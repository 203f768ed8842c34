"""The problems of a checkout of the MiniZinc Challenge, and runs of FlatZinc solvers on them."""
import re
import shlex
from dataclasses import dataclass
from pathlib import Path

from . import process
from .failure import Failure, Timeout
from .flatzinc_solvers import Solver

YEARS = range(2018, 2023)
COMPILE_SECONDS = 120
CHECK_SECONDS = 120
# What a solver may take, beyond its own limit, to print its best solution.
GRACE_SECONDS = 2
_SOLUTION_END = "----------\n"
_AS_DATA = ["--output-mode", "dzn", "--output-objective"]


class NotCompiled(Failure):
    """MiniZinc itself failed, or took too long."""


@dataclass(frozen=True)
class Problem:
    name: str
    files: list[Path]


@dataclass(frozen=True)
class Result:
    seconds: float
    finished: bool
    solution: str | None = None  # As MiniZinc data.
    objective: int | None = None
    maximises: bool = False

    def beats(self, proof: "Result") -> bool:
        """Whether it shows that another's proof is false."""
        if self.solution is None or not proof.finished:
            return False
        if proof.solution is None:
            return True
        if self.objective is None or proof.objective is None:
            return False
        return (self.objective - proof.objective) * (1 if self.maximises else -1) > 0


def instances(folder: Path) -> list[list[Path]]:
    """The files of each instance. Some problems have only whole models."""
    models = sorted(folder.glob("*.mzn"))
    data = sorted(path for path in folder.rglob("*") if path.suffix in (".dzn", ".json"))
    return [[models[0], path] for path in data] if models and data else [[m] for m in models]


def problems(checkout: Path) -> list[Problem]:
    """The smallest instance of each. One that came back in a later year counts once."""
    found: dict[str, list[list[Path]]] = {}
    for year in YEARS:
        for folder in sorted((checkout / str(year)).iterdir()):
            if folder.is_dir():
                found.setdefault(folder.name, []).extend(instances(folder))
    return [Problem(name, min(every, key=lambda files: files[-1].stat().st_size))
            for name, every in sorted(found.items(), key=lambda item: item[0].lower()) if every]


def showing_everything(problem: Problem, scratch: Path) -> Problem:
    """`add_to_output` would hide other variables, and leave only part of a solution to check."""
    model, *data = problem.files
    copy = scratch / "model.mzn"
    copy.write_bytes(re.sub(rb"::\s*add_to_output", b"", model.read_bytes()))
    return Problem(problem.name, [copy, *data])


def _minizinc(*arguments: str | Path, limit: float) -> str:
    finished = process.run([process.locate("minizinc", "minizinc"), *arguments], limit)
    if finished.status != 0:
        raise Failure(finished.complaint())
    return finished.stdout


def compile_for(solver: Solver, problem: Problem, flat: Path) -> None:
    try:
        _minizinc(*solver.selection, "-c", *_AS_DATA, "--fzn", flat,
                  "--ozn", flat.with_suffix(".ozn"), *problem.files, limit=COMPILE_SECONDS)
    except Failure as failure:
        raise NotCompiled(str(failure)) from failure


def solve(solver: Solver, problem: Problem, flat: Path, limit: float) -> Result:
    try:
        run = process.run(solver.command(flat, limit), limit + GRACE_SECONDS)
    except Timeout:
        return Result(limit + GRACE_SECONDS, False)
    if run.status != 0:
        raise Failure(run.complaint())
    *solutions, ending = run.stdout.split(_SOLUTION_END)
    goal = flat.read_text().rsplit("\nsolve", 1)[-1]
    satisfies = re.search(r"\bsatisfy\s*;", goal) is not None
    is_proof = "==========" in ending or "=====UNSATISFIABLE=====" in ending
    finished = (is_proof or (satisfies and bool(solutions))) and run.seconds <= limit
    if not solutions:
        return Result(run.seconds, finished)
    data, objective = _without_objective(_as_data(solver, problem, flat, solutions[-1]))
    return Result(run.seconds, finished, data, objective, " maximize " in goal)


def _as_data(solver: Solver, problem: Problem, flat: Path, solution: str) -> str:
    printed = flat.with_suffix(".out")
    printed.write_text(solution + _SOLUTION_END)
    shown = process.run([process.locate("minizinc", "minizinc"), "--ozn-file",
                         flat.with_suffix(".ozn")], CHECK_SECONDS, stdin=printed)
    output = shown.stdout
    if shown.status != 0:
        # MiniZinc 2.6 cannot read back all that it writes, so it compiles again for a replay.
        replay = flat.with_suffix(".sh")
        replay.write_text(f"#!/bin/sh\nexec cat {shlex.quote(str(printed))}\n")
        replay.chmod(0o755)
        output = _minizinc(*solver.selection, "--fzn-cmd", replay, *_AS_DATA, *problem.files,
                           limit=COMPILE_SECONDS)
    return output.split(_SOLUTION_END)[0]


def _without_objective(data: str) -> tuple[str, int | None]:
    found = re.search(r"^_objective = (-?\d+);\n", data, re.MULTILINE)
    return (data.replace(found[0], ""), int(found[1])) if found else (data, None)


def check(problem: Problem, result: Result, scratch: Path) -> None:
    """Gives the solution back to MiniZinc as data, with its standard library."""
    if result.solution is None:
        return
    data = scratch / "solution.dzn"
    data.write_text(result.solution)
    if "<>" in result.solution:
        # A model may `deopt` an absent variable, but not an absent constant.
        data = data.with_suffix(".mzn")
        data.write_text(re.sub(r"(?m)^(?=\w+ =)", "constraint ", result.solution))
    # MiniZinc must stop Gecode itself, which would outlive a kill.
    output = _minizinc("--solver", "gecode", "-G", "std", "--allow-multiple-assignments", *_AS_DATA,
                       "--time-limit", str(1000 * CHECK_SECONDS), *problem.files, data,
                       limit=2 * CHECK_SECONDS)
    if _SOLUTION_END not in output:
        raise Failure("MiniZinc does not accept the solution")
    if (objective := _without_objective(output)[1]) != result.objective:
        raise Failure(f"the objective is {objective}, not {result.objective}")
