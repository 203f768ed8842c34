"""Cases of routes, districts and sites, and one checked run of each solver on one."""
import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import process
from .case import Values, as_dzn
from .failure import Failure, MissingTool, returning_failure
from .settings import ROOT, Settings
from .shared_tools import shared_tool
from .weighted import json_lines

# A peer's limit is for its search alone, and it builds a large model slowly.
BUILDING_SECONDS = 120
PEERS = ROOT / "bench" / "peers"

# From the data and a solution's values: its cost, or None if it breaks the rules.
Pricing = Callable[[Values, Values], int | None]
Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    cost: int | None  # None with no solution.
    is_proved: bool
    seconds: float
    bound: float | None = None
    megabytes: float | None = None


def read(settings: Settings, collection: str) -> list[Values]:
    path = settings.shared / "planning" / f"{collection}.jsonl"
    if not path.exists():
        raise MissingTool(f"{path} not found; name the published cases' folder with --shared")
    return list(shared_tool(settings, "cases").load(path))


def integer_programs(settings: Settings) -> dict[str, Command]:
    """The peers on `mip.py` that the settings name."""
    peers = [("CP-SAT", settings.ortools, "cpsat"), ("SCIP", settings.scip, "scip")]
    return {name: [python, PEERS / "mip.py", word] for name, python, word in peers if python}


def _pricing(case: Values, settings: Settings) -> Pricing:
    own: Pricing | None = case.get("pricing")
    return own or shared_tool(settings, "planning").OBJECTIVES[case["model"]]


@returning_failure
def gsolve(
    case: Values, models: Path, seconds: float, settings: Settings, flags: Sequence[str] = ()
) -> Run:
    data = settings.write("case.dzn", as_dzn(case["data"]))
    limit = str(math.ceil(1000 * seconds))
    finished, kilobytes = process.run_with_peak_memory(
        [settings.gsolve, "--json", "-t", limit, *flags, models / f"{case['model']}.mdl", data],
        seconds + 1,
    )
    if finished.status != 0:
        raise Failure(finished.complaint())
    *solutions, status = lines = json_lines(finished)
    if status["status"] == "UNKNOWN":
        return Run(None, False, finished.seconds)
    if "optimum" in case:
        verdict = shared_tool(settings, "cases").judge(case, lines)
        if not verdict.startswith(("right", "late")):
            raise Failure(verdict)
    cost = solutions[-1]["objective"]
    if _pricing(case, settings)(case["data"], solutions[-1]["values"]) != cost:
        raise Failure("its solution breaks the rules, or has another cost")
    return Run(cost, status["status"] == "OPTIMAL", finished.seconds, status.get("bound", 0),
               kilobytes / 1024)


def peer(case: Values, program: Command, seconds: float, settings: Settings) -> Run | Failure:
    """A peer that runs out of memory, or far over its time, has found no solution."""
    data = settings.write("case.json", json.dumps(case["data"]))
    command = [*map(str, program), str(data), str(seconds)]
    finished = process.run_once(command, seconds + BUILDING_SECONDS, data)
    if finished.status < 0 or "MemoryError" in finished.stderr:
        return Run(None, False, finished.seconds)
    if finished.status != 0:
        return Failure(finished.complaint())
    answer = json.loads(finished.stdout)
    if None in answer.values():
        return Run(None, False, finished.seconds, answer.get("bound"))
    cost = _pricing(case, settings)(case["data"], answer)
    if cost is None:
        return Failure("its solution breaks the rules")
    if answer["is_proved"] and cost > case.get("optimum", cost):
        return Failure(f"proved {cost}, but a solution of {case['optimum']} is known")
    return Run(cost, answer["is_proved"], finished.seconds, answer.get("bound"))


def summary(run: Run | Failure) -> str | Failure:
    """The solution, and either the time of its proof or the bound."""
    if isinstance(run, Failure):
        return run
    if run.is_proved:
        return f"{run.cost:,} in {run.seconds:.2g} s"
    bound = math.ceil(max(run.bound or 0, 0) - 1e-6)
    return f"{'none' if run.cost is None else f'{run.cost:,}'} ≥ {bound:,}"


def race(case: Values, models: Path, seconds: float, settings: Settings) -> list[str | Failure]:
    """A summary for gsolve, and for each integer program. No peer may refute gsolve's bound."""
    own = gsolve(case, models, seconds, settings)
    others = [peer(case, each, seconds, settings) for each in integer_programs(settings).values()]
    costs = [run.cost for run in others if isinstance(run, Run) and run.cost is not None]
    if isinstance(own, Run) and own.bound is not None and own.bound > min(costs, default=math.inf):
        own = Failure(f"the bound {own.bound} is above a peer's solution")
    return [summary(run) for run in (own, *others)]
