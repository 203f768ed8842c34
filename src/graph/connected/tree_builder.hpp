#pragma once

#include <span>

#include "local/weighted_graph.hpp"
#include "params/context.hpp"

namespace gsolve::local {

/// A price for each vertex and each edge.
struct Prices {
  std::vector<double> vertices;
  std::vector<double> edges;
};

/// The steps that make a cheap tree.
class TreeBuilder {
 public:
  explicit TreeBuilder(const WeightedGraph& weighted);

  /// Joins the nearest target to the tree until none is left (Takahashi and Matsuyama, 1980).
  /// Negative prices count as 0. Empty if a forced vertex cannot be reached.
  std::optional<Choice> grow(uint32_t start, const std::vector<bool>& is_target,
                             const Prices& prices);
  /// Replaces a connected subgraph's edges by a cheapest spanning tree.
  void span(Choice& choice, const Prices& prices);
  /// Cuts off the branches that cost more than they bring.
  void prune(Choice& tree, const Prices& prices);
  /// Cuts off the leaves that bring least for their load, until it fits.
  void trim(Choice& tree);
  /// Adds the edges that close a cycle and yet are forced or pay.
  void add_spare_edges(Choice& tree);

  std::span<const uint32_t> incident(uint32_t vertex) const { return incident_[vertex]; }
  Effort effort() const { return 0.012 * static_cast<double>(steps_); }

 private:
  /// A tree, with each vertex after its parent.
  struct Rooted {
    std::vector<uint32_t> order;
    /// By vertex: the edge to its parent.
    std::vector<uint32_t> ways_up;
  };

  Rooted rooted(const Choice& tree);
  bool is_forced_edge(uint32_t edge) const {
    return !graph_.induced && graph_.edges[edge].chosen == relax::kOne;
  }

  const WeightedGraph& weighted_;
  const relax::Graph& graph_;
  std::vector<std::vector<uint32_t>> incident_;
  uint64_t steps_ = 0;
};

}  // namespace gsolve::local
