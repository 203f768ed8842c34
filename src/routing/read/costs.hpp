#pragma once

#include "routing/read/tariffs.hpp"

namespace gsolve::routing {

/// What a route pays for the value that a family has at its last stop.
struct Finish {
  uint32_t family = kNone;
  /// By last stop: what is added to the value. The price is on what that leaves above 0.
  std::map<Stop, int64_t> offsets = {};
  /// The price of a unit, unless it counts toward the peak.
  int64_t weight = 0;

  bool operator==(const Finish&) const = default;
};

/// A lower bound on the objective, negated if that is maximised.
struct Costs {
  /// It has no rest.
  Tariff tariff;
  /// By family and vertex. Their values are the family's.
  std::map<std::pair<uint32_t, uint32_t>, std::vector<Ramp>> ramps;
  /// By the depot at which the route ends.
  std::map<uint32_t, Finish> finishes;
  /// With their vehicles.
  std::vector<std::pair<uint32_t, Meter>> meters;
  int64_t peak_weight = 0;
  /// Whether it has something for each part of the objective.
  bool is_whole = true;
};

Costs read_costs(const Survey& survey, TariffReader& tariffs);

}  // namespace gsolve::routing
