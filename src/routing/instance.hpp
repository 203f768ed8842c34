#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "support/arithmetic.hpp"

/// Vehicle routing. `read/` finds an instance in a model, `search/` looks for its plans, and
/// `bound/` proves what they must cost.
namespace gsolve::routing {

/// Stops count from 1. Each fleet has its own depot, which is 0.
using Stop = uint32_t;
/// Without the depot.
using Route = std::vector<Stop>;
using StopPair = std::pair<Stop, Stop>;

/// No cost of an arc and no amount of a resource is larger, so sums along routes fit in 64 bits.
constexpr int64_t kLargest = int64_t{1} << 46;
constexpr int64_t kNoArc = INT64_MAX / 4;

template <typename Cell>
class Square {
 public:
  Square() = default;
  Square(uint32_t size, Cell fill) : size_(size), cells_(size_t{size} * size, fill) {}

  uint32_t size() const { return size_; }
  Cell& operator()(Stop from, Stop to) { return cells_[size_t{from} * size_ + to]; }
  const Cell& operator()(Stop from, Stop to) const { return cells_[size_t{from} * size_ + to]; }
  const Cell* row(Stop from) const { return &cells_[size_t{from} * size_]; }
  Square transposed() const {
    Square result = *this;
    for (Stop from = 0; from < size_; ++from) {
      for (Stop to = 0; to < from; ++to) std::swap(result(from, to), result(to, from));
    }
    return result;
  }
  bool operator==(const Square&) const = default;

 private:
  uint32_t size_ = 0;
  std::vector<Cell> cells_;
};
using Matrix = Square<int64_t>;

/// A limit on a route that does not depend on its order. No demand is negative.
struct Load {
  std::vector<int64_t> demand;
  int64_t capacity = 0;

  bool operator==(const Load&) const = default;
};

/// Costs `weight` for each unit by which a value passes `due`.
struct Ramp {
  int64_t weight;
  int64_t due;

  Wide at(int64_t value) const { return value > due ? Wide{weight} * (value - due) : 0; }
  bool operator==(const Ramp&) const = default;
};

/// A value that starts at 0, gains each arc's transit, and waits for each stop's `early`. It may
/// not pass a stop's `late`, nor the depot's when it is back.
struct Resource {
  Matrix transit;
  std::vector<int64_t> early;
  std::vector<int64_t> late;
  /// Whether an arc between two stops has a negative transit.
  bool may_fall = false;
  /// By stop, or empty. Those of the depot are on the route's finish.
  std::vector<std::vector<Ramp>> ramps = {};
  /// By last stop, or empty: what the finish adds to the value there.
  std::vector<int64_t> finish = {};
  /// Whether the finish counts toward the peak.
  bool is_peak = false;

  bool has_costs() const { return is_peak || !ramps.empty(); }
  Wide ramps_at(Stop stop, int64_t value) const;
  bool operator==(const Resource&) const = default;
};

/// Vehicles that are alike.
struct Fleet {
  /// The routes that are not empty.
  uint32_t least = 0;
  uint32_t most = 0;
  Matrix cost;
  std::vector<Load> loads = {};
  std::vector<Resource> resources = {};

  bool has_arc(Stop from, Stop to) const { return cost(from, to) != kNoArc; }
  /// By stop: whether it has an arc in and an arc out.
  std::vector<uint8_t> served() const;
};

struct Trip {
  uint32_t fleet = 0;
  Route stops;

  auto operator<=>(const Trip&) const = default;
};
/// No trip is empty.
using Plan = std::vector<Trip>;

/// A relaxation of a model: each solution follows some plan, and costs at least what that does.
struct Instance {
  /// The stops and the depot.
  uint32_t size = 1;
  std::vector<uint8_t> is_optional;
  std::vector<Fleet> fleets;
  /// On a route that has both, the first comes before the second.
  std::vector<StopPair> orders;
  /// The two share a route, or both are left out.
  std::vector<StopPair> together;
  std::vector<StopPair> apart;
  /// A plan costs the offset, its arcs and ramps, and this much for each unit of the peak: the
  /// greatest finish that counts, or 0.
  int64_t peak_weight = 0;
  Wide offset = 0;

  uint32_t most_routes() const;
  bool has_optional_stops() const;
  /// Whether one route must visit every stop.
  bool is_tour() const { return fleets.size() == 1 && most_routes() == 1 && !has_optional_stops(); }
  /// No plan costs more.
  Wide ceiling() const;
};

struct TripCost {
  Wide cost = 0;
  int64_t peak = 0;
};

/// These two are the definition. Each is empty if a rule is broken.
std::optional<TripCost> cost_of(const Instance& instance, const Trip& trip);
std::optional<Wide> cost_of(const Instance& instance, const Plan& plan);

/// Calls `visit` with each arc of a route that is not empty, those at the depot too.
template <typename Visit>
void for_each_arc(std::span<const Stop> route, Visit visit) {
  Stop last = 0;
  for (const Stop stop : route) visit(std::exchange(last, stop), stop);
  visit(last, Stop{0});
}

}  // namespace gsolve::routing
