#pragma once

#include "routing/read/costs.hpp"
#include "routing/read/rules.hpp"

namespace gsolve::routing {

/// Puts the vehicles into fleets, whose numbers it gives them. Empty if a cycle might miss the
/// depots, or if the instance would be too large.
std::optional<Instance> build_instance(const Survey& survey, const Costs& costs, const Rules& rules,
                                       std::vector<Vehicle>& vehicles);

}  // namespace gsolve::routing
