"""Masyu and Shingoki: pearls on a random loop."""
from dataclasses import dataclass
from random import Random

from ..case import Case
from .shapes import Cell, as_grid, random_loop, shift

WHITE, BLACK = 1, 2

# Pearls to a cell, as in the paper's instances.
MASYU_DENSITY = 0.256
SHINGOKI_DENSITY = 0.21


@dataclass(frozen=True)
class Pearl:
    cell: Cell
    colour: int
    arms: list[int]


def masyu(rows: int, cols: int, seed: int) -> Case:
    rng = Random(seed)
    legal = [p for p in _pearls(rows, cols, rng) if (min(p.arms) == 1) == (p.colour == WHITE)]
    pearls = legal[:round(MASYU_DENSITY * rows * cols)]
    colours = as_grid(rows, cols, {p.cell: p.colour for p in pearls}, 0)
    data = {"rows": rows, "cols": cols, "pearl": colours}
    return Case(f"masyu-{rows}x{cols}-seed{seed}", "masyu", data)


def shingoki(rows: int, cols: int, seed: int) -> Case:
    pearls = _pearls(rows, cols, Random(seed))[:round(SHINGOKI_DENSITY * rows * cols)]
    colours = as_grid(rows, cols, {p.cell: p.colour for p in pearls}, 0)
    lengths = as_grid(rows, cols, {p.cell: sum(p.arms) for p in pearls}, 0)
    data = {"rows": rows, "cols": cols, "pearl": colours, "length": lengths}
    return Case(f"shingoki-{rows}x{cols}-seed{seed}", "shingoki", data)


def _pearls(rows: int, cols: int, rng: Random) -> list[Pearl]:
    """A pearl for every cell of a random loop, in random order."""
    loop = random_loop(rows, cols, rng)

    def arm(cell: Cell, step: Cell) -> int:
        return 1 + arm(shift(cell, step), step) if step in loop[cell] else 0

    pearls = [
        Pearl(cell, WHITE if shift(a, b) == (0, 0) else BLACK, [arm(cell, a), arm(cell, b)])
        for cell, (a, b) in loop.items()
    ]
    rng.shuffle(pearls)
    return pearls
