#include <doctest/doctest.h>

#include "graph/acyclic/acyclic.hpp"
#include "graph/connected/connected.hpp"
#include "graph/cycle/cycle.hpp"
#include "graph/shapes.hpp"
#include "graph/strong/strong.hpp"
#include "harness/random.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/nonlinear.hpp"
#include "ir/valuation.hpp"

namespace gsolve::ir {
namespace {

TEST_CASE("ir: equal terms are one node") {
  TermStore store;
  const Term a = store.bool_variable();
  const Term b = store.bool_variable();
  const Term x = store.variable({1, 5});
  const Term y = store.variable({1, 5});
  CHECK(both(store, a, b) == both(store, b, a));
  CHECK(differ(store, ~a, b) == ~differ(store, a, b));
  CHECK(add(store, x, y) == add(store, y, x));
  CHECK(subtract(store, add(store, x, y), y) == x);
  CHECK(x != y);
}

TEST_CASE("ir: constants and bounds fold") {
  TermStore store;
  const Term a = store.bool_variable();
  const Term x = store.variable(IntSet::of({-3, 0, 2}));
  CHECK(both(store, a, ~a) == kFalse);
  CHECK(both(store, a, kTrue) == a);
  CHECK(at_most(store, x, 2) == kTrue);
  CHECK(equals(store, x, 1) == kFalse);
  const Term scaled = scale(store, x, -4);
  CHECK(store.lo(scaled) == -8);
  CHECK(store.hi(scaled) == 12);
}

TEST_CASE("ir: the evaluator computes terms and checks domains") {
  TermStore store;
  const Term x = store.variable(IntSet::of({-7, 3}));
  const Term floor = divide(store, x, store.constant(2));
  const Term truncated = quotient(store, x, store.constant(2));
  const auto with_x = [&](int64_t value) {
    std::vector<int64_t> values(store.size());
    values[x.node()] = value;
    return Valuation(store, values);
  };
  CHECK(with_x(-7)[floor] == -4);
  CHECK(with_x(-7)[truncated] == -3);
  CHECK(with_x(-7).respects_domains());
  CHECK(!with_x(0).respects_domains());
}

// A correct encoder never shows this checker a wrong subgraph, so only this test does.
TEST_CASE("ir: the subgraph checker agrees with the definitions") {
  const std::pair<const ir::Shape*, bool (*)(const test::Chosen&)> definitions[] = {
      {&graph::kDirectedCycle, test::is_directed_cycle},
      {&graph::kCycle, test::is_undirected_cycle},
      {&graph::kConnected, test::is_connected},
      {&graph::kStronglyConnected, test::is_strongly_connected},
      {&graph::kTree, test::is_tree},
      {&graph::kAcyclic, test::is_acyclic},
  };
  const TermStore store;
  const Valuation constants(store, std::vector<int64_t>(store.size()));
  test::for_each_case(2000, [&](test::Random& random) {
    Subgraph subgraph;
    test::Chosen chosen;
    const uint32_t size = random.between(1, 6);
    for (uint32_t v = 0; v < size; ++v) {
      if (!random.one_in(8)) chosen.vertices |= 1U << v;
      subgraph.vertices.push_back(kFalse.negated_if(chosen.has(v)));
    }
    // A permutation gives one or more cycles; a few changes then give near misses.
    for (uint32_t v = 0; v < size; ++v) {
      subgraph.edges.push_back({v, v, kFalse.negated_if(!random.one_in(8))});
      std::swap(subgraph.edges[v].to, subgraph.edges[random.below(v + 1)].to);
    }
    if (random.one_in(4)) subgraph.edges.push_back({0, size - 1, kTrue});
    bool has_ends = true;
    for (const Edge& edge : subgraph.edges) {
      if (edge.chosen == kFalse) continue;
      chosen.arcs.emplace_back(edge.from, edge.to);
      has_ends = has_ends && chosen.has(edge.from) && chosen.has(edge.to);
    }
    for (const auto& [shape, holds] : definitions) {
      subgraph.shape = shape;
      CHECK(satisfies(constants, subgraph) == (has_ends && holds(chosen)));
    }
  });
}

}  // namespace
}  // namespace gsolve::ir
