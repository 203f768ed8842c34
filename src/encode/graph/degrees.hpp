#pragma once

#include "encode/graph/network.hpp"

namespace gsolve::encode {

/// Posts the degrees of a cycle, which leaves only its connectivity to a graph encoder.
/// With `allows_short`, an undirected cycle may also be one vertex, or one edge.
void post_cycle_degrees(Formula& formula, Network& network, bool allows_short);

}  // namespace gsolve::encode
