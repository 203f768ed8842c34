#pragma once

#include <functional>
#include <map>

#include "harness/random.hpp"
#include "routing/instance.hpp"

namespace gsolve::test {

/// Up to six stops, with any of the rules and costs that an instance can have.
routing::Instance random_instance(Random& random, bool is_tour = false);

/// Calls `visit` with each plan whose fleets have enough vehicles, whatever other rule it breaks.
void for_each_plan(const routing::Instance& instance,
                   const std::function<void(const routing::Plan&)>& visit);

/// Those that break no rule, each with its trips in order, and their costs.
std::map<routing::Plan, int64_t> feasible_plans(const routing::Instance& instance);

std::optional<int64_t> least_of(const std::map<routing::Plan, int64_t>& plans);

}  // namespace gsolve::test
