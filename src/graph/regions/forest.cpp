#include "encode/cardinality.hpp"
#include "encode/integer.hpp"
#include "graph/regions/clauses.hpp"

namespace gsolve::encode {
namespace {

void tie_bits(Formula& formula, const Bits& a, const Bits& b, Lit guard) {
  for (size_t i = 0; i < std::max(a.size(), b.size()); ++i)
    tie(formula, i < a.size() ? a[i] : kFalse, i < b.size() ? b[i] : kFalse, guard);
}

/// Each region is named by its root, so it has only one.
void name_regions(Formula& formula, const Regions& network, Lits is_root) {
  std::vector<Bits> names(network.size());
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    names[vertex] = formula.fresh(bit_length(network.size() - 1));
    for (const Lit bit : bits_matching(names[vertex], vertex)) formula.add({~is_root[vertex], bit});
  }
  for (const auto& [from, to, chosen] : network.edges) {
    tie_bits(formula, names[from], names[to], chosen);
    if (!network.is_partition) continue;
    std::vector<Lit> differs = formula.fresh(names[from].size());
    for (size_t i = 0; i < differs.size(); ++i)
      tie(formula, names[from][i], ~names[to][i], differs[i]);
    formula.add(differs, {chosen, ~network.vertices[from], ~network.vertices[to]});
  }
}

}  // namespace

void encode_forest(Formula& formula, const Regions& network) {
  const size_t width = bit_length(network.size());
  // A parent counts more than its child, which also keeps parents from going round in a circle.
  std::vector<Bits> counts(network.size());
  for (Bits& count : counts) count = formula.fresh(width);
  const std::vector<Lit> is_root = formula.fresh(network.size());
  std::vector<std::vector<Lit>> parents(network.size());
  std::vector<std::vector<Bits>> columns(network.size(), std::vector<Bits>(width));
  for (const Edge& edge : network.edges) {
    for (const uint32_t child : {edge.from, edge.to}) {
      const Lit is_parent = parents[child].emplace_back(formula.fresh());
      formula.add({~is_parent, edge.chosen});
      for (size_t i = 0; i < width; ++i)
        columns[edge.other(child)][i].push_back(and_gate(formula, is_parent, counts[child][i]));
    }
  }
  for (uint32_t vertex = 0; vertex < network.size(); ++vertex) {
    parents[vertex].push_back(is_root[vertex]);
    formula.add(parents[vertex]);
    at_most_one(formula, parents[vertex]);
    columns[vertex][0].push_back(network.vertices[vertex]);
    tie_bits(formula, counts[vertex], add_columns(formula, std::move(columns[vertex])), kTrue);
    if (!network.sizes.empty())
      tie_bits(formula, counts[vertex], network.sizes[vertex]->word().bits, is_root[vertex]);
  }
  name_regions(formula, network, is_root);
}

}  // namespace gsolve::encode
