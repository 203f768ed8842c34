#pragma once

#include <optional>

#include "encode/graph/network.hpp"

namespace gsolve::encode {

/// Adds the undirected cycle that a directed one follows, with its degrees. It is redundant, but it
/// lets the solver learn that an edge is used before it knows which way. Empty where that would
/// add nothing, or where the cycle might have under three vertices.
std::optional<Network> add_undirected_shadow(Formula& formula, const Network& directed);

}  // namespace gsolve::encode
