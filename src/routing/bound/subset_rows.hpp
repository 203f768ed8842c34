#pragma once

#include <array>

#include "routing/instance.hpp"

namespace gsolve::routing {

/// At most one route visits two of these three stops (Jepsen and others, 2008). A route that leaves
/// the scope starts counting again, which keeps the pricing quick (Pecin and others, 2017).
struct SubsetRow {
  std::array<Stop, 3> members;
  /// By stop. It includes the members.
  std::vector<uint8_t> scope;

  int weight(std::span<const Stop> route) const;
};

struct WeightedRoute {
  std::span<const Stop> stops;
  double value;
};

/// Up to `most` that the routes violate, with no stop in more than a few.
std::vector<SubsetRow> separate_subset_rows(std::span<const WeightedRoute> routes, uint32_t size,
                                            size_t most, uint64_t& work);

}  // namespace gsolve::routing
