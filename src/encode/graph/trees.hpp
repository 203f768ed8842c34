#pragma once

#include "encode/graph/network.hpp"

namespace gsolve::encode {

/// Posts what makes a connected subgraph a tree, and leaves the network with the shape Connected.
void reduce_tree_to_connected(Formula& formula, Network& network);

}  // namespace gsolve::encode
