#pragma once

#include "ir/shape.hpp"

namespace gsolve::graph {

/// Undirected, in any number of pieces, which may have sizes.
extern const ir::Shape kRegions;
/// The same, with every edge chosen whose ends are in one piece.
extern const ir::Shape kPartition;

}  // namespace gsolve::graph
