#include "presolve/graph_rules.hpp"

#include <algorithm>
#include <utility>

#include "presolve/term_rules.hpp"

namespace gsolve::presolve {
namespace {

enum class Way { Along, Against, Either };

/// By vertex: whether edges that may be chosen lead to it from the root, by way of at most `room`
/// open vertices.
std::vector<uint8_t> reach(const Domains& domains, const ir::Subgraph& subgraph, uint32_t root,
                           Way way, int64_t room) {
  struct Step {
    uint32_t to;
    uint32_t next;
  };
  std::vector<Step> steps(1);
  std::vector<uint32_t> first(subgraph.vertices.size());
  const auto add = [&](uint32_t from, uint32_t to) {
    steps.push_back({to, std::exchange(first[from], steps.size())});
  };
  for (const auto& [from, to, chosen] : subgraph.edges) {
    if (domains.is_false(subgraph.vertices[from]) || domains.is_false(subgraph.vertices[to]) ||
        (!subgraph.induced && domains.is_false(chosen)))
      continue;
    if (way != Way::Against) add(from, to);
    if (way != Way::Along) add(to, from);
  }
  std::vector<uint8_t> is_reached(first.size());
  is_reached[root] = 1;
  for (std::vector<uint32_t> layer{root}, next; !layer.empty(); layer.swap(next), --room) {
    while (!layer.empty()) {
      uint32_t step = first[layer.back()];
      for (layer.pop_back(); step != 0; step = steps[step].next) {
        const uint32_t to = steps[step].to;
        const bool is_free = domains.is_true(subgraph.vertices[to]);
        if ((is_free || room > 0) && std::exchange(is_reached[to], 1) == 0)
          (is_free ? layer : next).push_back(to);
      }
    }
  }
  return is_reached;
}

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

bool drop_unreachable(Domains& domains, const ir::Subgraph& subgraph, int64_t room) {
  const std::vector<Term>& vertices = subgraph.vertices;
  const auto root = std::ranges::find_if(vertices, [&](Term v) { return domains.is_true(v); });
  if (!ir::is_one_piece(subgraph.shape) || root == vertices.end()) return false;
  const size_t before = domains.changed.size();
  const auto drop = [&](Way way) {
    const std::vector<uint8_t> is_reached =
        reach(domains, subgraph, root - vertices.begin(), way, room);
    for (size_t vertex = 0; vertex < vertices.size(); ++vertex) {
      if (is_reached[vertex] == 0) domains.require(~vertices[vertex]);
    }
  };
  if (ir::is_undirected(subgraph.shape)) {
    drop(Way::Either);
  } else {
    drop(Way::Along);
    drop(Way::Against);
  }
  return domains.changed.size() > before;
}

}  // namespace gsolve::presolve
