#pragma once

#include <array>

#include "params/context.hpp"
#include "routing/instance.hpp"

namespace gsolve::routing {

/// The search looks at no more loads of a fleet, and no more resources.
constexpr size_t kMostMeasures = 8;

/// The ways in which a plan can break rules. Each has a price that adapts.
enum Breach : size_t {
  kOverload = 0,
  kWarp = kMostMeasures,
  kMissingArc = 2 * kMostMeasures,
  /// A stop that is not visited, or a vehicle that is not used, though it must be.
  kShortfall,
  kOtherRule,
  kBreaches
};
using Breaches = std::array<double, kBreaches>;

/// An instance as the local search reads it. Every arc exists here, and a missing one is dear.
struct Terrain {
  struct Roads {
    const int64_t* into(Stop stop) const { return (to.size() > 0 ? to : from).row(stop); }

    Matrix from;
    /// Its transpose, unless that is the same.
    Matrix to;
    /// By resource. A missing arc's takes the route past the window.
    std::vector<Matrix> transits;
    std::vector<uint8_t> is_served;
    bool has_missing_arcs = false;
  };
  enum Relation : uint8_t { kFree = 0, kBefore = 1, kAfter = 2, kApart = kBefore | kAfter };

  Terrain(const Instance& given, const Params& params);
  void price_missing_arcs(int64_t price);

  const Instance& instance;
  /// By fleet.
  std::vector<Roads> roads;
  /// How the second must stand to the first, on a route that has both. Empty if there are no rules.
  Square<uint8_t> relations;
  // These three are by stop.
  std::vector<uint8_t> has_relations;
  /// The nearest first, which is the stop itself.
  std::vector<std::vector<Stop>> neighbours;
  /// Those that must be on one route. It is empty for a stop with no such rule.
  std::vector<std::vector<Stop>> groups;
  /// By stop: about the least that it can add to a route.
  std::vector<double> least_detours;
  /// By stop: the least that it adds to a fleet's first load.
  std::vector<int64_t> least_demands;
  /// Each gives the stops an order in which to insert them. An empty one leaves that to chance.
  std::vector<std::vector<double>> priorities;
  /// What a short detour costs.
  double scale = 1;
  /// The prices that the search starts with.
  Breaches prices{};
  int64_t missing_arc_price = 0;

 private:
  void add_roads(const Fleet& fleet);
  void add_rules();
  void find_neighbours(size_t most);
  void add_priorities();
};

}  // namespace gsolve::routing
