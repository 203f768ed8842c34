#pragma once

#include "graph/connected/arborescence.hpp"

namespace gsolve::lp {

/// What Wong's dual ascent finds. It only guides, so it need not be exact.
struct Ascent {
  uint32_t root = 0;
  double bound = 0;
  /// By arc: what the ascent has left of its cost.
  std::vector<double> slacks = {};
  /// Each is the columns of the arcs into a set that holds a forced vertex and not the root.
  /// Together they bound almost as well as all such cuts do.
  std::vector<std::vector<Column>> cuts = {};
};

/// The best of the ascents from a few of the roots. It ignores the tree's own.
Ascent ascend(const Arborescence& tree, std::span<const uint32_t> roots, const Context& context);

}  // namespace gsolve::lp
