#pragma once

#include <span>

#include "encode/gates.hpp"

namespace gsolve::encode {

/// The cells of a connected region on a full rectangular grid, row by row.
struct GridRegion {
  std::vector<Lit> cells;
  int width = 0;
};

/// Two connected regions that share no cell cannot cross. If these two are such a pair, posts what
/// follows locally, which cuts would take very many rounds to find.
void forbid_crossings(Formula& formula, const GridRegion& a, const GridRegion& b);

}  // namespace gsolve::encode
