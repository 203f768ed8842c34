"""The published routing cases, and one checked run of each solver on one."""
import json
import math
from dataclasses import dataclass

from . import process
from .case import Values, as_dzn
from .failure import Failure, MissingTool, returning_failure
from .settings import ROOT, Settings
from .shared_tools import shared_tool
from .weighted import json_lines

# A peer's limit is for its search alone, and it builds a large model slowly.
BUILDING_SECONDS = 120


@dataclass(frozen=True)
class Run:
    excess: float | None  # Percent over the best known plan; None with no plan.
    is_proved: bool
    seconds: float
    shortfall: float | None = None  # Percent by which the bound is under that plan.
    megabytes: float | None = None


def read(settings: Settings, collection: str) -> list[Values]:
    path = settings.shared / "planning" / f"{collection}.jsonl"
    if not path.exists():
        raise MissingTool(f"{path} not found; name the published cases' folder with --shared")
    return list(shared_tool(settings, "cases").load(path))


def _excess(case: Values, cost: int) -> float:
    return float(100 * (cost - case["optimum"]) / case["optimum"])


@returning_failure
def gsolve(case: Values, models: str, seconds: float, settings: Settings) -> Run:
    """`models` is a folder of the models that a user would write first."""
    model = settings.shared / models / f"{case['model']}.mdl"
    data = settings.write("case.dzn", as_dzn(case["data"]))
    limit = str(math.ceil(1000 * seconds))
    finished, kilobytes = process.run_with_peak_memory(
        [settings.gsolve, "--json", "-t", limit, model, data], seconds + 1
    )
    if finished.status != 0:
        raise Failure(finished.complaint())
    *solutions, status = lines = json_lines(finished)
    if status["status"] == "UNKNOWN":
        return Run(None, False, finished.seconds)
    verdict = shared_tool(settings, "cases").judge(case, lines)
    if not verdict.startswith(("right", "late")):
        raise Failure(verdict)
    return Run(
        _excess(case, solutions[-1]["objective"]), status["status"] == "OPTIMAL", finished.seconds,
        0 - _excess(case, status.get("bound", 0)), kilobytes / 1024,
    )


def peer(case: Values, script: str, seconds: float, settings: Settings) -> Run | Failure:
    """A peer that runs out of memory, or far over its time, has found no plan."""
    if settings.ortools is None:
        raise MissingTool("name a Python that has OR-Tools with --ortools")
    data = settings.write("case.json", json.dumps(case["data"]))
    command = [settings.ortools, ROOT / "bench" / "peers" / script, data, str(seconds)]
    finished = process.run_once(list(map(str, command)), seconds + BUILDING_SECONDS, data)
    if finished.status < 0 or "MemoryError" in finished.stderr:
        return Run(None, False, finished.seconds)
    if finished.status != 0:
        return Failure(finished.complaint())
    answer = json.loads(finished.stdout)
    if answer["after"] is None:
        return Run(None, False, finished.seconds)
    cost = shared_tool(settings, "planning").routing(case["data"], answer)
    if cost is None:
        return Failure("its plan breaks the rules")
    if answer["is_proved"] and cost > case["optimum"]:
        return Failure(f"proved {cost}, but a plan of {case['optimum']} is known")
    return Run(_excess(case, cost), answer["is_proved"], finished.seconds)
