#include <algorithm>

#include "graph/cycle/clauses.hpp"
#include "graph/cycle/direction.hpp"

namespace gsolve::encode {
namespace {

/// Empty unless each arc has exactly one opposite and no twin.
std::vector<ArcPair> pair_up(std::span<const ir::Edge> arcs) {
  const auto ends = [](const ir::Edge& arc) {
    return uint64_t{std::min(arc.from, arc.to)} << 32 | std::max(arc.from, arc.to);
  };
  std::vector<ir::Edge> sorted;
  if (!std::ranges::is_sorted(arcs, {}, ends)) {
    sorted.assign(arcs.begin(), arcs.end());
    std::ranges::sort(sorted, {}, ends);
    arcs = sorted;
  }
  std::vector<ArcPair> pairs;
  pairs.reserve(arcs.size() / 2);
  for (size_t i = 0; i < arcs.size(); i += 2) {
    const ir::Edge& arc = arcs[i];
    if (i + 1 == arcs.size() || arc.from != arcs[i + 1].to || arc.to != arcs[i + 1].from ||
        (i > 0 && ends(arcs[i - 1]) == ends(arc))) {
      return {};
    }
    pairs.push_back({arc.from, arc.to, arc.chosen, arcs[i + 1].chosen});
  }
  return pairs;
}

struct UndirectedCycle final : Substitution {
  bool still_applies(const ir::TermStore& store, const ir::Usage& usage) const override {
    return std::ranges::all_of(dropped_paths,
                               [&](ir::Term path) { return usage.count[path.node()] <= 1; }) &&
           ignores_direction(store, usage, pairs, is_certain);
  }
  void decode(const Formula& formula, std::vector<int64_t>& values) const override;

  size_t vertex_count = 0;
  /// Whether the constraint has no guard.
  bool is_certain = false;
  std::vector<ArcPair> pairs;
  std::vector<ir::Term> dropped_paths;
};

void UndirectedCycle::decode(const Formula& formula, std::vector<int64_t>& values) const {
  // A vertex has at most two chosen edges, so their numbers' xor leads from either to the other.
  std::vector<uint32_t> both(vertex_count);
  std::vector<uint32_t> chosen;
  for (uint32_t edge = 0; edge < edges.size(); ++edge) {
    if (!formula.value(edges[edge].chosen)) continue;
    chosen.push_back(edge);
    both[edges[edge].from] ^= edge;
    both[edges[edge].to] ^= edge;
  }
  // Both arcs of each chosen edge start out set, which is right for a cycle of two vertices.
  if (chosen.size() <= 1) return;
  uint32_t edge = chosen[0];
  uint32_t vertex = edges[edge].from;
  // With its guard off the constraint is no cycle, and any direction will do.
  for (size_t step = 0; step < chosen.size() && edge < edges.size(); ++step) {
    const Edge& ends = edges[edge];
    if (!formula.value(ends.chosen) || (ends.from != vertex && ends.to != vertex)) return;
    values[pairs[edge].forward.node()] = ends.from == vertex ? 1 : 0;
    values[pairs[edge].backward.node()] = ends.from == vertex ? 0 : 1;
    vertex = ends.other(vertex);
    edge ^= both[vertex];
  }
}

}  // namespace

std::unique_ptr<Substitution> merge_opposite_arcs(const GraphSite& site) {
  const ir::TermStore& store = site.problem.store;
  TermEncoder& terms = site.terms;
  const auto is_free = [&](const ir::Edge& arc) {
    return store[arc.chosen].op == ir::Op::BoolVar && !arc.chosen.is_negated() &&
           arc.from != arc.to && !terms.is_encoded(arc.chosen);
  };
  if (site.encoder.is_eager() || site.options.keeps_edges ||
      !std::ranges::all_of(site.subgraph.edges, is_free))
    return nullptr;
  auto cycle = std::make_unique<UndirectedCycle>();
  cycle->vertex_count = site.subgraph.vertices.size();
  cycle->is_certain = site.guard == kTrue;
  cycle->pairs = pair_up(site.subgraph.edges);
  if (cycle->pairs.empty()) return nullptr;
  auto facts = ignores_direction(store, terms.usage(), cycle->pairs, cycle->is_certain);
  if (!facts) return nullptr;

  cycle->edges.reserve(cycle->pairs.size());
  for (const ArcPair& pair : cycle->pairs) {
    const Lit lit = site.formula.fresh();
    cycle->edges.push_back({pair.from, pair.to, lit});
    terms.substitute(pair.forward, lit);
    terms.substitute(pair.backward, lit);
  }
  for (const auto& [term, pair] : facts->either_way)
    terms.substitute(term, cycle->edges[pair].chosen);
  for (const ir::Term path : facts->redundant_paths) terms.substitute(path, kFalse);
  cycle->dropped_paths = std::move(facts->redundant_paths);
  return cycle;
}

}  // namespace gsolve::encode
