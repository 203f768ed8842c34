#pragma once

#include "ir/problem.hpp"

namespace gsolve::ir {

/// For each vertex, a term that holds if at most `steps` chosen arcs lead to it from one of the
/// starts, by way of chosen vertices. Only the subgraph's terms are read, and not its shape.
std::vector<Term> reached_within(TermStore& store, const Subgraph& subgraph,
                                 std::span<const uint32_t> starts, int64_t steps,
                                 const Budget& budget);

}  // namespace gsolve::ir
