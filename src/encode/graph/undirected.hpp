#pragma once

#include <optional>
#include <vector>

#include "encode/graph/network.hpp"
#include "encode/terms.hpp"

namespace gsolve::encode {

/// A directed cycle whose direction the model never looks at, because it uses each two opposite
/// arcs only through their disjunction. One literal then serves for both, and a solution is given
/// a direction afterwards.
class UndirectedCycle {
 public:
  /// If `subgraph` is such a cycle, makes each disjunction a free literal.
  static std::optional<UndirectedCycle> detect(const ir::Graph& graph, const ir::Subgraph& subgraph,
                                               TermEncoder& terms, Formula& formula);

  const std::vector<Link>& edges() const { return edges_; }
  /// Whether what has since been added to the problem still ignores the direction.
  bool still_applies(const Usage& usage) const;
  /// Sets the arcs' entries in `values` from the formula's last model.
  void orient(const Formula& formula, std::vector<int64_t>& values) const;

 private:
  struct Pair {
    uint32_t forward;
    uint32_t backward;
    /// The node of their disjunction, or 0 if it is unused.
    uint32_t either;
  };

  static bool is_private(const Pair& pair, const Usage& usage);

  size_t vertex_count_ = 0;
  std::vector<Link> edges_;
  std::vector<Pair> pairs_;
};

}  // namespace gsolve::encode
