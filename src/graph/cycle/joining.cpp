#include "graph/cycle/joining.hpp"

#include <algorithm>

#include "support/disjoint_sets.hpp"

namespace gsolve::encode {

Joiner::Joiner(const Formula& formula, const Network& network)
    : formula_(formula),
      network_(network),
      edge_to_marked_(network.size()),
      marked_by_(network.size(), kNone) {
  if (network.is_directed) is_reversible_ = has_every_opposite();
}

bool Joiner::has_every_opposite() {
  opposite_.assign(network_.edges.size(), kNone);
  for (uint32_t vertex = 0; vertex < network_.size(); ++vertex) {
    for (const uint32_t edge : network_.incident(vertex)) {
      const Edge& arc = network_.edges[edge];
      if (arc.to != vertex || !is_usable(edge)) continue;
      marked_by_[arc.from] = vertex;
      edge_to_marked_[arc.from] = edge;
    }
    for (const uint32_t edge : network_.incident(vertex)) {
      const Edge& arc = network_.edges[edge];
      if (arc.from != vertex || !is_usable(edge)) continue;
      if (marked_by_[arc.to] != vertex || !is_removable(edge)) return false;
      opposite_[edge] = edge_to_marked_[arc.to];
    }
  }
  return true;
}

bool Joiner::read_model(const Components& subcycles) {
  edges_at_.assign(network_.size(), {kNone, kNone});
  for (uint32_t edge = 0; edge < network_.edges.size(); ++edge) {
    const Edge& ends = network_.edges[edge];
    if (!formula_.value(ends.chosen)) continue;
    for (const uint32_t end : {ends.from, ends.to})
      edges_at_[end][edges_at_[end][0] == kNone ? 0 : 1] = edge;
  }
  return std::ranges::none_of(subcycles.members(),
                              [&](uint32_t v) { return edges_at_[v][1] == kNone; });
}

template <typename IsApart>
uint32_t Joiner::exchange(uint32_t vertex, uint32_t dropped, IsApart is_apart) {
  const std::vector<Edge>& edges = network_.edges;
  if (!is_removable(dropped) || (!is_reversible_ && edges[dropped].from != vertex)) return kNone;
  const uint32_t partner = edges[dropped].other(vertex);
  bool is_marked = false;
  for (const uint32_t bridge : network_.incident(vertex)) {
    const uint32_t far = edges[bridge].other(vertex);
    if (!is_apart(far) || !is_usable(bridge) || (!is_reversible_ && edges[bridge].to != far))
      continue;
    for (size_t i = 0; i < network_.incident(partner).size() && !is_marked; ++i) {
      const uint32_t edge = network_.incident(partner)[i];
      if (!is_usable(edge) || (!is_reversible_ && edges[edge].to != partner)) continue;
      marked_by_[edges[edge].other(partner)] = partner;
      edge_to_marked_[edges[edge].other(partner)] = edge;
    }
    is_marked = true;
    for (const uint32_t far_dropped : edges_at_[far]) {
      const uint32_t far_partner = edges[far_dropped].other(far);
      if (marked_by_[far_partner] != partner || !is_removable(far_dropped) ||
          (!is_reversible_ && edges[far_dropped].to != far)) {
        continue;
      }
      const auto replace = [&](uint32_t at, uint32_t old, uint32_t added) {
        edges_at_[at][edges_at_[at][0] == old ? 0 : 1] = added;
      };
      replace(vertex, dropped, bridge);
      replace(far, far_dropped, bridge);
      replace(partner, dropped, edge_to_marked_[far_partner]);
      replace(far_partner, far_dropped, edge_to_marked_[far_partner]);
      return far;
    }
  }
  return kNone;
}

Components Joiner::join(const Components& subcycles) {
  if (!read_model(subcycles)) return subcycles;
  std::fill(marked_by_.begin(), marked_by_.end(), kNone);
  DisjointSets joined(subcycles.count());
  for (uint32_t left = subcycles.count(), before = 0; left > 1 && left != before;) {
    before = left;
    formula_.context().poll();
    for (const uint32_t vertex : subcycles.members()) {
      const auto is_apart = [&](uint32_t far) {
        return subcycles.label(far) != Components::kNone &&
               joined.find(subcycles.label(far)) != joined.find(subcycles.label(vertex));
      };
      for (const size_t side : {0, 1}) {
        const uint32_t far = exchange(vertex, edges_at_[vertex][side], is_apart);
        if (far != kNone && joined.unite(subcycles.label(far), subcycles.label(vertex))) --left;
      }
    }
  }
  return {network_, [&](uint32_t vertex) { return subcycles.label(vertex) != Components::kNone; },
          [&](uint32_t edge) {
            const auto& own = edges_at_[network_.edges[edge].from];
            return own[0] == edge || own[1] == edge;
          }};
}

std::vector<Lit> Joiner::edge_literals() const {
  std::vector<Lit> lits;
  std::vector<uint8_t> is_seen(network_.size());
  for (uint32_t start = 0; start < network_.size(); ++start) {
    uint32_t edge = edges_at_[start][0];
    if (edge == kNone) continue;
    if (network_.edges[edge].from != start) edge = edges_at_[start][1];
    for (uint32_t at = start; is_seen[at] == 0;) {
      is_seen[at] = 1;
      const Edge& ends = network_.edges[edge];
      const bool is_backward = network_.is_directed && ends.from != at;
      lits.push_back(network_.edges[is_backward ? opposite_[edge] : edge].chosen);
      at = ends.other(at);
      edge = edges_at_[at][edges_at_[at][0] == edge ? 1 : 0];
    }
  }
  return lits;
}

}  // namespace gsolve::encode
