#pragma once

#include "ir/problem.hpp"
#include "ir/usage.hpp"
#include "params/context.hpp"
#include "presolve/domains.hpp"

namespace gsolve::presolve {

/// Bounds on a node that follow from its arguments' domains alone.
Span span_from_arguments(const Domains& domains, Term term);
/// Narrows a node's arguments by its own domain.
void narrow_arguments(Domains& domains, Term term);

/// A chosen edge needs both of its ends.
void tie_edges_to_ends(Domains& domains, const ir::Subgraph& subgraph);

/// Whether the sum counts each of the subgraph's vertices, all the same way.
bool counts_vertices(const ir::TermStore& store, Term sum, const ir::Subgraph& subgraph);
/// How many of the open vertices may be chosen, given sums that count them.
int64_t room_for_vertices(const Domains& domains, const ir::Subgraph& subgraph,
                          std::span<const Term> counts);

/// Applies the rules of the terms and of the graphs until none narrows a domain. It gives up after
/// some dozens of passes' work, as `x < y < x` would shave wide domains for ever.
/// Returns the most vertices that each subgraph may have.
std::vector<int64_t> narrow_to_fixpoint(Domains& domains, const ir::Problem& problem,
                                        const ir::Usage& usage, const Context& context);

}  // namespace gsolve::presolve
