"""Boards to split into a dozen connected plots of bounded sizes."""
from random import Random

from ..case import Case
from .shapes import STEPS, Cell, as_grid, cells, shift

PLOTS = 12

# What is told of each plot: its given cells, its wells, and the slack in its size.
FAMILIES = {"one": (1, 0, 0), "two": (2, 0, 1), "matched": (1, 1, 1), "unplaced": (0, 1, 0)}


def plots(family: str, n: int, seed: int) -> Case:
    rng = Random(seed)
    given_cells, wells, slack = FAMILIES[family]
    parts = [rng.sample(part, len(part)) for part in _split(n, rng)]
    given = {cell: k for k, part in enumerate(parts, 1) for cell in part[:given_cells]}
    return Case(f"plots-{family}-{n}x{n}-seed{seed}", "plots", {
        "rows": n, "cols": n, "plots": PLOTS,
        "least": [len(part) - slack for part in parts],
        "most": [len(part) + slack for part in parts],
        "given": as_grid(n, n, given, 0),
        "wells": as_grid(n, n, {part[-1]: wells for part in parts}, 0),
    })


def _split(n: int, rng: Random) -> list[list[Cell]]:
    """Plots of two cells or more, each grown from its newest cells so that they wind."""
    while True:
        parts = [[cell] for cell in rng.sample(cells(n, n), PLOTS)]
        free = set(cells(n, n)) - {part[0] for part in parts}
        while free:
            part = rng.choice(parts)
            for cell in reversed(part):
                if near := [shift(cell, step) for step in STEPS if shift(cell, step) in free]:
                    part.append(rng.choice(near))
                    free.remove(part[-1])
                    break
        if all(len(part) >= 2 for part in parts):
            return parts
