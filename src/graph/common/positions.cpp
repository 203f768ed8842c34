#include "graph/common/positions.hpp"

#include <algorithm>

namespace gsolve::encode {

Positions::Positions(Formula& formula, const Network& network, Lits is_start,
                     const Counter& counter)
    : formula_(formula), counter_(counter), own_(network.size()), next_(network.size()) {
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    if (network.incident(vertex).empty()) continue;
    own_[vertex] = counter.make_state(formula);
    // A vertex that is out is pinned too, so that the solver has nothing to try there.
    pin(vertex, 0, is_start[vertex], kTrue);
    pin(vertex, 0, ~network.vertices[vertex], kTrue);
    next_[vertex] = counter.successor(formula, own_[vertex]);
  }
}

void Positions::pin(uint32_t vertex, uint64_t position, Lit when, Lit and_when) {
  const uint64_t state = counter_.state_after(position);
  for (const Lit bit : bits_matching(own_[vertex], state)) formula_.add({~when, ~and_when, bit});
}

void Positions::step(uint32_t from, uint32_t to, Lits unless) {
  for (size_t i = 0; i < own_[to].size(); ++i) {
    formula_.add(unless, {~next_[from][i], own_[to][i]});
    formula_.add(unless, {next_[from][i], ~own_[to][i]});
  }
}

std::vector<Lit> choose_start(Formula& formula, const Network& network) {
  std::vector<Lit> is_start(network.size(), kFalse);
  const std::vector<uint32_t> forced = network.forced(formula);
  if (!forced.empty()) {
    is_start[std::ranges::min(forced, {}, [&](uint32_t v) { return network.incident(v).size(); })] =
        kTrue;
    return is_start;
  }
  Lit has_begun = kFalse;
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    is_start[vertex] = and_gate(formula, network.vertices[vertex], ~has_begun);
    has_begun = or_gate(formula, network.vertices[vertex], has_begun);
  }
  return is_start;
}

Parents choose_parents(Formula& formula, const Network& network, bool against_arcs) {
  Parents parents{choose_start(formula, network), {}};
  std::vector<std::vector<Lit>> choices(network.size());
  const auto offer = [&](uint32_t parent, uint32_t child, Lit edge) {
    const Lit is_parent = choices[child].emplace_back(formula.fresh());
    formula.add({~is_parent, network.induced ? network.vertices[parent] : edge});
    formula.add({~is_parent, network.vertices[child]});
    formula.add({~is_parent, ~parents.is_root[child]});
    parents.arcs.push_back({parent, child, is_parent});
    return is_parent;
  };
  for (const auto& [from, to, chosen] : network.edges) {
    const Lit down = against_arcs ? offer(to, from, chosen) : offer(from, to, chosen);
    if (!network.is_directed) formula.add({~down, ~offer(to, from, chosen)});
  }
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex)
    formula.add(choices[vertex], {~network.vertices[vertex], parents.is_root[vertex]});
  return parents;
}

void add_depths(Formula& formula, const Network& network, const Parents& parents) {
  const Counter depth = one_binary_counter(network.live(formula))[0];
  Positions depths(formula, network, parents.is_root, depth);
  for (const auto& [parent, child, is_parent] : parents.arcs) {
    const Lit unless = ~is_parent;
    if (!formula.is_true(unless)) depths.step(parent, child, {&unless, 1});
  }
}

}  // namespace gsolve::encode
