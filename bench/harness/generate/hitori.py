"""Hitori: a Latin square in which the black cells repeat a white cell's number."""
from random import Random

from ..case import Case
from .shapes import STEPS, Cell, cells, shift


def hitori(n: int, seed: int) -> Case:
    rng = Random(seed)
    down, across = rng.sample(range(n), n), rng.sample(range(n), n)
    number = [[(r + c) % n + 1 for c in across] for r in down]
    grid = cells(n, n)
    white = set(grid)
    for cell in rng.sample(grid, len(grid)):
        touches_black = any(shift(cell, step) in grid and shift(cell, step) not in white
                            for step in STEPS)
        if not touches_black and is_connected(white - {cell}):
            white.remove(cell)
    for r, c in sorted(set(grid) - white):
        number[r][c] = rng.choice([number[s][d] for s, d in sorted(white) if s == r or d == c])
    return Case(f"hitori-{n}x{n}-seed{seed}", "hitori", {"rows": n, "cols": n, "number": number})


def is_connected(shape: set[Cell]) -> bool:
    unseen = set(shape)
    frontier = [unseen.pop()] if unseen else []
    while frontier:
        cell = frontier.pop()
        reached = {shift(cell, step) for step in STEPS} & unseen
        unseen -= reached
        frontier += reached
    return not unseen
