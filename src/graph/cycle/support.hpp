#pragma once

#include <span>
#include <vector>

#include "support/disjoint_sets.hpp"

namespace gsolve::lp {

using Vertices = std::vector<uint32_t>;

/// The undirected graph of a point's edges that are not 0. A node is a set of vertices.
struct Support {
  struct Edge {
    uint32_t from;
    uint32_t to;
    double value;
  };

  std::vector<Vertices> members;
  /// By node: the value of its first member, which is no less than the others'.
  std::vector<double> levels;
  std::vector<Edge> edges;

  uint32_t size() const { return static_cast<uint32_t>(members.size()); }
  /// Adds up the edges between the same two nodes, and drops loops.
  void combine_edges();
  Support contracted(DisjointSets& groups) const;
  /// Begins with the vertex of the highest value.
  Vertices vertices_of(std::span<const uint32_t> nodes) const;
  /// By node: the sum of its edges.
  std::vector<double> degrees() const;
  /// By node: the numbers of its edges.
  std::vector<std::vector<uint32_t>> incidence() const;
};

}  // namespace gsolve::lp
