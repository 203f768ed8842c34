#include "encode/graph/undirected.hpp"

#include <algorithm>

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

}  // namespace

std::optional<UndirectedCycle> UndirectedCycle::detect(const ir::TermStore& store,
                                                       const ir::Subgraph& subgraph,
                                                       bool is_certain, TermEncoder& terms,
                                                       Formula& formula) {
  const auto is_free = [&](const ir::Edge& arc) {
    return store[arc.chosen].op == ir::Op::BoolVar && !arc.chosen.is_negated() &&
           arc.from != arc.to && !terms.is_encoded(arc.chosen);
  };
  if (subgraph.shape != ir::Shape::DirectedCycle || !std::ranges::all_of(subgraph.edges, is_free))
    return {};
  UndirectedCycle cycle;
  cycle.vertex_count_ = subgraph.vertices.size();
  cycle.is_certain_ = is_certain;
  cycle.pairs_ = pair_up(subgraph.edges);
  if (cycle.pairs_.empty()) return {};
  auto facts = ignores_direction(store, terms.usage(), cycle.pairs_, is_certain);
  if (!facts) return {};

  cycle.edges_.reserve(cycle.pairs_.size());
  for (const ArcPair& pair : cycle.pairs_) {
    const Lit lit = formula.fresh();
    cycle.edges_.push_back({pair.from, pair.to, lit});
    terms.substitute(pair.forward, lit);
    terms.substitute(pair.backward, lit);
  }
  for (const auto& [term, pair] : facts->either_way)
    terms.substitute(term, cycle.edges_[pair].chosen);
  for (const ir::Term path : facts->redundant_paths) terms.substitute(path, kFalse);
  cycle.dropped_paths_ = std::move(facts->redundant_paths);
  return cycle;
}

bool UndirectedCycle::still_applies(const ir::TermStore& store, const ir::Usage& usage) const {
  return std::ranges::all_of(dropped_paths_,
                             [&](ir::Term path) { return usage.count[path.node()] <= 1; }) &&
         ignores_direction(store, usage, pairs_, is_certain_);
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
  }
  // Both arcs of each chosen edge start out set, which is right for a cycle of two vertices.
  if (chosen.size() <= 1) return;
  uint32_t edge = chosen[0];
  uint32_t vertex = edges_[edge].from;
  // With its guard off the constraint is no cycle, and any direction will do.
  for (size_t step = 0; step < chosen.size() && edge < edges_.size(); ++step) {
    const Edge& ends = edges_[edge];
    if (!formula.value(ends.chosen) || (ends.from != vertex && ends.to != vertex)) return;
    values[pairs_[edge].forward.node()] = ends.from == vertex ? 1 : 0;
    values[pairs_[edge].backward.node()] = ends.from == vertex ? 0 : 1;
    vertex = ends.other(vertex);
    edge ^= both[vertex];
  }
}

}  // namespace gsolve::encode
