#include "encode/graph_site.hpp"

namespace gsolve::encode {

Network GraphSite::network(bool keeps_unchosen) const {
  const auto guarded = [this](Lit lit) { return and_gate(formula, guard, lit); };
  std::vector<Lit> vertices;
  vertices.reserve(subgraph.vertices.size());
  for (const ir::Term vertex : subgraph.vertices)
    vertices.push_back(guarded(terms.equivalent(vertex)));

  std::vector<Edge> edges;
  edges.reserve(substitution != nullptr ? substitution->edges.size() : subgraph.edges.size());
  const auto add = [&](uint32_t from, uint32_t to, Lit lit) {
    if (!subgraph.induced) {
      formula.add({~lit, vertices[from]});
      formula.add({~lit, vertices[to]});
      if (from == to && !subgraph.shape->allows_loops) formula.add({~lit});
    }
    const bool is_out = (formula.is_false(lit) && !keeps_unchosen) ||
                        formula.is_false(vertices[from]) || formula.is_false(vertices[to]);
    if (from != to && !is_out) edges.push_back({from, to, lit});
  };
  if (substitution != nullptr) {
    for (const Edge& edge : substitution->edges) add(edge.from, edge.to, guarded(edge.chosen));
  } else {
    for (const auto& [from, to, chosen] : subgraph.edges)
      add(from, to, subgraph.induced ? kTrue : guarded(terms.equivalent(chosen)));
  }
  for (uint32_t from = 0; from < subgraph.successors.size(); ++from) {
    const ir::Term successor = subgraph.successors[from];
    for (const int64_t to :
         terms.domain(successor).intersected({1, std::ssize(vertices)}).values()) {
      if (to != from + 1) add(from, to - 1, guarded(terms.equals(successor, to)));
    }
  }
  return {std::move(vertices), std::move(edges),
          subgraph.shape->is_directed && substitution == nullptr, subgraph.induced};
}

}  // namespace gsolve::encode
