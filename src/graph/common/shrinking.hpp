#pragma once

#include "graph/common/network.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::encode {

struct ShrunkNetwork {
  Network network;
  /// By vertex: one of those that it stands for.
  std::vector<uint32_t> samples;
};

/// A network with its literals renamed. What becomes kFalse is left out, and each connected part
/// that becomes kTrue is one vertex. A part with no open edge is left out unless `keeps_islands`.
template <typename Rename>
ShrunkNetwork shrink(const Network& whole, Rename rename, bool keeps_islands = true) {
  std::vector<Lit> is_in(whole.size());
  for (uint32_t v = 0; v < whole.size(); ++v) is_in[v] = rename(whole.vertices[v]);
  DisjointSets parts(whole.size());
  std::vector<Edge> edges;
  for (const auto& [from, to, chosen] : whole.edges) {
    const Lit lit = rename(chosen);
    if (lit == kFalse || is_in[from] == kFalse || is_in[to] == kFalse) continue;
    if (lit == kTrue && is_in[from] == kTrue && is_in[to] == kTrue) {
      parts.unite(from, to);
    } else {
      edges.push_back({from, to, lit});
    }
  }
  std::vector<Lit> vertices;
  std::vector<uint32_t> samples;
  std::vector<uint32_t> numbers(whole.size(), UINT32_MAX);
  const auto number_of = [&](uint32_t vertex) {
    uint32_t& number = numbers[parts.find(vertex)];
    if (number == UINT32_MAX) {
      number = static_cast<uint32_t>(vertices.size());
      vertices.push_back(is_in[vertex]);
      samples.push_back(vertex);
    }
    return number;
  };
  for (Edge& edge : edges) edge = {number_of(edge.from), number_of(edge.to), edge.chosen};
  for (uint32_t vertex = 0; vertex < whole.size(); ++vertex) {
    if (is_in[vertex] != kFalse && (keeps_islands || is_in[vertex] != kTrue)) number_of(vertex);
  }
  return {{std::move(vertices), std::move(edges), false, whole.induced}, std::move(samples)};
}

}  // namespace gsolve::encode
