#pragma once

#include <algorithm>
#include <memory>

#include "lp/formulation.hpp"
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

/// A Lifter for a directed cycle. Each point gives way to one for each direction that the cycle can
/// take, or to none if the degrees are wrong.
void orient_merged_arcs(const relax::Graph& graph, const std::vector<Column>& twins,
                        std::vector<relax::Point>& points);

}  // namespace gsolve::lp
