#pragma once

#include "gsolve/options.hpp"
#include "search/options.hpp"

namespace gsolve::library {

/// Throws for a name that this build does not have.
search::Options search_options(const Strategy& strategy);

}  // namespace gsolve::library
