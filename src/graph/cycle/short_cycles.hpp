#pragma once

#include "graph/common/network.hpp"

namespace gsolve::encode {

/// Forbids each cycle of an undirected network with from `shortest` to `longest` edges, which must
/// be 3 or more. It stops early on a dense network. Returns how many there were.
size_t forbid_short_cycles(Formula& formula, const Network& network, size_t shortest,
                           size_t longest);

}  // namespace gsolve::encode
