#pragma once

#include <vector>

#include "encode/gates.hpp"
#include "ir/problem.hpp"

namespace gsolve::encode {

class Integer;
class LazyEqualities;

struct Edge {
  uint32_t from;
  uint32_t to;
  /// Unused in an induced network.
  Lit chosen;

  uint32_t other(uint32_t end) const { return from ^ to ^ end; }
};

/// A graph constraint over literals, with no self-loop. Only a partition has edges that were known
/// to be out.
class Network {
 public:
  Network(ir::Shape kind, std::vector<Lit> vertex_lits, std::vector<Edge> edge_list,
          bool is_induced);

  uint32_t size() const { return static_cast<uint32_t>(vertices.size()); }
  bool is_cycle() const { return ir::is_cycle(shape); }
  bool is_directed() const { return !ir::is_undirected(shape); }
  /// The numbers of the edges at a vertex, whichever way they point.
  std::span<const uint32_t> incident(uint32_t vertex) const {
    return {incident_.data() + first_[vertex], first_[vertex + 1] - first_[vertex]};
  }
  /// The vertices that are known to be in.
  std::vector<uint32_t> forced(const Formula& formula) const;

  ir::Shape shape;
  std::vector<Lit> vertices;
  std::vector<Edge> edges;
  bool induced;
  /// For a cycle, the literal that waives its degrees so that it can have only one or two vertices.
  Lit is_short = kFalse;
  /// No solution chooses more.
  int64_t most_vertices = INT64_MAX;
  /// As ir::Subgraph::sizes. The two ends of a chosen edge have been made equal in `equalities`.
  std::vector<Integer*> sizes;
  LazyEqualities* equalities = nullptr;

 private:
  std::vector<uint32_t> first_;
  std::vector<uint32_t> incident_;
};

}  // namespace gsolve::encode
