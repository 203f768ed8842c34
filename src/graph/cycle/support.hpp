#pragma once

#include <array>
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

/// The sets without the first vertex of node 0 that the cycle must cross twice, and that the point
/// crosses less. Node 0 must have the highest level. Each set begins with its highest vertex.
/// `is_tour` says that every vertex is forced.
std::vector<Vertices> find_subtours(Support support, bool is_tour, uint64_t& work);

/// A cycle crosses the handle's boundary an even number of times, so it cannot use an odd set of
/// boundary edges, the teeth, and no other.
struct Blossom {
  /// Nodes of the support.
  std::vector<uint32_t> handle;
  std::vector<Support::Edge> teeth;
  double merit = 0;
};

/// Some that the point violates, if it violates any much (Letchford, Reinelt and Theis, 2008).
std::vector<Blossom> find_blossoms(const Support& support, uint64_t& work);

/// Contracts sets that a tour's point crosses just twice, where that leaves edges of value 1. A
/// blossom of the result is a comb of the original (Padberg and Grötschel, 1985).
Support shrink_for_combs(Support support, uint64_t& work);

/// Two sets of nodes that are apart and not all. A tour has at least three edges that leave their
/// union or join them.
using Domino = std::array<std::vector<uint32_t>, 2>;

/// An odd number of dominoes. Those edges, with the ones that make their joins into the boundary of
/// the handle, are an even number, and so one more (Letchford, 2000). Every comb is such a cut.
struct DominoCut {
  std::vector<uint32_t> handle;
  std::vector<Domino> dominoes;
};

/// The most violated ones at a tour's point, as far as its support is planar.
std::vector<DominoCut> find_domino_cuts(Support support, size_t most, uint64_t& work);

}  // namespace gsolve::lp
