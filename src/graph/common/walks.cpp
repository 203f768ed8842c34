#include <algorithm>
#include <utility>

#include "graph/common/positions.hpp"

namespace gsolve::encode {

void require_walks(Formula& formula, const Network& network, Lits is_root, int64_t steps) {
  std::vector<Lit> reached(is_root.begin(), is_root.end());
  std::vector<Lit> before(network.size(), kFalse);
  const auto step_to = [&](uint32_t vertex) {
    const Lit lit = formula.fresh();
    std::vector<Lit> ways{~lit, is_root[vertex]};
    for (const uint32_t number : network.incident(vertex)) {
      const Edge& edge = network.edges[number];
      ways.push_back(and_gate(formula, reached[edge.other(vertex)], edge.chosen));
    }
    formula.add(ways);
    formula.add({~lit, network.vertices[vertex]});
    return lit;
  };
  for (; steps > 0; --steps) {
    formula.context().poll();
    std::vector<Lit> next = reached;
    for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
      const auto is_news = [&](uint32_t number) {
        const uint32_t other = network.edges[number].other(vertex);
        return reached[other] != before[other];
      };
      if (is_root[vertex] != network.vertices[vertex] &&
          std::ranges::any_of(network.incident(vertex), is_news))
        next[vertex] = step_to(vertex);
    }
    before = std::exchange(reached, std::move(next));
  }
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex)
    formula.add({~network.vertices[vertex], reached[vertex]});
}

}  // namespace gsolve::encode
