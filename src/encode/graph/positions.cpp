#include "encode/graph/positions.hpp"

#include <algorithm>

#include "encode/graph/degrees.hpp"

namespace gsolve::encode {
namespace {

/// For each vertex, whether it is the start: a vertex known to be in, or else the first chosen.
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

/// Each chosen vertex but the start has a parent, one step nearer to the start.
void encode_tree(Formula& formula, const Network& network, const std::vector<Lit>& is_start,
                 const Counter& counter, bool against_arcs) {
  Positions depths(formula, network, is_start, counter);
  std::vector<std::vector<Lit>> parents(network.size());
  const auto offer = [&](uint32_t parent, uint32_t child, Lit edge) {
    const Lit is_parent = parents[child].emplace_back(formula.fresh());
    formula.add({~is_parent, network.induced ? network.vertices[parent] : edge});
    formula.add({~is_parent, network.vertices[child]});
    formula.add({~is_parent, ~is_start[child]});
    const Lit unless = ~is_parent;
    depths.step(parent, child, {&unless, 1});
    return is_parent;
  };
  for (const auto& [from, to, chosen] : network.edges) {
    const Lit down = against_arcs ? offer(to, from, chosen) : offer(from, to, chosen);
    if (!network.is_directed()) formula.add({~down, ~offer(to, from, chosen)});
  }
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    formula.add(parents[vertex], {~network.vertices[vertex], is_start[vertex]});
  }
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
  const uint64_t length =
      std::ranges::count_if(network.vertices, [&](Lit v) { return !formula.is_false(v); });
  if (network.is_cycle()) return number_cycle(formula, network, choose_counters(length));
  const std::vector<Lit> is_start = choose_start(formula, network);
  const Counter depth = one_binary_counter(length)[0];
  encode_tree(formula, network, is_start, depth, false);
  if (network.is_directed()) encode_tree(formula, network, is_start, depth, true);
}

}  // namespace gsolve::encode
