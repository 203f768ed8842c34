"""Builds gsolve's command lines and reads what it prints."""
import json
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from . import process
from .case import Case, as_dzn
from .failure import Failure, returning_failure
from .judge import Judge
from .measure import ENOUGH_SECONDS, Job
from .race import Claim, Entrant
from .settings import ROOT, Settings

Statistics = dict[str, float]

STAGES = ("parse", "flatten", "encode", "solve", "check")

_STATISTIC = re.compile(r"^% (\w+): (\d+\.?\d*(?:e[-+]\d+)?)$", re.MULTILINE)
_REQUIRED = {f"{stage}_ms" for stage in STAGES} | {
    "variables", "clauses", "rounds", "encode_memory_kb"
}


def job(case: Case, settings: Settings, model: str = "", flags: Sequence[str] = ()) -> Job:
    """Solves the case with models/MODEL.mdl. Only with `-t` may the run end without a solution."""
    judge = Judge(case, settings)

    def check(finished: process.Finished) -> None:
        if finished.status != 0:
            raise Failure(finished.complaint())
        try:
            *lines, last = map(json.loads, finished.stdout.splitlines())
            solutions = [line for line in lines if line["type"] == "solution"]
            if solutions:
                judge.check(last["status"], solutions[-1])
            elif last["status"] != "UNKNOWN" or "-t" not in flags:
                raise Failure(f"no solution, status {last['status']}")
        except (ValueError, LookupError, TypeError) as error:
            raise Failure(f"unreadable output: {error!r}") from error

    source = ROOT / "models" / f"{model or case.model}.mdl"
    data = settings.write(f"{case.name}.dzn", as_dzn(case.data))
    return Job([settings.gsolve, "--json", *flags, source, data], check)


def entrant(case: Case, settings: Settings, flags: Sequence[str] = ()) -> Entrant:
    limit = ["-t", str(math.ceil(1000 * settings.limit))]
    return Entrant(job(case, settings, flags=[*limit, *flags]).command, _claim)


def _claim(finished: process.Finished) -> Claim | None:
    if finished.status != 0:
        raise Failure(finished.complaint())
    *lines, last = map(json.loads, finished.stdout.splitlines())
    solutions = [line for line in lines if line["type"] == "solution"]
    if not solutions:
        return None
    best = solutions[-1]
    return Claim(best["values"], best.get("objective"), last["status"] == "OPTIMAL")


@returning_failure
def statistics(solve: Job, settings: Settings) -> Statistics:
    """The median of each figure that `-s` prints, and `wall_ms` and `peak_mb` from outside."""
    samples: defaultdict[str, list[float]] = defaultdict(list)
    spent = 0.0
    for _ in range(settings.repeat):
        finished, kilobytes = process.run_with_peak_memory([*solve.command, "-s"], settings.limit)
        solve.check(finished)
        samples["wall_ms"].append(1000 * finished.seconds)
        samples["peak_mb"].append(kilobytes / 1024)
        for name, value in _STATISTIC.findall(finished.stderr):
            samples[name].append(float(value))
        spent += finished.seconds
        if spent >= ENOUGH_SECONDS:
            break
    if missing := _REQUIRED - samples.keys():
        raise Failure(f"-s did not print {', '.join(sorted(missing))}")
    return {name: median(values) for name, values in samples.items()}
