"""General models that other people wrote."""
from collections.abc import Iterator
from dataclasses import replace

from .. import challenge, flatzinc_solvers, process
from ..challenge import Result
from ..failure import Failure, returning_failure
from ..flatzinc_solvers import Solver
from ..settings import Settings
from ..table import Entry, Table

SECONDS = 5


def tables(settings: Settings) -> Iterator[Table]:
    """the MiniZinc Challenge of 2018 to 2022 against Gecode and CP-SAT; needs --challenge"""
    if settings.challenge is None:
        return
    solvers = [flatzinc_solvers.gsolve(settings), flatzinc_solvers.gecode()]
    if settings.ortools:
        solvers.insert(1, flatzinc_solvers.cpsat(settings.ortools, settings))
    if settings.baseline:
        earlier = flatzinc_solvers.gsolve(replace(settings, gsolve=settings.baseline))
        solvers.append(replace(earlier, name="baseline"))
    names = [solver.name for solver in solvers]
    each = Table(
        "Each problem",
        f"The seconds to finish, or else the best objective after {SECONDS} s. A dash is no "
        "solution, and `error` is a peer's own failure.", ["Problem", *names])
    rows = []
    for published in challenge.problems(settings.challenge):
        problem = challenge.showing_everything(published, settings.scratch)
        # The baseline has a column of its own.
        with process.running_through(process.run_once):
            row = [_attempt(solver, problem, settings) for solver in solvers]
        if all(isinstance(result, challenge.NotCompiled) for result in row):
            each.add(problem.name, "not compiled")
            continue
        ours = row[0]
        if isinstance(ours, Result) and any(isinstance(r, Result) and r.beats(ours) for r in row):
            row[0] = Failure("a peer's solution refutes the proof")
        each.add(problem.name, *(_entry(r, is_peer=i > 0) for i, r in enumerate(row)))
        rows.append([r if isinstance(r, Result) else Result(SECONDS, False) for r in row])
    yield _totals(names, rows)
    yield each


@returning_failure
def _attempt(solver: Solver, problem: challenge.Problem, settings: Settings) -> Result:
    flat = settings.scratch / "problem.fzn"
    challenge.compile_for(solver, problem, flat)
    result = challenge.solve(solver, problem, flat, SECONDS)
    challenge.check(problem, result, settings.scratch)
    return result


def _entry(result: Result | Failure, is_peer: bool) -> Entry:
    if isinstance(result, Failure):
        return "error" if is_peer else result
    if result.finished:
        return result.seconds
    return "-" if result.solution is None else f"best {result.objective}"


def _totals(names: list[str], rows: list[list[Result]]) -> Table:
    table = Table(
        "MiniZinc Challenge",
        f"The smallest instance of each of {len(rows)} problems: one run of {SECONDS} s on the "
        "FlatZinc, reading it included, with one thread. To finish is to prove the optimum, or "
        "that there is no solution, or to find one where there is no objective.",
        ["Problems", *names])
    places = range(len(names))

    def is_empty(result: Result) -> bool:
        return result.solution is None and not result.finished

    def is_best(row: list[Result], own: Result) -> bool:
        as_proof = Result(0, True, own.solution, own.objective)
        return not is_empty(own) and not any(other.beats(as_proof) for other in row)

    table.add("Finished", *(sum(row[i].finished for row in rows) for i in places))
    table.add("Best answer, or a share of it",
              *(sum(is_best(row, row[i]) for row in rows) for i in places))
    table.add("No solution", *(sum(is_empty(row[i]) for row in rows) for i in places))
    table.add("No solution, where another has one",
              *(sum(is_empty(row[i]) and any(r.solution is not None for r in row) for row in rows)
                for i in places))
    return table
