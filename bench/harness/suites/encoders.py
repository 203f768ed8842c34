"""The encoders behind `--graph-encoder`, side by side."""
from collections.abc import Iterator
from dataclasses import replace
from statistics import geometric_mean

from .. import gsolve
from ..case import Case
from ..failure import Failure, Timeout
from ..instances import twelve
from ..measure import wall_ms
from ..settings import Settings
from ..table import Entry, Table, ratio

RIVALS = ("lazy", "parity", "distance", "crt", "lfsr")
LOOP_MODELS = ("masyu", "shingoki")
CAP_SECONDS = 20.0


def tables(settings: Settings) -> Iterator[Table]:
    """each --graph-encoder on the twelve instances"""
    settings = replace(settings, limit=min(settings.limit, CAP_SECONDS))
    table = Table(
        "Graph encoders",
        f"Median milliseconds for the whole process, one thread. A run is stopped at "
        f"{settings.limit:g} s and counts as that long, so a ratio marked > is a lower bound. "
        "The eager encoders lack the undirected pass, which is part of `auto`'s lead on the loops.",
        ["Instance", "auto", *RIVALS, "auto / best other", "distance / auto"],
    )
    loop_gains: list[tuple[float | None, bool]] = []
    for case in twelve(settings):
        auto = _time(case, "auto", settings)
        others = {name: _time(case, name, settings) for name in RIVALS}
        best = min((ms for ms in others.values() if isinstance(ms, float)), default=None)
        capped = isinstance(others["distance"], Timeout)
        gain = ratio(1000 * settings.limit if capped else others["distance"], auto)
        if case.model in LOOP_MODELS:
            loop_gains.append((gain, capped))
        cells = [f"> {1000 * settings.limit:,.0f}" if isinstance(ms, Timeout) else ms
                 for ms in others.values()]
        table.add(case.name, auto, *cells, ratio(auto, best), _bounded(gain, capped))
    if not table.failures():
        mean = geometric_mean(gain for gain, _ in loop_gains if gain is not None)
        table.add("Loops, geometric mean", *[None] * (len(table.columns) - 2),
                  _bounded(mean, any(capped for _, capped in loop_gains)))
    yield table


def _time(case: Case, encoder: str, settings: Settings) -> float | Failure:
    return wall_ms(gsolve.job(case, settings, flags=["--graph-encoder", encoder]), settings)


def _bounded(gain: float | None, is_lower_bound: bool) -> Entry:
    return f"> {gain:,.1f}" if is_lower_bound and gain is not None else gain
