"""MiniZinc with Gecode, as a peer to time."""
import json
import math

from . import process
from .case import Case, as_dzn
from .failure import Failure
from .horizon import greedy_horizon
from .race import Claim, Entrant
from .settings import ROOT, Settings

# MiniZinc and Gecode each round the time left, and must not stop short of the harness's limit.
_SLACK_MS = 100


def entrant(case: Case, settings: Settings) -> Entrant:
    data = dict(case.data)
    if case.model == "job_shop":
        data["horizon"] = greedy_horizon(data)
    command: process.Command = [
        process.locate("minizinc", "minizinc"), "--solver", "gecode", "--random-seed", "1",
        "--time-limit", str(math.ceil(1000 * settings.limit) + _SLACK_MS),
        "--output-mode", "json", "--output-objective", *(["-a"] if case.optimises else []),
        ROOT / "bench" / "peers" / f"{case.model}.mzn",
        settings.write(f"{case.name}-minizinc.dzn", as_dzn(data)),
    ]
    return Entrant(command, _claim)


def _claim(finished: process.Finished) -> Claim | None:
    if finished.status != 0:
        raise Failure(finished.complaint())
    *solutions, ending = finished.stdout.split("----------\n")
    if not solutions:
        return None
    values = json.loads(solutions[-1])
    return Claim(values, values.get("_objective"), "==========" in ending)
