"""Checks the answers of the MiniZinc puzzle models, which number their cells row by row."""
from .case import Values
from .failure import Failure
from .generate.hitori import is_connected
from .generate.loops import BLACK, WHITE
from .generate.shapes import STEPS, Cell, cells, shift


def check_hitori(data: Values, answer: Values) -> None:
    grid = cells(data["rows"], data["cols"])
    white = {cell for cell, is_white in zip(grid, answer["white"], strict=True) if is_white}
    black = set(grid) - white
    for axis in (0, 1):
        if len({((r, c)[axis], data["number"][r][c]) for r, c in white}) < len(white):
            raise Failure("wrong answer: a number is repeated")
    if any(shift(cell, step) in black for cell in black for step in STEPS):
        raise Failure("wrong answer: black cells touch")
    if not is_connected(white):
        raise Failure("wrong answer: the white cells are split")


def check_masyu(data: Values, answer: Values) -> None:
    grid = cells(data["rows"], data["cols"])
    after = {cell: grid[k - 1] for cell, k in zip(grid, answer["next"], strict=True)
             if grid[k - 1] != cell}
    loop = list(after)[:1]
    while 0 < len(loop) < len(after):
        loop.append(after.get(loop[-1], loop[-1]))
    moves = [(s - r, d - c) for (r, c), (s, d) in zip(loop, loop[1:] + loop[:1])]
    if not loop or set(loop) != set(after) or after[loop[-1]] != loop[0] or set(moves) - set(STEPS):
        raise Failure("wrong answer: not one loop")
    turns = [moves[k - 1] != move for k, move in enumerate(moves)]
    fitting: dict[Cell, int] = {}
    for k, cell in enumerate(loop):
        if turns[k] != (turns[k - 1] or turns[(k + 1) % len(loop)]):
            fitting[cell] = BLACK if turns[k] else WHITE
    if any(data["pearl"][r][c] not in (0, fitting.get((r, c))) for r, c in grid):
        raise Failure("wrong answer: a pearl's rule is broken")
