#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "encode/gates.hpp"
#include "support/buckets.hpp"

namespace gsolve::encode {

struct Edge {
  uint32_t from;
  uint32_t to;
  /// Unused in an induced network.
  Lit chosen;

  uint32_t other(uint32_t end) const { return from ^ to ^ end; }
};

/// A graph constraint over literals, with no self-loop.
class Network {
 public:
  Network(std::vector<Lit> vertex_lits, std::vector<Edge> edge_list, bool has_arcs = false,
          bool is_induced = false)
      : vertices(std::move(vertex_lits)),
        edges(std::move(edge_list)),
        is_directed(has_arcs),
        induced(is_induced),
        incident_(vertices.size(), [this](auto add) {
          for (auto i = static_cast<uint32_t>(edges.size()); i-- > 0;) {
            add(edges[i].from, i);
            add(edges[i].to, i);
          }
        }) {}

  uint32_t size() const { return static_cast<uint32_t>(vertices.size()); }
  /// The numbers of the edges at a vertex, whichever way they point.
  std::span<const uint32_t> incident(uint32_t vertex) const { return incident_[vertex]; }
  /// The vertices that are known to be in.
  std::vector<uint32_t> forced(const Formula& formula) const {
    std::vector<uint32_t> found;
    for (uint32_t vertex = 0; vertex < size(); ++vertex) {
      if (formula.is_true(vertices[vertex])) found.push_back(vertex);
    }
    return found;
  }
  /// The number of those that may be.
  int64_t live(const Formula& formula) const {
    return std::ranges::count_if(vertices, [&](Lit v) { return !formula.is_false(v); });
  }

  std::vector<Lit> vertices;
  std::vector<Edge> edges;
  bool is_directed;
  bool induced;
  /// If it holds, the vertices' degrees are waived, and at most two are chosen.
  Lit is_short = kFalse;

 private:
  Buckets incident_;
};

}  // namespace gsolve::encode
