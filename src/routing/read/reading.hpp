#pragma once

#include <memory>

#include "routing/read/garage.hpp"

namespace gsolve::routing {

/// The routing instance in a model, and what ties the two together.
struct Reading {
  Instance instance;
  Wiring wiring;
  Conditions conditions;
  Garage garage;
  /// Rows that may give a variable its value, each with that variable.
  std::vector<std::pair<Term, Row>> definitions;
  /// Whether the instance has something for each part of the objective.
  bool has_whole_cost = true;
  /// What the model's hints make of a plan. It may break any rule, and leave stops out.
  Plan start;
};

/// Null if the problem has no routes, or only a tour that the linear relaxation sees whole.
std::unique_ptr<const Reading> read_routes(const ir::Problem& problem, const presolve::Facts& facts,
                                           const Context& context);

/// The routes that arcs of the wiring make. A path that misses the depots is a route too.
Plan plan_along(const Reading& reading, std::span<const uint32_t> arcs);
/// The arcs of the wiring that follow a plan. Empty if the depots cannot be put in a circuit.
std::optional<std::vector<uint32_t>> arcs_along(const Reading& reading, Plan plan);

}  // namespace gsolve::routing
