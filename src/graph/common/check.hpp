#pragma once

#include <algorithm>

#include "ir/valuation.hpp"
#include "support/disjoint_sets.hpp"

/// What the shapes' definitions are made of.
namespace gsolve::graph {

/// The pieces of the chosen edges, taken as undirected.
inline DisjointSets pieces_of(const ir::Chosen& chosen) {
  DisjointSets pieces(chosen.subgraph.vertices.size());
  for (const ir::Edge& edge : chosen.edges) pieces.unite(edge.from, edge.to);
  return pieces;
}

inline bool is_connected(const ir::Chosen& chosen) {
  DisjointSets pieces = pieces_of(chosen);
  return std::ranges::count_if(chosen.vertices, [&](uint32_t v) { return pieces.find(v) == v; }) <=
         1;
}

/// How many vertices a search along the arcs reaches, if it enters each once it has come there
/// `waits[vertex]` times. It starts from those that do not wait.
inline size_t count_entered(std::span<const ir::Edge> arcs, std::vector<uint32_t> waits) {
  std::vector<std::vector<uint32_t>> heads(waits.size());
  for (const ir::Edge& arc : arcs) heads[arc.from].push_back(arc.to);
  std::vector<uint32_t> entered;
  for (uint32_t vertex = 0; vertex < waits.size(); ++vertex) {
    if (waits[vertex] == 0) entered.push_back(vertex);
  }
  for (size_t i = 0; i < entered.size(); ++i) {
    for (const uint32_t head : heads[entered[i]]) {
      if (waits[head] > 0 && --waits[head] == 0) entered.push_back(head);
    }
  }
  return entered.size();
}

}  // namespace gsolve::graph
