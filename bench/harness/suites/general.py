"""Classic problems, against a constraint solver and an answer-set solver."""
from collections.abc import Iterator

from .. import clingo, gsolve, minizinc
from ..generate.general import job_shop, knights_tour, queens, sudoku, tsp
from ..race import race
from ..settings import Settings
from ..table import Table, ratio


def tables(settings: Settings) -> Iterator[Table]:
    """Sudoku, queens, job shop, TSP and knight's tour against Gecode and clingo"""
    table = Table(
        "General problems",
        f"Median wall time of the whole process, one thread, at most {settings.limit:g} s. "
        "A ratio above 1 favours gsolve.",
        ["Instance", "optimum", "gsolve ms", "Gecode ms", "clingo ms",
         "Gecode / gsolve", "clingo / gsolve"],
    )
    cases = [
        sudoku(5, seed=1), queens(100), job_shop(6, seed=1), job_shop(10, seed=1),
        tsp(30, seed=1), knights_tour(30),
    ]
    for case in cases:
        teams = [
            [gsolve.entrant(case, settings)],
            [minizinc.entrant(case, settings)],
            clingo.entrants(case, settings),
        ]
        (ours, *peers), optimum = race(case, teams, settings)
        table.add(case.name, optimum, ours, *peers, *(ratio(peer, ours) for peer in peers))
    yield table
