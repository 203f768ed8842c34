"""The published weighted cases. The tools beside them read their files and judge each answer."""
import json
import math
from dataclasses import dataclass
from pathlib import Path

from . import process
from .case import Values, as_dzn
from .failure import Failure, MissingTool, Timeout, returning_failure
from .measure import Job
from .settings import Settings
from .shared_tools import shared_tool


@dataclass(frozen=True)
class WeightedCase:
    record: Values

    @property
    def name(self) -> str:
        return str(self.record["name"])

    @property
    def optimum(self) -> int:
        return int(self.record["optimum"])


def read(settings: Settings, collection: str) -> list[WeightedCase]:
    path = settings.shared / "weighted" / f"{collection}.jsonl"
    if not path.exists():
        raise MissingTool(f"{path} not found; name the published cases' folder with --shared")
    return [WeightedCase(record) for record in shared_tool(settings, "cases").load(path)]


def job(case: WeightedCase, settings: Settings, seconds: float) -> Job:
    """Solves the case with the model that a user would write first."""

    def check(finished: process.Finished) -> None:
        if finished.status != 0:
            raise Failure(finished.complaint())
        verdict = shared_tool(settings, "cases").judge(case.record, json_lines(finished))
        if verdict != "right":
            raise (Timeout if verdict.startswith("late") else Failure)(verdict)

    model = settings.shared / "natural" / f"{case.record['model']}.mdl"
    data = settings.write(f"{case.name}.dzn", as_dzn(case.record["data"]))
    limit = str(math.ceil(1000 * seconds))
    return Job([settings.gsolve, "--json", "-t", limit, model, data], check)


def json_lines(finished: process.Finished) -> list[Values]:
    return [json.loads(line) for line in finished.stdout.splitlines()]


@returning_failure
def cpsat_ms(case: WeightedCase, python: Path, settings: Settings) -> float | str:
    """CP-SAT's own time for a proof, which leaves out starting Python and building the model."""
    building_seconds = 60
    record = {key: value for key, value in case.record.items() if key != "file"}
    cases = settings.write("cpsat.jsonl", json.dumps(record) + "\n")
    script = settings.shared / "peers" / "cpsat.py"
    finished = process.run(
        [python, script, cases, str(settings.limit)], settings.limit + building_seconds
    )
    if finished.status != 0:
        raise Failure(finished.complaint())
    _, status, objective, _, seconds, _ = finished.stdout.split()
    if status != "OPTIMAL":
        return "unproved"
    if int(objective) != case.optimum:
        raise Failure(f"proved {objective}, but the optimum is {case.optimum}")
    return 1000 * float(seconds)
