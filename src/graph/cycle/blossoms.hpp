#pragma once

#include "graph/cycle/support.hpp"

namespace gsolve::lp {

/// A cycle crosses the handle's boundary an even number of times, so it cannot use an odd set of
/// boundary edges, the teeth, and no other.
struct Blossom {
  /// Nodes of the support.
  std::vector<uint32_t> handle;
  std::vector<Support::Edge> teeth;
  double merit = 0;
};

/// Some that the point violates, if it violates any much (Letchford, Reinelt and Theis, 2008).
std::vector<Blossom> find_blossoms(const Support& support, uint64_t& work);

/// Contracts sets that a tour's point crosses just twice, where that leaves edges of value 1. A
/// blossom of the result is a comb of the original (Padberg and Grötschel, 1985).
Support shrink_for_combs(Support support, uint64_t& work);

}  // namespace gsolve::lp
