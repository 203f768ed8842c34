#pragma once

#include <optional>
#include <vector>

#include "encode/graph/direction.hpp"
#include "encode/graph/network.hpp"
#include "encode/terms.hpp"

namespace gsolve::encode {

/// A directed cycle whose direction the model never looks at. One literal then serves for each two
/// opposite arcs, and a solution is given a direction afterwards.
class UndirectedCycle {
 public:
  /// If `subgraph` is such a cycle, gives its arcs their shared literals.
  /// `is_certain` says that the constraint has no guard.
  static std::optional<UndirectedCycle> detect(const ir::TermStore& store,
                                               const ir::Subgraph& subgraph, bool is_certain,
                                               TermEncoder& terms, Formula& formula);

  const std::vector<Edge>& edges() const { return edges_; }
  /// Whether what has since been added to the problem still ignores the direction.
  bool still_applies(const ir::TermStore& store, const ir::Usage& usage) const;
  /// Sets the arcs' entries in `values` from the formula's last model.
  void orient(const Formula& formula, std::vector<int64_t>& values) const;

 private:
  size_t vertex_count_ = 0;
  bool is_certain_ = false;
  std::vector<Edge> edges_;
  std::vector<ArcPair> pairs_;
  std::vector<ir::Term> dropped_paths_;
};

}  // namespace gsolve::encode
