"""A routing case on OR-Tools' routing library. Usage: routing_library.py DATA.json SECONDS"""
import json
import sys
from pathlib import Path
from typing import Any

from ortools.constraint_solver import pywrapcp, routing_enums_pb2


def add_windows(routing: Any, manager: Any, data: dict[str, Any]) -> None:
    early, late, service = data["early"], data["late"], data.get("service", [0] * data["n"])
    travel = [[stay + leg for leg in row] for stay, row in zip(service, data["dist"])]
    routing.AddDimension(routing.RegisterTransitMatrix(travel), max(late), max(late), False, "time")
    time = routing.GetDimensionOrDie("time")
    for stop in range(1, data["n"]):
        time.CumulVar(manager.NodeToIndex(stop)).SetRange(early[stop], late[stop])
    for vehicle in range(routing.vehicles()):
        for end in (routing.Start(vehicle), routing.End(vehicle)):
            time.CumulVar(end).SetRange(early[0], late[0])


def add_precedences(routing: Any, manager: Any, data: dict[str, Any]) -> None:
    routing.AddConstantDimension(1, data["n"], True, "rank")
    rank = routing.GetDimensionOrDie("rank")
    for pair in data["before"]:
        first, second = (rank.CumulVar(manager.NodeToIndex(stop - 1)) for stop in pair)
        routing.solver().Add(first < second)


def main() -> None:
    data = json.loads(Path(sys.argv[1]).read_text())
    manager = pywrapcp.RoutingIndexManager(data["n"], data.get("vehicles", 1), 0)
    routing = pywrapcp.RoutingModel(manager)
    # Matrices, unlike callbacks, keep Python out of the search.
    routing.SetArcCostEvaluatorOfAllVehicles(routing.RegisterTransitMatrix(data["dist"]))
    if "demand" in data:
        demand = routing.RegisterUnaryTransitVector(data["demand"])
        routing.AddDimension(demand, 0, data["capacity"], True, "load")
    if "early" in data:
        add_windows(routing, manager, data)
    if "before" in data:
        add_precedences(routing, manager, data)

    search = pywrapcp.DefaultRoutingSearchParameters()
    methods = routing_enums_pb2.LocalSearchMetaheuristic
    search.local_search_metaheuristic = methods.GUIDED_LOCAL_SEARCH
    search.time_limit.FromMilliseconds(round(1000 * float(sys.argv[2])))
    plan = routing.SolveWithParameters(search)
    after = plan and [
        manager.IndexToNode(plan.Value(routing.NextVar(manager.NodeToIndex(stop)))) + 1
        for stop in range(1, data["n"])
    ]
    print(json.dumps({"after": after, "is_proved": False}))


if __name__ == "__main__":
    main()
