#pragma once

#include "lp/cuts/support.hpp"

namespace gsolve::lp {

/// A cycle crosses the handle's boundary an even number of times, so it cannot use an odd set of
/// boundary edges, the teeth, and no other.
struct Blossom {
  /// Nodes of the support.
  std::vector<uint32_t> handle;
  std::vector<Support::Edge> teeth;
  double merit = 0;
};

/// Those that the point violates. With `is_thorough` it finds one if there is one (Letchford,
/// Reinelt and Theis, 2008); otherwise it tries only the components of the fractional edges.
std::vector<Blossom> find_blossoms(const Support& support, bool is_thorough, uint64_t& work);

/// Contracts sets that a tour's point crosses just twice, where that leaves edges of value 1. A
/// blossom of the result is a comb of the original (Padberg and Grötschel, 1985).
Support shrink_for_combs(Support support, uint64_t& work);

}  // namespace gsolve::lp
