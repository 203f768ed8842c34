#include "encode/integer.hpp"
#include "graph/regions/clauses.hpp"

namespace gsolve::encode {
namespace {

/// No cycle of three or four edges lacks just one of them.
void close_short_cycles(Formula& formula, const Regions& network) {
  const auto for_each_step = [&](uint32_t vertex, auto visit) {
    if (network.incident(vertex).size() > formula.params().most_paired_edges) return;
    for (const uint32_t edge : network.incident(vertex))
      visit(network.edges[edge].other(vertex), network.edges[edge].chosen);
  };
  for (const Edge& edge : network.edges) {
    for_each_step(edge.from, [&](uint32_t second, Lit first_step) {
      if (second == edge.to) return;
      for_each_step(second, [&](uint32_t third, Lit second_step) {
        if (third == edge.to) formula.add({edge.chosen, ~first_step, ~second_step});
        if (third == edge.to || third == edge.from) return;
        for_each_step(third, [&](uint32_t last, Lit third_step) {
          if (last == edge.to) formula.add({edge.chosen, ~first_step, ~second_step, ~third_step});
        });
      });
    });
  }
}

void bound_size_by_degree(Formula& formula, const Regions& network, uint32_t vertex) {
  Integer& size = *network.sizes[vertex];
  formula.add({size.at_least(0)});
  tie(formula, network.vertices[vertex], size.at_least(1));
  const std::span<const uint32_t> edges = network.incident(vertex);
  std::vector<Lit> exits;
  for (size_t i = 0; i < edges.size(); ++i) {
    const Edge& edge = network.edges[edges[i]];
    exits.push_back(edge.chosen);
    formula.add({~edge.chosen, size.at_least(2)});
    for (size_t j = 0; j < i && edges.size() <= formula.params().most_paired_edges; ++j) {
      const Edge& second = network.edges[edges[j]];
      if (second.other(vertex) != edge.other(vertex))
        formula.add({~edge.chosen, ~second.chosen, size.at_least(3)});
    }
  }
  formula.add(exits, {~size.at_least(2)});
}

}  // namespace

void post_region_rules(Formula& formula, const Regions& network) {
  if (network.is_partition) close_short_cycles(formula, network);
  for (uint32_t vertex = 0; vertex < network.sizes.size(); ++vertex)
    bound_size_by_degree(formula, network, vertex);
}

}  // namespace gsolve::encode
