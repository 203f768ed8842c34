#pragma once

#include <span>
#include <string>

#include "gsolve/options.hpp"

/// What the engine says of itself.
namespace gsolve::report {

/// A table, or a JSON object a line.
std::string plan_text(std::span<const PlannedSubsolver> plan, bool is_json);
/// A line for each tunable, with the value that the strategy gives it.
std::string tunables_text(const Strategy& strategy);

}  // namespace gsolve::report
