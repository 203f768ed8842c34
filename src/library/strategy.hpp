#pragma once

#include "gsolve/options.hpp"
#include "solve/task.hpp"

namespace gsolve::library {

/// Throws for a name that this build does not have.
solve::Options solve_options(const Strategy& strategy);

}  // namespace gsolve::library
