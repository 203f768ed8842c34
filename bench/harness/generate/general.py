"""Classic problems that are not grid puzzles."""
import math
from random import Random

from ..case import Case

GIVEN_SHARE = 0.45


def sudoku(box: int, seed: int) -> Case:
    rng = Random(seed)
    size = box * box

    def shuffled_lines() -> list[int]:
        bands = rng.sample(range(box), box)
        return [band * box + line for band in bands for line in rng.sample(range(box), box)]

    rows, cols, numbers = shuffled_lines(), shuffled_lines(), rng.sample(range(1, size + 1), size)
    kept = set(rng.sample(range(size * size), round(GIVEN_SHARE * size * size)))
    given = [
        [numbers[(r % box * box + r // box + c) % size] if r * size + c in kept else 0
         for c in cols]
        for r in rows
    ]
    return Case(f"sudoku-{size}x{size}-seed{seed}", "sudoku", {"box": box, "given": given})


def queens(n: int) -> Case:
    return Case(f"queens-{n}", "queens", {"n": n})


def job_shop(size: int, seed: int) -> Case:
    rng = Random(seed)
    data = {
        "jobs": size,
        "machines": size,
        "machine": [rng.sample(range(1, size + 1), size) for _ in range(size)],
        "duration": [[rng.randint(1, 99) for _ in range(size)] for _ in range(size)],
    }
    return Case(f"job_shop-{size}x{size}-seed{seed}", "job_shop", data, optimises=True)


def tsp(n: int, seed: int) -> Case:
    cities = [divmod(place, 100) for place in Random(seed).sample(range(100 * 100), n)]
    dist = [[round(math.dist(a, b)) for b in cities] for a in cities]
    return Case(f"tsp-{n}-seed{seed}", "tsp", {"n": n, "dist": dist}, optimises=True)


def knights_tour(n: int) -> Case:
    return Case(f"knights_tour-{n}x{n}", "knights_tour", {"n": n})
