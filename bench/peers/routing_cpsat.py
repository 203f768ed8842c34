"""A routing case on CP-SAT, one thread. Usage: routing_cpsat.py DATA.json SECONDS"""
import json
import sys
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

Arcs = dict[tuple[int, int], Any]


def add_loads(model: Any, arcs: Arcs, data: dict[str, Any]) -> None:
    demand = data["demand"]
    load = [model.NewIntVar(amount, data["capacity"], "") for amount in demand]
    for (i, j), arc in arcs.items():
        if i and j:
            model.Add(load[j] >= load[i] + demand[j]).OnlyEnforceIf(arc)


def add_windows(model: Any, arcs: Arcs, data: dict[str, Any]) -> None:
    early, late, service = data["early"], data["late"], data.get("service", [0] * data["n"])
    start = [model.NewIntVar(*window, "") for window in zip(early, late)]
    model.Add(start[0] == early[0])
    for (i, j), arc in arcs.items():
        arrival = start[i] + service[i] + data["dist"][i][j]
        model.Add(arrival <= (start[j] if j else late[0])).OnlyEnforceIf(arc)


def add_precedences(model: Any, arcs: Arcs, data: dict[str, Any]) -> None:
    rank = [model.NewIntVar(min(i, 1), data["n"] - 1 if i else 0, "") for i in range(data["n"])]
    for (i, j), arc in arcs.items():
        if j:
            model.Add(rank[j] == rank[i] + 1).OnlyEnforceIf(arc)
    for first, second in data["before"]:
        model.Add(rank[first - 1] < rank[second - 1])


def main() -> None:
    data = json.loads(Path(sys.argv[1]).read_text())
    places = range(data["n"])
    model = cp_model.CpModel()
    arcs = {(i, j): model.NewBoolVar("") for i in places for j in places if i != j}
    listed = [(i, j, arc) for (i, j), arc in arcs.items()]
    if "vehicles" in data:
        model.AddMultipleCircuit(listed)
        model.Add(sum(arcs[0, j] for j in places[1:]) <= data["vehicles"])
    else:
        model.AddCircuit(listed)
    for name, add in (("demand", add_loads), ("early", add_windows), ("before", add_precedences)):
        if name in data:
            add(model, arcs, data)
    model.Minimize(sum(data["dist"][i][j] * arc for (i, j), arc in arcs.items()))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = float(sys.argv[2])
    solver.parameters.num_workers = 1
    # Its cuts on circuits need the full relaxation.
    solver.parameters.linearization_level = 2
    status = solver.Solve(model)
    after = None
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        after = [j + 1 for (i, j), arc in arcs.items() if i and solver.Value(arc)]
    print(json.dumps({"after": after, "is_proved": status == cp_model.OPTIMAL}))


if __name__ == "__main__":
    main()
