#pragma once

#include "ir/problem.hpp"
#include "presolve/domains.hpp"

namespace gsolve::presolve {

/// For a subgraph that is in one piece and has a known vertex: rules out those that cannot reach
/// it, or be reached, by way of `room` open ones.
void drop_unreachable(Domains& domains, const ir::Subgraph& subgraph, int64_t room);

}  // namespace gsolve::presolve
