// Between plans and the arcs of the wiring.

#include <algorithm>

#include "routing/read/reading.hpp"

namespace gsolve::routing {
namespace {

class ArcPlanner {
 public:
  explicit ArcPlanner(const Reading& reading)
      : wiring_(reading.wiring),
        garage_(reading.garage),
        conditions_(reading.conditions),
        routes_(reading.garage.vehicles.size()) {}

  std::optional<std::vector<uint32_t>> run(Plan plan) {
    // A model that orders its vehicles mostly does so by their first stops, the idle ones last.
    std::ranges::sort(plan);
    for (const Trip& trip : plan) {
      if (!assign(trip, &Vehicle::least) && !assign(trip, &Vehicle::most)) return {};
    }
    for (uint32_t layer = 0; layer < wiring_.layers.size(); ++layer) {
      std::vector<uint32_t> members;
      for (uint32_t number = 0; number < garage_.vehicles.size(); ++number) {
        const Vertex& depot = wiring_.vertices[garage_.vehicles[number].depot];
        if (depot.layer == layer && (!routes_[number].empty() || !depot.may_idle))
          members.push_back(number);
      }
      const auto is_shared = [this](uint32_t number) {
        return wiring_.vertices[garage_.vehicles[number].depot].is_shared;
      };
      const bool returns = wiring_.layers[layer].returns || std::ranges::any_of(members, is_shared);
      if (!(returns ? add_round_trips(members) : add_circuit(members))) return {};
    }
    return std::move(arcs_);
  }

 private:
  bool assign(const Trip& trip, uint32_t Vehicle::*limit) {
    for (size_t number = 0; number < routes_.size(); ++number) {
      const Vehicle& vehicle = garage_.vehicles[number];
      if (vehicle.fleet == trip.fleet && routes_[number].size() < vehicle.*limit)
        return routes_[number].push_back(&trip.stops), true;
    }
    return false;
  }

  bool add(uint32_t tail, uint32_t head) {
    const uint32_t arc = tail != kNone && head != kNone ? wiring_.arc_between(tail, head) : kNone;
    if (arc == kNone || conditions_.is_impossible[arc] != 0) return false;
    arcs_.push_back(arc);
    return true;
  }

  /// Returns the last vertex, or kNone.
  uint32_t add_stops(const Vehicle& vehicle, const Route& route) {
    uint32_t last = vehicle.depot;
    for (const Stop stop : route) {
      const uint32_t vertex = garage_.vertex(vehicle.layer, stop);
      if (!add(std::exchange(last, vertex), vertex)) return kNone;
    }
    return last;
  }

  bool add_round_trips(const std::vector<uint32_t>& members) {
    for (const uint32_t number : members) {
      const Vehicle& vehicle = garage_.vehicles[number];
      for (const Route* route : routes_[number]) {
        if (!add(add_stops(vehicle, *route), vehicle.depot)) return false;
      }
    }
    return true;
  }

  /// Each route ends at the next depot that it may, and the last at the first.
  bool add_circuit(std::vector<uint32_t> left) {
    if (left.empty()) return true;
    std::ranges::rotate(left, left.begin() + 1);
    for (uint32_t number = left.back(); !left.empty();) {
      const Vehicle& vehicle = garage_.vehicles[number];
      const uint32_t last =
          routes_[number].empty() ? vehicle.depot : add_stops(vehicle, *routes_[number][0]);
      const auto end = left.size() > 1 ? left.end() - 1 : left.end();
      const auto find_next = [&](bool is_strict) {
        return std::find_if(left.begin(), end, [&](uint32_t other) {
          const uint32_t depot = garage_.vehicles[other].depot;
          return (!is_strict || std::ranges::count(vehicle.ends, depot) > 0) && add(last, depot);
        });
      };
      auto next = find_next(true);
      if (next == end) next = find_next(false);
      if (next == end) return false;
      number = *next;
      left.erase(next);
    }
    return true;
  }

  const Wiring& wiring_;
  const Garage& garage_;
  const Conditions& conditions_;
  /// By vehicle.
  std::vector<std::vector<const Route*>> routes_;
  std::vector<uint32_t> arcs_;
};

}  // namespace

std::optional<std::vector<uint32_t>> arcs_along(const Reading& reading, Plan plan) {
  return ArcPlanner(reading).run(std::move(plan));
}

Plan plan_along(const Reading& reading, std::span<const uint32_t> arcs) {
  const Garage& garage = reading.garage;
  std::vector<Stop> next(garage.size);
  std::vector<uint32_t> fleets(garage.size);
  std::vector<uint8_t> is_touched(garage.size);
  std::vector<uint8_t> is_follower(garage.size);
  for (const uint32_t arc : arcs) {
    const auto [tail, head, chosen] = reading.wiring.arcs[arc];
    const Stop from = garage.stops[tail];
    const Stop to = garage.stops[head];
    is_touched[from] = is_touched[to] = 1;
    if (from == 0 && to != 0 && garage.vehicles[garage.starters[tail]].fleet != kNone)
      fleets[to] = garage.vehicles[garage.starters[tail]].fleet;
    if (from == 0 || to == 0 || next[from] != 0 || is_follower[to] != 0) continue;
    next[from] = to;
    is_follower[to] = 1;
  }
  Plan plan;
  for (Stop first = 1; first < garage.size; ++first) {
    if (is_touched[first] == 0 || is_follower[first] != 0) continue;
    Trip& trip = plan.emplace_back(Trip{fleets[first], {}});
    for (Stop stop = first; stop != 0; stop = next[stop]) trip.stops.push_back(stop);
  }
  return plan;
}

}  // namespace gsolve::routing
