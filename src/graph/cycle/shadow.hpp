#pragma once

#include <optional>
#include <vector>

#include "graph/common/network.hpp"

namespace gsolve::encode {

/// Adds the undirected cycle that a directed one follows, with its degrees. It is redundant, but it
/// lets the solver learn that an edge is used before it knows which way. Empty where that would
/// add nothing, or where the cycle might have under three vertices.
std::optional<Network> add_undirected_shadow(Formula& formula, const Network& directed);

/// Looks for an undirected cycle through the fixed vertices in a solver of its own, free of arcs
/// and of all other constraints. Returns its edges, or none if it makes no progress. If there is no
/// such cycle, it refutes the formula.
std::vector<Lit> find_bare_tour(Formula& formula, const Network& cycle);

}  // namespace gsolve::encode
