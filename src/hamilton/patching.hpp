#pragma once

#include <array>

#include "hamilton/graph.hpp"
#include "local/random.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::hamilton {

/// Covers the vertices with cycles by a matching, and joins those by exchanging two edges at a time
/// (Karp, 1979). A cycle that no exchange joins is broken open, and the matching mended.
class Patching {
 public:
  /// The graph must outlive it.
  Patching(const Graph& graph, uint64_t seed, const Context& context);

  /// One round of that.
  std::optional<Cycle> run();
  /// The rounds since the cycles were last fewer than ever.
  uint64_t idle_rounds() const { return idle_rounds_; }
  Effort effort() const { return 0.004 * static_cast<double>(work_); }

 private:
  /// A vertex is one port with two slots or, in a directed graph, a way out and a way in with one.
  using Port = uint32_t;

  Port head_of(uint32_t edge) const { return graph_.edges[edge].to + shift_; }
  Port across(uint32_t edge, Port port) const {
    return graph_.edges[edge].from ^ head_of(edge) ^ port;
  }
  Vertex vertex_of(Port port) const { return port >= graph_.size ? port - graph_.size : port; }
  bool is_full(Port port) const { return slots_[port][shift_ == 0 ? 1 : 0] != kNone; }
  bool is_taken(uint32_t edge, Port end) const {
    return slots_[end][0] == edge || slots_[end][1] == edge;
  }
  bool is_loose(uint32_t edge) const { return edge != kNone && !graph_.edges[edge].is_required; }
  void take(uint32_t edge);
  void drop(uint32_t edge);

  void match_greedily();
  /// Gives the port one more edge, along a shortest alternating path.
  bool augment(Port start);
  bool exchange_at(Port port, DisjointSets& cycles);
  void break_open(Port port, DisjointSets& cycles);

  const Graph& graph_;
  Context context_;
  local::Random random_;
  uint32_t shift_;
  Buckets incident_;
  /// By port: its edges, with kNone last.
  std::vector<std::array<uint32_t, 2>> slots_;
  /// By port: when a search last met it, and by which two edges.
  std::vector<uint64_t> stamps_;
  std::vector<std::array<uint32_t, 2>> ways_in_;
  uint64_t stamp_ = 0;
  size_t fewest_cycles_ = SIZE_MAX;
  uint64_t idle_rounds_ = 0;
  uint64_t work_ = 0;
};

}  // namespace gsolve::hamilton
