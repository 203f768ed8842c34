#include "encode/graph/undirected.hpp"

#include <algorithm>
#include <array>

namespace gsolve::encode {

using ir::Term;

bool UndirectedCycle::is_private(const Pair& pair, const Usage& usage) {
  const uint32_t uses = pair.either != 0 ? 2 : 1;
  return usage.count[pair.forward] == uses && usage.count[pair.backward] == uses &&
         usage.parent[pair.forward] == pair.either && usage.parent[pair.backward] == pair.either;
}

bool UndirectedCycle::still_applies(const Usage& usage) const {
  return std::ranges::all_of(pairs_, [&](const Pair& pair) { return is_private(pair, usage); });
}

std::optional<UndirectedCycle> UndirectedCycle::detect(const ir::Graph& graph,
                                                       const ir::Subgraph& subgraph,
                                                       TermEncoder& terms, Formula& formula) {
  if (subgraph.shape != ir::Shape::DirectedCycle || subgraph.edges.size() % 2 != 0) return {};
  if (!std::ranges::all_of(subgraph.edges, [&](const ir::Edge& arc) {
        return graph[arc.chosen].op == ir::Op::BoolVar && !arc.chosen.is_negated() &&
               arc.from != arc.to && !terms.is_encoded(arc.chosen);
      })) {
    return {};
  }
  const auto ends = [](const ir::Edge& arc) {
    return uint64_t{std::min(arc.from, arc.to)} << 32 | std::max(arc.from, arc.to);
  };
  std::vector<ir::Edge> sorted;
  std::span<const ir::Edge> arcs = subgraph.edges;
  if (!std::ranges::is_sorted(arcs, {}, ends)) {
    sorted = subgraph.edges;
    std::ranges::sort(sorted, {}, ends);
    arcs = sorted;
  }

  UndirectedCycle cycle;
  cycle.vertex_count_ = subgraph.vertices.size();
  cycle.pairs_.reserve(arcs.size() / 2);
  cycle.edges_.reserve(arcs.size() / 2);
  for (size_t i = 0; i < arcs.size(); i += 2) {
    const ir::Edge& arc = arcs[i];
    const ir::Edge& back = arcs[i + 1];
    if (arc.from != back.to || arc.to != back.from || (i > 0 && ends(arcs[i - 1]) == ends(arc)))
      return {};
    const Pair pair{arc.chosen.node(), back.chosen.node(), terms.usage().parent[arc.chosen.node()]};
    const Term neither = Term::of_node(pair.either);
    const std::array absent{std::min(~arc.chosen, ~back.chosen),
                            std::max(~arc.chosen, ~back.chosen)};
    if (pair.forward == pair.backward || !is_private(pair, terms.usage()) ||
        (pair.either != 0 && (graph[neither].op != ir::Op::And ||
                              !std::ranges::equal(graph.arguments(neither), absent)))) {
      return {};
    }
    cycle.pairs_.push_back(pair);
    cycle.edges_.push_back({arc.from, arc.to, {}});
  }
  for (size_t i = 0; i < cycle.edges_.size(); ++i) {
    const Lit lit = cycle.edges_[i].chosen = formula.fresh();
    if (cycle.pairs_[i].either != 0) terms.substitute(~Term::of_node(cycle.pairs_[i].either), lit);
  }
  return cycle;
}

void UndirectedCycle::orient(const Formula& formula, std::vector<int64_t>& values) const {
  // A vertex has at most two chosen edges, so their numbers' xor leads from either to the other.
  std::vector<uint32_t> both(vertex_count_);
  std::vector<uint32_t> chosen;
  for (uint32_t edge = 0; edge < edges_.size(); ++edge) {
    if (!formula.value(edges_[edge].chosen)) continue;
    chosen.push_back(edge);
    both[edges_[edge].from] ^= edge;
    both[edges_[edge].to] ^= edge;
    values[pairs_[edge].forward] = 1;
  }
  if (chosen.empty()) return;
  uint32_t edge = chosen[0];
  if (chosen.size() == 1) {
    values[pairs_[edge].backward] = 1;
    return;
  }
  uint32_t vertex = edges_[edge].from;
  // With its guard off the constraint is no cycle, and any direction will do.
  for (size_t step = 0; step < chosen.size() && edge < edges_.size(); ++step) {
    const Link& link = edges_[edge];
    if (!formula.value(link.chosen) || (link.from != vertex && link.to != vertex)) return;
    values[pairs_[edge].forward] = link.from == vertex ? 1 : 0;
    values[pairs_[edge].backward] = link.from == vertex ? 0 : 1;
    vertex = link.other(vertex);
    edge ^= both[vertex];
  }
}

}  // namespace gsolve::encode
