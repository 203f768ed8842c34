"""Graphs for models/hamilton.mdl."""
import random
from dataclasses import replace

from ..case import Case


def full_grid(size: int) -> Case:
    n = size * size
    edges = [[v, v + 1] for v in range(1, n) if v % size != 0]
    edges += [[v, v + size] for v in range(1, n - size + 1)]
    return Case(f"grid-{size}x{size}", "hamilton", {"n": n, "m": len(edges), "edge": edges})


def shuffled(case: Case, seed: int) -> Case:
    """The same graph with other vertex numbers."""
    numbers = list(range(1, case.data["n"] + 1))
    random.Random(seed).shuffle(numbers)
    edges = sorted(sorted(numbers[v - 1] for v in edge) for edge in case.data["edge"])
    return replace(case, name=f"{case.name}-shuffled", data={**case.data, "edge": edges})
