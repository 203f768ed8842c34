#pragma once

#include "ir/usage.hpp"
#include "presolve/domains.hpp"

namespace gsolve::presolve {

/// Applies the rules of the terms and of the graphs until none narrows a domain. It gives up after
/// some dozens of passes' work, as `x < y < x` would shave wide domains for ever.
/// Returns the most vertices that each subgraph may have.
std::vector<int64_t> narrow_to_fixpoint(Domains& domains, const ir::Problem& problem,
                                        const ir::Usage& usage, const Context& context);

}  // namespace gsolve::presolve
