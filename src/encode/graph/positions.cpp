#include "encode/graph/positions.hpp"

#include <algorithm>

#include "encode/graph/degrees.hpp"
#include "encode/graph/regions.hpp"

namespace gsolve::encode {
namespace {

/// One counter's state at each vertex.
class Positions {
 public:
  Positions(Formula& formula, const Network& network, const std::vector<Lit>& is_start,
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

  void pin(uint32_t vertex, uint64_t position, Lit when, Lit and_when) {
    const uint64_t state = counter_.state_after(position);
    for (const Lit bit : bits_matching(own_[vertex], state)) formula_.add({~when, ~and_when, bit});
  }

  void step(uint32_t from, uint32_t to, Lits unless) {
    for (size_t i = 0; i < own_[to].size(); ++i) {
      formula_.add(unless, {~next_[from][i], own_[to][i]});
      formula_.add(unless, {next_[from][i], ~own_[to][i]});
    }
  }

 private:
  Formula& formula_;
  const Counter& counter_;
  std::vector<Bits> own_;
  std::vector<Bits> next_;
};

Network oriented(Formula& formula, const Network& cycle) {
  std::vector<Edge> arcs;
  for (const auto& [from, to, chosen] : cycle.edges) {
    if (formula.is_false(chosen)) continue;
    const Lit forward = formula.fresh();
    const Lit backward = formula.fresh();
    formula.add({~forward, chosen});
    formula.add({~backward, chosen});
    formula.add({~chosen, forward, backward});
    formula.add({~forward, ~backward, cycle.is_short});
    arcs.push_back({from, to, forward});
    arcs.push_back({to, from, backward});
  }
  Network directed(ir::Shape::DirectedCycle, cycle.vertices, std::move(arcs), false);
  post_cycle_degrees(formula, directed, false);
  return directed;
}

/// Each chosen arc leads to a higher rank.
void encode_ranks(Formula& formula, const Network& network) {
  std::vector<Bits> ranks(network.size());
  for (Bits& rank : ranks) rank = formula.fresh(bit_length(Wide{network.size()} - 1));
  for (const auto& [from, to, chosen] : network.edges) {
    Lit is_undecided = chosen;
    for (size_t i = ranks[from].size(); i-- > 0;) {
      const Lit stays_undecided = i > 0 ? formula.fresh() : kFalse;
      formula.add({~is_undecided, ~ranks[from][i], ranks[to][i]});
      formula.add({~is_undecided, ~ranks[from][i], stays_undecided});
      formula.add({~is_undecided, ranks[to][i], stays_undecided});
      is_undecided = stays_undecided;
    }
  }
}

}  // namespace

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
    if (!network.is_directed()) formula.add({~down, ~offer(to, from, chosen)});
  }
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex)
    formula.add(choices[vertex], {~network.vertices[vertex], parents.is_root[vertex]});
  return parents;
}

void add_depths(Formula& formula, const Network& network, const Parents& parents) {
  const uint64_t length =
      std::ranges::count_if(network.vertices, [&](Lit v) { return !formula.is_false(v); });
  const Counter depth = one_binary_counter(length)[0];
  Positions depths(formula, network, parents.is_root, depth);
  for (const auto& [parent, child, is_parent] : parents.arcs) {
    const Lit unless = ~is_parent;
    if (!formula.is_true(unless)) depths.step(parent, child, {&unless, 1});
  }
}

void number_cycle(Formula& formula, const Network& network, const std::vector<Counter>& counters,
                  Lit guard) {
  if (!network.is_directed())
    return number_cycle(formula, oriented(formula, network), counters, guard);
  const std::vector<Lit> is_start = choose_start(formula, network);
  const size_t length = network.forced(formula).size();
  const bool is_length_known = std::ranges::all_of(network.vertices, [&](Lit vertex) {
    return formula.is_true(vertex) || formula.is_false(vertex);
  });
  // A cycle with no arc has one vertex, and positions do not see to that.
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    formula.add({~guard, ~network.is_short, ~network.vertices[vertex], is_start[vertex]});
  }
  for (const Counter& counter : counters) {
    Positions positions(formula, network, is_start, counter);
    for (const auto& [from, to, chosen] : network.edges) {
      const Lit unless[] = {~guard, ~chosen, is_start[to]};
      positions.step(from, to, unless);
      if (is_length_known && is_start[to] == kTrue) positions.pin(from, length - 1, chosen, guard);
    }
  }
}

void encode_positions(Formula& formula, const Network& network, CounterChoice choose_counters) {
  if (network.shape == ir::Shape::Acyclic) return encode_ranks(formula, network);
  if (ir::has_regions(network.shape)) return encode_forest(formula, network);
  const uint64_t length =
      std::ranges::count_if(network.vertices, [&](Lit v) { return !formula.is_false(v); });
  if (network.is_cycle()) return number_cycle(formula, network, choose_counters(length));
  add_depths(formula, network, choose_parents(formula, network));
  if (network.is_directed()) add_depths(formula, network, choose_parents(formula, network, true));
}

}  // namespace gsolve::encode
