#pragma once

#include <algorithm>
#include <memory>

#include "lp/separator.hpp"
#include "relax/linear_model.hpp"

namespace gsolve::lp {

/// A cycle over the program's columns. The edges at a vertex sum to twice `vertices - is_alone`.
struct CycleGraph {
  bool is_directed = false;
  /// Whether two vertices can be a cycle.
  bool allows_pair = false;
  std::vector<uint32_t> forced;
  std::vector<Bit> vertices = {};
  std::vector<Bit> is_alone = {};
  std::vector<relax::Edge> edges = {};

  /// Whether the cycle might pass between two vertices twice.
  bool may_double(uint32_t a, uint32_t b) const {
    return allows_pair && std::ranges::all_of(forced, [&](uint32_t v) { return v == a || v == b; });
  }
};

/// Subtours, edges without their ends, blossoms and combs. None of them looks at directions.
std::unique_ptr<Separator> make_cycle_separator(CycleGraph cycle);

}  // namespace gsolve::lp
