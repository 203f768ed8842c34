#pragma once

#include <optional>
#include <vector>

#include "params/context.hpp"
#include "support/buckets.hpp"

/// Cycles through every vertex of a bare graph, found with no formula.
namespace gsolve::hamilton {

using Vertex = uint32_t;

constexpr uint32_t kNone = UINT32_MAX;

struct Edge {
  Vertex from;
  Vertex to;
  bool is_required = false;

  Vertex other(Vertex end) const { return from ^ to ^ end; }
};

/// The numbers of a cycle's edges, in any order.
using Cycle = std::vector<uint32_t>;

/// It has three or more vertices, and no edge twice. Unless it is directed, `from` is the lesser
/// end.
struct Graph {
  Vertex size = 0;
  std::vector<Edge> edges;
  bool is_directed = false;

  /// By vertex: the numbers of its edges, whichever way they point.
  Buckets incidence() const;
};

/// Sorts the edges, and makes one of those that have the same ends.
void merge_twins(std::vector<Edge>& edges);

/// The same cycles, with no direction. An arc that is a vertex's only way in or out is required.
Graph undirected(const Graph& graph);

/// For an undirected graph: requires the edges that a vertex cannot do without, and drops those
/// that it has no room for, until nothing more follows. Returns false if no cycle is left.
bool propagate_degrees(Graph& graph);

/// The vertices in the order of a cycle through them all.
std::vector<Vertex> walk(const Graph& graph, const Cycle& cycle);

}  // namespace gsolve::hamilton
