"""Road Runner: hills and lasers around a random circuit."""
from random import Random

from ..case import Case
from .shapes import STEPS, Cell, cells, random_loop, shift

HILL_DENSITY = 0.15
NUMBERED_SHARE = 0.2


def roadrunner(size: int, seed: int) -> Case:
    rng = Random(seed)
    span = max(3, size // 5)
    corner = rng.randrange(size - span), rng.randrange(size - span)
    road = {shift(corner, cell) for cell in random_loop(span, span, rng)}
    rest = [cell for cell in cells(size, size) if cell not in road]
    rng.shuffle(rest)
    hills = set(rest[:round(HILL_DENSITY * size * size)])
    lasers: set[Cell] = set()
    lit: set[Cell] = set()
    for cell in rest:
        if cell in hills or cell in lit:
            continue
        # No beam crosses an unlit cell, so a hill there spoils no earlier laser.
        beams = _beams(cell, hills, size)
        if beams & road:
            hills.add(cell)
        else:
            lasers.add(cell)
            lit |= beams
    ordered = sorted(hills)
    numbered = [hill for hill in ordered if rng.random() < NUMBERED_SHARE]
    data = {
        "xcoord1": list(range(1, size + 1)),
        "ycoord1": list(range(1, size + 1)),
        "hill1": [x + 1 for x, _ in ordered],
        "hill2": [y + 1 for _, y in ordered],
        "number1": [x + 1 for x, _ in numbered],
        "number2": [y + 1 for _, y in numbered],
        "number3": [sum(shift(hill, step) in lasers for step in STEPS) for hill in numbered],
    }
    return Case(f"roadrunner-{size}x{size}-seed{seed}", "roadrunner", data, optimises=True)


def _beams(laser: Cell, hills: set[Cell], size: int) -> set[Cell]:
    hit = set()
    for step in STEPS:
        cell = shift(laser, step)
        while cell not in hills and 0 <= min(cell) and max(cell) < size:
            hit.add(cell)
            cell = shift(cell, step)
    return hit
