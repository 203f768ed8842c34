#include <algorithm>
#include <utility>

#include "presolve/rules.hpp"

namespace gsolve::presolve {
namespace {

/// What choosing the vertex adds to the sum.
Wide weight_in(const ir::TermStore& store, Term sum, Term vertex) {
  const std::span<const Term> terms = store.arguments(sum);
  const auto at = std::ranges::lower_bound(terms, vertex.positive());
  if (at == terms.end() || *at != vertex.positive()) return 0;
  return Wide{store.weights(sum)[at - terms.begin()]} * (vertex.is_negated() ? -1 : 1);
}

}  // namespace

void tie_edges_to_ends(Domains& domains, const ir::Subgraph& subgraph) {
  if (subgraph.induced) return;
  for (const auto& [from, to, chosen] : subgraph.edges) {
    for (const Term end : {subgraph.vertices[from], subgraph.vertices[to]}) {
      if (domains.is_true(chosen)) domains.require(end);
      if (domains.is_false(end)) domains.require(~chosen);
    }
  }
}

bool counts_vertices(const ir::TermStore& store, Term sum, const ir::Subgraph& subgraph) {
  std::vector<Term> counted;
  for (const Term vertex : subgraph.vertices) {
    if (store.is_constant(vertex)) continue;
    counted.push_back(vertex);
    const Wide weight = weight_in(store, sum, vertex);
    if (weight == 0 || weight != weight_in(store, sum, counted[0])) return false;
  }
  std::sort(counted.begin(), counted.end());
  return std::adjacent_find(counted.begin(), counted.end()) == counted.end();
}

int64_t room_for_vertices(const Domains& domains, const ir::Subgraph& subgraph,
                          std::span<const Term> counts) {
  const auto is_open = [&](Term vertex) { return !domains.is_fixed(vertex); };
  Wide room = std::ranges::count_if(subgraph.vertices, is_open);
  for (const Term sum : counts) {
    if (room <= 0) break;
    const Wide weight =
        weight_in(domains.store(), sum, *std::ranges::find_if(subgraph.vertices, is_open));
    const Span span = span_from_arguments(domains, sum);
    room = std::min(room, (weight > 0 ? domains.hi(sum) - span.lo : span.hi - domains.lo(sum)) /
                              magnitude(weight));
  }
  return static_cast<int64_t>(std::max<Wide>(room, 0));
}

}  // namespace gsolve::presolve
