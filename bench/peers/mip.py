"""Districts or facilities as an integer program, on one thread.

Usage: mip.py cpsat|scip DATA.json SECONDS
"""
import itertools
import json
import sys
from pathlib import Path
from typing import Any


class CpSat:
    def __init__(self) -> None:
        from ortools.sat.python import cp_model
        self.library, self.model, self.solver = cp_model, cp_model.CpModel(), cp_model.CpSolver()
        self.add = self.model.Add

    def bit(self) -> Any:
        return self.model.NewBoolVar("")

    def amount(self, most: int) -> Any:
        return self.model.NewIntVar(0, most, "")

    def minimise(self, cost: Any, seconds: float) -> tuple[bool, bool, float]:
        """Whether it has a solution, whether that is proved, and the bound."""
        self.model.Minimize(cost)
        self.solver.parameters.max_time_in_seconds = seconds
        self.solver.parameters.num_workers = 1
        status = self.solver.Solve(self.model)
        is_proved = status == self.library.OPTIMAL
        return (is_proved or status == self.library.FEASIBLE, is_proved,
                self.solver.BestObjectiveBound())

    def holds(self, bit: Any) -> bool:
        return bool(self.solver.Value(bit))


class Scip:
    def __init__(self) -> None:
        import pyscipopt
        self.model = pyscipopt.Model()
        self.model.hideOutput()
        self.add = self.model.addCons

    def bit(self) -> Any:
        return self.model.addVar(vtype="B")

    def amount(self, most: int) -> Any:
        return self.model.addVar(ub=most)

    def minimise(self, cost: Any, seconds: float) -> tuple[bool, bool, float]:
        self.model.setObjective(cost)
        self.model.setParam("limits/time", seconds)
        self.model.optimize()
        return (self.model.getNSols() > 0, self.model.getStatus() == "optimal",
                self.model.getDualbound())

    def holds(self, bit: Any) -> bool:
        return bool(self.model.getVal(bit) > 0.5)


Program = CpSat | Scip
Choices = list[list[Any]]


def choose_one(program: Program, items: int, options: int) -> Choices:
    choices = [[program.bit() for _ in range(options)] for _ in range(items)]
    for row in choices:
        program.add(sum(row) == 1)
    return choices


def ordered_roots(program: Program, member: Choices, people: list[int]) -> list[Any]:
    """A district's root is its most populous unit, and the labels follow their roots' order."""
    labels = range(len(member[0]))
    is_root: list[Any] = [0] * len(people)
    begun: list[Any] = [0 for _ in labels]
    for unit in sorted(range(len(people)), key=lambda unit: -people[unit]):
        before, begun = begun, [program.bit() for _ in labels]
        for label in labels:
            program.add(begun[label] >= before[label])
            program.add(begun[label] >= member[unit][label])
            program.add(begun[label] <= before[label] + member[unit][label])
            if label:
                program.add(begun[label] <= before[label - 1])
        is_root[unit] = sum(begun) - sum(before)
    return is_root


def districts(program: Program, data: dict[str, Any]) -> tuple[Choices, Any]:
    """The labelling model of Validi and Buchanan (2022), with a flow from the roots."""
    people, labels = data["people"], range(data["k"])
    member = choose_one(program, data["n"], data["k"])
    for label in labels:
        load = sum(count * row[label] for count, row in zip(people, member))
        program.add(load >= data["least"])
        program.add(load <= data["most"])
    largest = sum(total <= data["most"] for total in itertools.accumulate(sorted(people)))
    inflow = [largest * root for root in ordered_roots(program, member, people)]
    cuts = []
    for u, v in ((u - 1, v - 1) for u, v in data["edge"]):
        leaves = [program.bit() for _ in labels]
        for label in labels:
            program.add(leaves[label] >= member[u][label] - member[v][label])
        cuts.append(program.bit())
        program.add(cuts[-1] == sum(leaves))
        there, back = program.amount(largest), program.amount(largest)
        program.add(there + back <= largest * (1 - cuts[-1]))
        inflow[v] = inflow[v] + there - back
        inflow[u] = inflow[u] + back - there
    for total in inflow:
        program.add(total >= 1)
    return member, sum(cuts)


def facilities(program: Program, data: dict[str, Any]) -> tuple[Choices, Any]:
    goes = choose_one(program, data["clients"], data["sites"])
    is_open = [program.bit() for _ in range(data["sites"])]
    for site, room in enumerate(data["room"]):
        load = sum(demand * row[site] for demand, row in zip(data["demand"], goes))
        program.add(load <= room * is_open[site])
    return goes, sum(
        cost * bit for costs, bits in zip([data["rent"], *data["way"]], [is_open, *goes])
        for cost, bit in zip(costs, bits)
    )


def main() -> None:
    program: Program = CpSat() if sys.argv[1] == "cpsat" else Scip()
    data = json.loads(Path(sys.argv[2]).read_text())
    name, build = ("district", districts) if "people" in data else ("site", facilities)
    choices, cost = build(program, data)
    has_solution, is_proved, bound = program.minimise(cost, float(sys.argv[3]))
    chosen = [
        1 + [program.holds(bit) for bit in row].index(True) for row in choices
    ] if has_solution else None
    print(json.dumps({name: chosen, "is_proved": is_proved, "bound": bound}))


if __name__ == "__main__":
    main()
