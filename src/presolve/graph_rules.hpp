#pragma once

#include "ir/problem.hpp"
#include "presolve/domains.hpp"

namespace gsolve::presolve {

/// A chosen edge needs both of its ends.
void tie_edges_to_ends(Domains& domains, const ir::Subgraph& subgraph);

/// Whether the sum counts each of the subgraph's vertices, all the same way.
bool counts_vertices(const ir::TermStore& store, Term sum, const ir::Subgraph& subgraph);
/// How many of the open vertices may be chosen, given sums that count them.
int64_t room_for_vertices(const Domains& domains, const ir::Subgraph& subgraph,
                          std::span<const Term> counts);

}  // namespace gsolve::presolve
