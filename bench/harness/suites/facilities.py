"""Capacitated facility location: a weighted model with no graph."""
import math
import random
from collections.abc import Iterator

from .. import planning
from ..case import Values
from ..settings import ROOT, Settings
from ..table import Table

SITES = 30
CLIENTS = 100
SECONDS = 10
# The sites' room in all, as a multiple of the demand.
SLACKS = (1.5, 2, 3, 5)
SEEDS = (1, 2)


def tables(settings: Settings) -> Iterator[Table]:
    """facility location, against CP-SAT and SCIP"""
    seconds = min(SECONDS, settings.limit)
    table = Table(
        "Facility location",
        f"{SITES} sites and {CLIENTS} clients, seeded. The cost after one run of {seconds:g} s on "
        "one thread: *in* gives the time to a proof, and ≥ the bound.",
        ["Room / demand", "seed", "gsolve", *planning.integer_programs(settings)],
    )
    for slack in SLACKS:
        for seed in SEEDS:
            case = {"model": "facilities", "data": _data(slack, seed), "pricing": _cost}
            table.add(f"{slack:g}", seed,
                      *planning.race(case, ROOT / "bench" / "models", seconds, settings))
    yield table


def _data(slack: float, seed: int) -> Values:
    """Points in a square, where larger sites cost less for their room."""
    chance = random.Random(seed)
    places = [(chance.random(), chance.random()) for _ in range(SITES + CLIENTS)]
    demand = [chance.randint(5, 35) for _ in range(CLIENTS)]
    sizes = [chance.randint(10, 160) for _ in range(SITES)]
    return {
        "sites": SITES,
        "clients": CLIENTS,
        "demand": demand,
        "room": [round(size * slack * sum(demand) / sum(sizes)) for size in sizes],
        "rent": [round(chance.uniform(0, 90) + 50 * math.sqrt(size)) for size in sizes],
        "way": [
            [round(10 * amount * math.dist(client, site)) for site in places[:SITES]]
            for amount, client in zip(demand, places[SITES:])
        ],
    }


def _cost(data: Values, answer: Values) -> int | None:
    loads = [0] * data["sites"]
    for amount, site in zip(data["demand"], answer["site"], strict=True):
        loads[site - 1] += amount
    is_open = answer.get("open", loads)
    if any(load > room * bool(on) for load, room, on in zip(loads, data["room"], is_open)):
        return None
    ways = sum(row[site - 1] for row, site in zip(data["way"], answer["site"]))
    return int(ways + sum(rent for rent, on in zip(data["rent"], is_open) if on))
