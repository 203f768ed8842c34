#pragma once

#include "graph/common/network.hpp"

namespace gsolve::encode {

/// Each chosen vertex of an undirected network is at most `steps` from one for which `is_root`
/// holds, and which must be chosen. Unlike cuts, this rules a vertex out as soon as the way to it
/// has grown too long.
void require_walks(Formula& formula, const Network& network, Lits is_root, int64_t steps);

}  // namespace gsolve::encode
