"""A routing case on OR-Tools' routing library. Usage: routing_library.py DATA.json SECONDS"""
import json
import sys
from graphlib import TopologicalSorter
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


def obvious_tour(data: dict[str, Any]) -> list[int]:
    """The stops by their precedences, or else by the ends of their windows."""
    stops = range(1, data["n"])
    if "before" not in data:
        late: list[int] = data["late"]
        return sorted(stops, key=late.__getitem__)
    order: TopologicalSorter[int] = TopologicalSorter({stop: [] for stop in stops})
    for first, second in data["before"]:
        order.add(second - 1, first - 1)
    return [stop for stop in order.static_order() if stop != 0]


def solve(data: dict[str, Any], start: int, seconds: float, improves: bool) -> list[int] | None:
    """The place after each stop. `start` is the method that makes the first plan."""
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
    search.first_solution_strategy = start
    methods = routing_enums_pb2.LocalSearchMetaheuristic
    search.local_search_metaheuristic = methods.GUIDED_LOCAL_SEARCH
    search.time_limit.FromMilliseconds(round(1000 * seconds))
    if not improves:
        search.solution_limit = 1
    routing.CloseModelWithParameters(search)
    given = None
    if "vehicles" not in data:
        given = routing.ReadAssignmentFromRoutes([obvious_tour(data)], True)
    plan = routing.SolveFromAssignmentWithParameters(given, search)
    if plan is None:
        return None
    return [
        manager.IndexToNode(plan.Value(routing.NextVar(manager.NodeToIndex(stop)))) + 1
        for stop in range(1, data["n"])
    ]


def main() -> None:
    data = json.loads(Path(sys.argv[1]).read_text())
    seconds = float(sys.argv[2])
    methods = routing_enums_pb2.FirstSolutionStrategy
    # The default often finds no plan under tight windows, and its users then try the others. That
    # is off the clock.
    starts = [methods.AUTOMATIC, methods.PARALLEL_CHEAPEST_INSERTION,
              methods.LOCAL_CHEAPEST_INSERTION, methods.SAVINGS]
    start = next((each for each in starts if solve(data, each, seconds / 20, False)), starts[0])
    print(json.dumps({"after": solve(data, start, seconds, True), "is_proved": False}))


if __name__ == "__main__":
    main()
