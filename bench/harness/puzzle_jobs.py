"""Runs of gsolve and clingo on grid puzzles, which may have more answers than the recorded one."""
import json
import re
from collections.abc import Callable, Sequence

from . import gsolve, process
from .case import Case, Values, numbered
from .clingo import PEERS
from .facts import as_facts
from .failure import Failure
from .measure import Job
from .puzzle_rules import RULES, Cell, cells_of, obeys
from .settings import Settings
from .shared_tools import shared_tool

Chosen = dict[str, set[Cell]]

# For the programs that read one grid of clues: its name, and its value for no clue.
_CLUES = {"slitherlink": ("clue", -1), "nurikabe": ("clue", 0), "yin_yang": ("stone", 0)}


def by_gsolve(case: Case, settings: Settings, flags: Sequence[str] = ()) -> Job:
    def read(output: str) -> Chosen:
        return {name: cells_of(grid) for name, grid in _values(output).items()}

    command = gsolve.job(case, settings, flags=flags).command
    if case.model not in RULES:
        return judged_by(shared_tool(settings, "rules").RULES[case.model], case, command)
    return _job(command, (0,), lambda output: obeys(case, read(output)))


def judged_by(
    rules: Callable[[Values, Values], bool], case: Case, command: process.Command
) -> Job:
    """A run of gsolve whose shown values must pass `rules`, which takes the data first."""
    return _job(command, (0,), lambda output: rules(case.data, _values(output)))


def _values(output: str) -> Values:
    values: Values = json.loads(output.splitlines()[0])["values"]
    return values


def by_clingo(case: Case, settings: Settings) -> list[Job]:
    """Our program for the case, once for each of its `% try:` lines of options."""
    program = PEERS / f"{case.model}.lp"
    facts = settings.write(f"{case.name}.lp", _facts(case))
    command = [process.locate("clingo", "gringo"), "--outf=2", "--warn=none", program, facts]

    def lines(label: str) -> list[str]:
        return re.findall(rf"^% {label}:(.*)", program.read_text(), re.MULTILINE)

    def read(output: str) -> Chosen:
        chosen: Chosen = {}
        for atom in json.loads(output)["Call"][-1]["Witnesses"][-1]["Value"]:
            name, row, column = re.findall(r"\w+", atom)
            chosen.setdefault(name, set()).add((int(row), int(column)))
        return chosen

    usual = " ".join(lines("options")).split()
    return [
        _job([*map(str, command), *usual, *options.split()], (10, 30),
             lambda output: obeys(case, read(output)))
        for options in lines("try") or [""]
    ]


def solutions_by_clingo(case: Case, settings: Settings) -> int:
    """0, 1, or 2 for any more than that."""
    command = [*by_clingo(case, settings)[0].command, "--models=2", "--project"]
    finished = process.run(command, settings.limit)
    if finished.status not in (10, 20, 30):
        raise Failure(f"clingo: {finished.complaint()}")
    return int(json.loads(finished.stdout)["Models"]["Number"])


def _facts(case: Case) -> str:
    if case.model not in _CLUES:
        return as_facts(case)
    name, blank = _CLUES[case.model]
    clues = [f"{name}({r},{c},{n}).\n" for r, c, n in numbered(case.data[name]) if n != blank]
    return f"size({case.data['rows']},{case.data['cols']}).\n" + "".join(clues)


def _job(
    command: process.Command, statuses: tuple[int, ...], is_right: Callable[[str], bool]
) -> Job:
    def check(finished: process.Finished) -> None:
        if finished.status not in statuses:
            raise Failure(finished.complaint())
        try:
            if not is_right(finished.stdout):
                raise Failure("the answer breaks the rules")
        except (ValueError, LookupError, TypeError) as error:
            raise Failure(f"no readable answer: {error!r}") from error

    return Job(command, check)
