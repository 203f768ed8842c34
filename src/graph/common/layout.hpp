#pragma once

#include <span>
#include <vector>

#include "params/context.hpp"

namespace gsolve::graph {

/// An order of the vertices. At each point, the frontier is those before it that have a neighbour
/// after it.
struct Layout {
  std::vector<uint32_t> order;
  Effort effort = 0;
};

/// Beam search for the least sum of 2 to the power of each frontier's size. Edges may repeat.
Layout narrow_layout(uint32_t size, std::span<const std::pair<uint32_t, uint32_t>> edges,
                     size_t beam, const Context& context);

}  // namespace gsolve::graph
