"""Random shapes on a grid. Cells count from 0."""
from collections.abc import Callable, Mapping
from itertools import product
from random import Random

from ..case import Grid

Cell = tuple[int, int]

STEPS = ((-1, 0), (0, 1), (1, 0), (0, -1))
RING = ((-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1))


def cells(rows: int, cols: int) -> list[Cell]:
    return list(product(range(rows), range(cols)))


def shift(cell: Cell, step: Cell) -> Cell:
    return cell[0] + step[0], cell[1] + step[1]


def as_grid(rows: int, cols: int, entries: Mapping[Cell, int], blank: int) -> Grid:
    return [[entries.get((r, c), blank) for c in range(cols)] for r in range(rows)]


def blocks_around(cell: Cell, shape: set[Cell]) -> list[int]:
    """The lengths of the runs of the shape's cells among the eight neighbours."""
    ring = "".join("#" if shift(cell, step) in shape else " " for step in RING)
    before, _, after = ring.partition(" ")
    return [len(run) for run in (after + before).split()]


def grow(rows: int, cols: int, rng: Random, fits: Callable[[Cell, set[Cell]], bool]) -> set[Cell]:
    """A connected shape, grown from the middle by cells that fit until none does."""
    shape: set[Cell] = set()
    frontier = [(rows // 2, cols // 2)]
    while frontier:
        # Favouring recent cells gives winding corridors rather than a star.
        cell = frontier.pop(-1 - rng.randrange(min(len(frontier), 6)))
        inside = 0 <= cell[0] < rows and 0 <= cell[1] < cols
        if inside and cell not in shape and (not shape or fits(cell, shape)):
            shape.add(cell)
            frontier += [shift(cell, step) for step in STEPS]
    return shape


def random_loop(rows: int, cols: int, rng: Random) -> dict[Cell, list[Cell]]:
    """The two steps that leave each cell of one loop, the outline of a shape without holes."""

    def keeps_thin(face: Cell, faces: set[Cell]) -> bool:
        blocks = blocks_around(face, faces)
        return len(blocks) == 1 and blocks[0] <= 3

    faces = grow(rows - 1, cols - 1, rng, keeps_thin)
    loop = {}
    for r, c in cells(rows, cols):
        # Clockwise from the upper left, so that step i runs between faces i and i + 1.
        corner = [face in faces for face in ((r - 1, c - 1), (r - 1, c), (r, c), (r, c - 1))]
        if steps := [STEPS[i] for i in range(4) if corner[i] != corner[(i + 1) % 4]]:
            loop[r, c] = steps
    return loop
