"""What a question costs, against a plain solve."""
import json
import random
import time
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from statistics import median

from .. import clingo, gsolve, process
from ..case import Case, numbered
from ..failure import Failure, returning_failure
from ..instances import twelve
from ..judge import Judge
from ..measure import Job, wall_ms
from ..session import repl
from ..settings import Settings
from ..table import Table, ratio

RECOLOURINGS = 5


def tables(settings: Settings) -> Iterator[Table]:
    """--unique, --explain and solving again in the REPL, against a plain solve"""
    puzzles = [case for case in twelve(settings) if not case.optimises]
    masyus = [case for case in puzzles if case.model == "masyu"]
    yield _unique(puzzles, settings)
    yield _again(masyus[-1], settings)
    yield _explain(masyus[0], settings)


def _plain_ms(case: Case, settings: Settings) -> float | Failure:
    return wall_ms(gsolve.job(case, settings), settings)


def _unique(cases: list[Case], settings: Settings) -> Table:
    table = Table(
        "Uniqueness",
        "Median wall time of the whole process. A puzzle with a recorded answer must be unique.",
        ["Instance", "solve ms", "--unique ms", "--unique / solve"],
    )
    for case in cases:
        plain, unique = _plain_ms(case, settings), wall_ms(_unique_job(case, settings), settings)
        table.add(case.name, plain, unique, ratio(unique, plain))
    return table


def _unique_job(case: Case, settings: Settings) -> Job:
    job = gsolve.job(case, settings, flags=["--unique"])

    def check(finished: process.Finished) -> None:
        job.check(finished)
        verdict = json.loads(finished.stdout.splitlines()[-1]).get("unique")
        if verdict is None or (case.answer is not None and not verdict):
            raise Failure(f"unique is {verdict}")

    return Job(job.command, check)


def _again(case: Case, settings: Settings) -> Table:
    table = Table(
        "Solving again",
        "After one `:solve`, the median time to post a constraint that the solution meets and "
        "`:solve` again, each time in a new session.",
        ["Instance", "cold run ms", "again ms", "again / cold"],
    )
    cold, again = _plain_ms(case, settings), _again_ms(case, settings)
    table.add(case.name, cold, again, ratio(again, cold))
    return table


@returning_failure
def _again_ms(case: Case, settings: Settings) -> float:
    judge = Judge(case, settings)
    times = []
    for seed in range(settings.repeat):
        with repl(gsolve.job(case, settings).command, settings.limit) as ask:
            links = ask(":solve")[0].get("values", {}).get("right")
            if links is None:
                raise Failure("no solution")
            row, column, value = random.Random(seed).choice(numbered(links))
            start = time.perf_counter()
            answer = ask(f"right[{row}, {column}] #= {value};\n:solve")
            times.append(time.perf_counter() - start)
        judge.check(answer[-1]["status"], answer[0])
    return 1000 * median(times)


def _explain(case: Case, settings: Settings) -> Table:
    table = Table(
        "Explaining",
        f"{case.name} with one pearl recoloured, against a plain solve of the true puzzle. "
        "The pearls are seeded choices, and clingo confirms that each leaves no solution.",
        ["Pearl", "solve ms", "--explain ms", "--explain / solve", "constraints"],
    )
    plain = _plain_ms(case, settings)
    pearls = [pearl for pearl in numbered(case.data["pearl"]) if pearl[2] != 0]
    for row, column, colour in random.Random(1).sample(pearls, RECOLOURINGS):
        data = deepcopy(case.data)
        data["pearl"][row - 1][column - 1] = 3 - colour
        found = _conflict(replace(case, name="recoloured", data=data, answer=None), settings)
        if found is not None:
            ms, size = (found, None) if isinstance(found, Failure) else found
            table.add(f"({row}, {column})", plain, ms, ratio(ms, plain), size)
    return table


@returning_failure
def _conflict(case: Case, settings: Settings) -> tuple[float | Failure, int | None] | None:
    """The time of --explain and the size of its conflict, unless the case has a solution."""
    if not clingo.refutes(case, settings):
        return None
    sizes = []

    def check(finished: process.Finished) -> None:
        lines = [json.loads(line) for line in finished.stdout.splitlines()]
        if [line["type"] for line in lines] != ["conflict", "status"]:
            raise Failure(f"no conflict ({finished.complaint()})")
        sizes.append(len(lines[0]["constraints"]))

    command = gsolve.job(case, settings, flags=["--explain"]).command
    return wall_ms(Job(command, check), settings), max(sizes, default=None)
