#pragma once

#include <memory>

#include "lp/separator.hpp"

namespace gsolve::lp {

/// A tree that points away from its root, over the program's columns. The arcs into any other
/// vertex sum to that vertex.
struct Arborescence {
  struct Arc {
    uint32_t from;
    uint32_t to;
    Column column;
    /// With that of the vertex that it enters.
    double cost;
  };
  /// An edge is chosen as one of its arcs, or as a spare that the tree does not need.
  struct Pair {
    uint32_t from = 0;
    uint32_t to = 0;
    Column forward = 0;
    Column backward = 0;
    Column spare = 0;
  };

  /// By vertex: the numbers of the arcs into it.
  std::vector<std::vector<uint32_t>> entering() const;

  std::vector<Bit> vertices;
  /// By vertex: whether it cannot be a leaf. Such a vertex has a column to itself.
  std::vector<bool> is_inner;
  std::vector<Arc> arcs;
  std::vector<Pair> pairs;
  /// Each is columns of which one is chosen.
  std::vector<std::vector<Column>> first_cuts;
  uint32_t root = 0;
  /// If so, the root is the last vertex, and its one chosen arc enters the first chosen vertex.
  bool is_root_added = false;
};

std::unique_ptr<Separator> make_arborescence_separator(Arborescence tree);

/// What Wong's dual ascent finds. It only guides, so it need not be exact.
struct Ascent {
  uint32_t root = 0;
  double bound = 0;
  /// By arc: what the ascent has left of its cost.
  std::vector<double> slacks = {};
  /// Each is the columns of the arcs into a set that holds a forced vertex and not the root.
  /// Together they bound almost as well as all such cuts do.
  std::vector<std::vector<Column>> cuts = {};
};

/// The best of the ascents from a few of the roots. It ignores the tree's own.
Ascent ascend(const Arborescence& tree, std::span<const uint32_t> roots, const Context& context);

/// Rules out the arcs whose reduced cost, with that of the cheapest way from the root and of the
/// cheapest way on to a leaf, passes the room.
void rule_out_detours(const Arborescence& tree, Narrowing& narrowing);

}  // namespace gsolve::lp
