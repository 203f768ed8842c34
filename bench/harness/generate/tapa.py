"""Tapa: clues beside a random wall."""
from random import Random

from ..case import Case
from .shapes import Cell, as_grid, blocks_around, cells, grow

# Clues to a cell, as in the paper's instances.
DENSITY = 0.18

# Without cells kept white the wall is so dense that most clues are 7 or 8.
GAP_DENSITY = 0.2


def tapa(rows: int, cols: int, seed: int) -> Case:
    rng = Random(seed)
    gaps = {cell for cell in cells(rows, cols) if rng.random() < GAP_DENSITY}
    wall = grow(rows, cols, rng, lambda p, grown: p not in gaps and _leaves_no_square(p, grown))
    white = [cell for cell in cells(rows, cols) if cell not in wall]
    rng.shuffle(white)
    clues = {
        cell: int("".join(map(str, sorted(blocks_around(cell, wall)))) or "0")
        for cell in white[:round(DENSITY * rows * cols)]
    }
    data = {"rows": rows, "cols": cols, "clue": as_grid(rows, cols, clues, -1)}
    return Case(f"tapa-{rows}x{cols}-seed{seed}", "tapa", data)


def _leaves_no_square(cell: Cell, wall: set[Cell]) -> bool:
    r, c = cell
    return not any(
        {(other_r, c), (r, other_c), (other_r, other_c)} <= wall
        for other_r in (r - 1, r + 1)
        for other_c in (c - 1, c + 1)
    )
