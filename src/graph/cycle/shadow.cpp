#include <algorithm>

#include "graph/cycle/clauses.hpp"

namespace gsolve::encode {

std::optional<Network> add_undirected_shadow(Formula& formula, const Network& directed) {
  if (directed.forced(formula).size() < 3) return {};
  std::vector<Edge> arcs;
  for (const auto& [from, to, chosen] : directed.edges) {
    if (!formula.is_false(chosen)) arcs.push_back({std::min(from, to), std::max(from, to), chosen});
  }
  const auto ends = [](const Edge& arc) { return std::pair(arc.from, arc.to); };
  std::ranges::stable_sort(arcs, {}, ends);
  if (std::ranges::adjacent_find(arcs, {}, ends) == arcs.end()) return {};

  std::vector<Edge> edges;
  std::vector<Lit> ways;
  for (size_t i = 0; i < arcs.size(); ++i) {
    ways.push_back(arcs[i].chosen);
    if (i + 1 < arcs.size() && ends(arcs[i + 1]) == ends(arcs[i])) continue;
    edges.push_back({arcs[i].from, arcs[i].to, any_gate(formula, ways)});
    ways.clear();
  }
  Network shadow(directed.vertices, std::move(edges));
  post_cycle_degrees(formula, shadow, false);
  return shadow;
}

}  // namespace gsolve::encode
