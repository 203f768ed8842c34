"""clingo, as a peer to time and as an independent judge of answers."""
import json
import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from . import process
from .case import Case, Values
from .facts import as_atoms, as_facts, as_values
from .failure import Failure
from .measure import Job
from .race import Claim, Entrant
from .settings import ROOT, Settings

PEERS = ROOT / "bench" / "peers"

_SATISFIABLE, _UNSATISFIABLE, _EXHAUSTED = 10, 20, 30
_INTERRUPTED = 1  # Added to the status at the time limit.


@dataclass(frozen=True)
class Answer:
    atoms: frozenset[str]
    optimum: int | None


def job(case: Case, settings: Settings, program: Path | None = None) -> Job:
    """Our program for the case, or another that reads the same facts and shows its own atoms."""

    def check(finished: process.Finished) -> None:
        answer = _read(finished)
        if case.optimum is not None and answer.optimum != case.optimum:
            raise Failure(f"optimum {answer.optimum}, expected {case.optimum}")
        if program is None and case.answer is not None and answer.atoms != as_atoms(case.answer):
            raise Failure("not the recorded answer")

    return Job(_command(case, settings, program), check)


def entrants(case: Case, settings: Settings) -> list[Entrant]:
    """Our program for the case, once for each of its `% try:` lines of options."""
    command = [*_command(case, settings), f"--time-limit={math.ceil(settings.limit)}"]
    tries = re.findall(r"^% try:(.*)", (PEERS / f"{case.model}.lp").read_text(), re.MULTILINE)
    return [Entrant([*command, *options.split()], _claim) for options in tries or [""]]


def _claim(finished: process.Finished) -> Claim | None:
    if finished.status == _INTERRUPTED:
        return None
    if finished.status & ~_INTERRUPTED not in (_SATISFIABLE, _EXHAUSTED):
        raise Failure(f"clingo found no answer ({finished.complaint()})")
    output = json.loads(finished.stdout)
    witness = output["Call"][-1]["Witnesses"][-1]
    objective = witness["Costs"][0] if "Costs" in witness else None
    return Claim(as_values(witness["Value"]), objective, output["Result"] == "OPTIMUM FOUND")


def optimum(case: Case, settings: Settings) -> int | None:
    return _read(process.run(_command(case, settings), settings.limit)).optimum


def refutes(case: Case, settings: Settings) -> bool:
    return process.run(_command(case, settings), settings.limit).status == _UNSATISFIABLE


def accepts(case: Case, values: Values, settings: Settings) -> bool:
    """Whether our program for the case has a solution that shows exactly these 0/1 grids."""
    rules = [f"given({atom})." for atom in as_atoms(values)]
    for name in values:
        rules.append(f":- given({name}(R,C)), not {name}(R,C).")
        rules.append(f":- {name}(R,C), not given({name}(R,C)).")
    given = settings.write("given.lp", "\n".join(rules))
    finished = process.run([*_command(case, settings), given], settings.limit)
    return finished.status != _UNSATISFIABLE and _read(finished).atoms == as_atoms(values)


def _command(case: Case, settings: Settings, program: Path | None = None) -> process.Command:
    program = program or PEERS / f"{case.model}.lp"
    facts = settings.write(f"{case.name}.lp", as_facts(case))
    clingo = process.locate("clingo", "gringo")
    return [clingo, "--outf=2", "--quiet=1", "--warn=none", *_options(program), program, facts]


@cache
def _options(program: Path) -> list[str]:
    """A program names the options that suit it in a `% options:` line."""
    return " ".join(re.findall(r"^% options:(.*)", program.read_text(), re.MULTILINE)).split()


def _read(finished: process.Finished) -> Answer:
    if finished.status not in (_SATISFIABLE, _EXHAUSTED):
        raise Failure(f"clingo found no answer ({finished.complaint()})")
    output = json.loads(finished.stdout)
    witness = output["Call"][-1]["Witnesses"][-1]
    proved = output["Result"] == "OPTIMUM FOUND"
    # clingo maximises by minimising the negated sum.
    return Answer(frozenset(witness["Value"]), abs(witness["Costs"][0]) if proved else None)
