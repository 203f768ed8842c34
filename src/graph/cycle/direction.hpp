#pragma once

#include <optional>
#include <vector>

#include "ir/usage.hpp"

namespace gsolve::encode {

/// An edge with an arc each way.
struct ArcPair {
  uint32_t from;
  uint32_t to;
  ir::Term forward;
  ir::Term backward;
};

/// What follows when a model cannot tell which way a cycle runs.
struct DirectionFacts {
  /// Each term that is the disjunction of just the two arcs of a pair, with the pair's number.
  std::vector<std::pair<ir::Term, uint32_t>> either_way;
  /// Paths whose only use is beside their reverse.
  std::vector<ir::Term> redundant_paths;
};

/// Succeeds if the arcs are used only in disjunctions that list each path of arcs both ways, as
/// `a #\/ b` does for one edge. A cycle runs along a path one way or the other exactly when it has
/// the path's edges, so each arc may then be read as its edge.
/// Without `allows_paths`, only single arcs count: that much holds even where there is no cycle.
std::optional<DirectionFacts> ignores_direction(const ir::TermStore& store, const ir::Usage& usage,
                                                const std::vector<ArcPair>& pairs,
                                                bool allows_paths);

}  // namespace gsolve::encode
