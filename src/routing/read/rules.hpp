#pragma once

#include "routing/read/tariffs.hpp"

namespace gsolve::routing {

/// What the constraints that no star decides say of the routes.
struct Rules {
  /// A bound that a vehicle puts on one variable.
  struct Window {
    uint32_t vehicle;
    Difference bound;
  };

  /// With their vehicles.
  std::vector<std::pair<uint32_t, Meter>> meters;
  /// By the stop that they are about.
  std::multimap<Stop, Window> windows;
  /// Vehicles, and stops that they may not serve.
  std::set<std::pair<uint32_t, Stop>> bans;
  std::vector<StopPair> together;
  std::vector<StopPair> apart;
};

/// Reads the limits on the number of routes, which the other rules depend on.
void limit_routes(const Survey& survey, TariffReader& tariffs, std::vector<Vehicle>& vehicles);
Rules read_rules(const Survey& survey, TariffReader& tariffs);

}  // namespace gsolve::routing
