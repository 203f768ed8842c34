#include <utility>

#include "encode/cardinality.hpp"
#include "graph/common/positions.hpp"
#include "graph/cycle/clauses.hpp"

namespace gsolve::encode {
namespace {

/// Two edges between the same two vertices would close a cycle of length two.
void forbid_two_cycles(Formula& formula, const Network& network) {
  std::vector<uint32_t> last_edge_to(network.size());
  std::vector<uint32_t> seen_from(network.size(), UINT32_MAX);
  std::vector<uint32_t> earlier(network.edges.size(), UINT32_MAX);
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    for (const uint32_t edge : network.incident(vertex)) {
      const uint32_t other = network.edges[edge].other(vertex);
      if (other < vertex) continue;
      if (std::exchange(seen_from[other], vertex) == vertex) earlier[edge] = last_edge_to[other];
      last_edge_to[other] = edge;
      for (uint32_t twin = earlier[edge]; twin != UINT32_MAX; twin = earlier[twin]) {
        formula.add({~network.edges[edge].chosen, ~network.edges[twin].chosen});
      }
    }
  }
}

void post_directed(Formula& formula, Network& network) {
  const size_t forced = network.forced(formula).size();
  const Lit is_single = network.is_short = forced >= 2 ? kFalse : formula.fresh();
  for (const Edge& arc : network.edges) formula.add({~is_single, ~arc.chosen});
  std::vector<Lit> arcs;
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    for (const bool outward : {true, false}) {
      arcs.clear();
      for (const uint32_t edge : network.incident(vertex)) {
        const Edge& arc = network.edges[edge];
        if ((arc.from == vertex) == outward) arcs.push_back(arc.chosen);
      }
      formula.add(arcs, {~network.vertices[vertex], is_single});
      at_most_one(formula, arcs);
    }
  }
  if (forced >= 3) forbid_two_cycles(formula, network);
}

void post_undirected(Formula& formula, Network& network, bool allows_short) {
  const Lit is_short = network.is_short =
      allows_short && network.forced(formula).size() < 3 ? formula.fresh() : kFalse;
  std::vector<Lit> edges;
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    edges.clear();
    for (const uint32_t edge : network.incident(vertex))
      edges.push_back(network.edges[edge].chosen);
    formula.add(edges, {~network.vertices[vertex], is_short});
    if (is_short != kFalse) at_most_one(formula, edges, is_short);
    if (!at_most_without_counter(formula, edges, 2, kTrue)) {
      Totalizer degree(edges);
      formula.add({~degree.implied_by_at_least(formula, 3)});
      formula.add({~network.vertices[vertex], is_short, degree.implying_at_least(formula, 2)});
      continue;
    }
    // No edge is alone. This propagates even while the vertex is open.
    for (Lit& edge : edges) {
      edge = ~edge;
      formula.add(edges, {is_short});
      edge = ~edge;
    }
  }
  forbid_two_cycles(formula, network);
}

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
  Network directed(cycle.vertices, std::move(arcs), true);
  post_cycle_degrees(formula, directed, false);
  return directed;
}

}  // namespace

void post_cycle_degrees(Formula& formula, Network& network, bool allows_short) {
  if (network.is_directed) return post_directed(formula, network);
  post_undirected(formula, network, allows_short);
}

void number_cycle(Formula& formula, const Network& network, const std::vector<Counter>& counters,
                  Lit guard) {
  if (!network.is_directed)
    return number_cycle(formula, oriented(formula, network), counters, guard);
  const std::vector<Lit> is_start = choose_start(formula, network);
  const size_t length = network.forced(formula).size();
  const bool is_length_known = std::cmp_equal(network.live(formula), length);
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

}  // namespace gsolve::encode
