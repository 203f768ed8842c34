#pragma once

#include <deque>
#include <queue>

#include "hamilton/cluster.hpp"

namespace gsolve::hamilton {

/// Dynamic programming on a tree decomposition that it makes as it goes: it joins the clusters
/// round the vertex that leaves the smallest boundary. That decides a graph of small treewidth
/// (Ziobro and Pilipczuk, 2019), and shrinks the narrow parts of any other.
class Elimination {
 public:
  enum class Status { Running, Found, Refuted, Stuck };

  /// The graph must be undirected, and outlive it.
  Elimination(const Graph& graph, const Context& context);

  /// Takes on one vertex.
  Status step();
  /// After Found.
  const Cycle& cycle() const { return cycle_; }

  /// After Stuck: clusters that hold each edge once, and have few states or are single edges.
  std::vector<uint32_t> simple_clusters() const;
  const Cluster& cluster(uint32_t number) const { return clusters_[number]; }
  /// Adds the edges that give a cluster this state.
  void unfold(uint32_t cluster, uint32_t state, Cycle& edges) const;

  Effort effort() const { return kEffortOfStep * static_cast<double>(work_); }

 private:
  static constexpr Effort kEffortOfStep = 0.0015;

  /// The boundary that eliminating it would leave, or kNone if it has too many clusters to tell.
  uint32_t width_after(Vertex vertex);
  void enqueue(Vertex vertex);
  /// Returns the new cluster, or kNone if it would be too large.
  uint32_t merge(uint32_t a, uint32_t b);
  void enter(uint32_t number);
  void leave(uint32_t number);
  bool eliminate(Vertex vertex);
  /// Joins to a cluster each that lies within its boundary.
  uint32_t absorb(uint32_t number);
  bool is_simple(const Cluster& cluster) const;

  const Graph& graph_;
  Context context_;
  std::deque<Cluster> clusters_;
  /// By cluster: whether no other has it as a part.
  std::vector<uint8_t> is_live_;
  // These four are by vertex.
  std::vector<std::vector<uint32_t>> live_at_;
  std::vector<Degrees> degrees_;
  std::vector<uint32_t> counts_;
  std::vector<uint64_t> tickets_;

  /// The narrowest first and then the latest, so that one cluster grows along the graph.
  struct Turn {
    uint32_t width;
    uint64_t ticket;
    Vertex vertex;

    bool operator<(const Turn& other) const {
      return width != other.width ? width > other.width : ticket < other.ticket;
    }
  };
  std::priority_queue<Turn> turns_;
  uint64_t ticket_ = 0;
  Status status_ = Status::Running;
  Cycle cycle_;
  uint64_t work_ = 0;
  uint64_t failures_ = 0;
  size_t stored_ = 0;
};

}  // namespace gsolve::hamilton
