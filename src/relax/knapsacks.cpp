#include "relax/knapsacks.hpp"

#include <algorithm>

namespace gsolve::relax {
namespace {

using ir::Op;

constexpr size_t kShortestSum = 4;

bool is_weighted(const Knapsack& knapsack) {
  return std::ranges::any_of(knapsack.entries,
                             [](const Entry& entry) { return magnitude(entry.weight) != 1; });
}

}  // namespace

std::vector<int64_t> Knapsack::by_column(const LinearModel& model) const {
  std::vector<int64_t> weights(model.size());
  for (const auto [column, weight] : entries) weights[column] = weight;
  return weights;
}

SumKind kind_of(const ir::TermStore& store, const ir::Linear& expanded) {
  constexpr int64_t kWidestCounted = 8;
  const std::vector<ir::Addend>& addends = expanded.addends;
  if (addends.size() < kShortestSum) return SumKind::Short;
  const bool is_count = std::ranges::all_of(addends, [&](const ir::Addend& addend) {
    return magnitude(addend.weight) == magnitude(addends[0].weight) &&
           Wide{store.hi(addend.term)} - store.lo(addend.term) <= kWidestCounted;
  });
  return is_count ? SumKind::Count : SumKind::Weighted;
}

SumKind heaviest_knapsack(const ir::Problem& problem, std::span<const ir::Term> posted) {
  const ir::TermStore& store = problem.store;
  size_t fewest_vertices = SIZE_MAX;
  for (const ir::Subgraph& subgraph : problem.subgraphs)
    fewest_vertices = std::min(fewest_vertices, subgraph.vertices.size());
  SumKind heaviest = SumKind::Short;
  if (problem.subgraphs.empty()) return heaviest;
  for (const ir::Term term : posted) {
    const bool is_equation = store[term].op == Op::Equals && !term.is_negated();
    if (!is_equation && store[term].op != Op::AtMost) continue;
    const ir::Term sum = store.arguments(term)[0];
    if (store[sum].op != Op::Sum || store[sum].arity < fewest_vertices / 2) continue;
    ir::Linear linear = ir::expand(store, sum);
    // The widest variable may only name the sum, as `k` does in `sum(on) #= k`.
    const auto widest = std::ranges::max_element(linear.addends, {}, [&](const ir::Addend& addend) {
      return store[addend.term].op == Op::IntVar
                 ? Wide{store.hi(addend.term)} - store.lo(addend.term)
                 : 0;
    });
    if (store[widest->term].op == Op::IntVar) linear.addends.erase(widest);
    const SumKind kind = kind_of(store, linear);
    // A region of a given size is no question of cost.
    if (!is_equation || kind == SumKind::Weighted) heaviest = std::max(heaviest, kind);
  }
  return heaviest;
}

std::vector<Knapsack> knapsacks_of(const LinearModel& model, const Graph& graph) {
  enum Role : uint8_t { kOther, kVertex, kEdge };
  std::vector<Role> roles(model.size());
  size_t open[3] = {};
  const auto cast = [&](Bit bit, Role role) {
    if (bit.column == 0) return;
    roles[bit.column] = role;
    ++open[role];
  };
  for (const Bit vertex : graph.vertices) cast(vertex, kVertex);
  for (const Edge& edge : graph.edges) cast(edge.chosen, kEdge);

  std::vector<Knapsack> knapsacks;
  for (const Row& row : model.rows) {
    if (row.entries.size() < kShortestSum) continue;
    size_t met[3] = {};
    for (const Entry& entry : row.entries) ++met[roles[entry.column]];
    const auto covers = [&](Role role) { return open[role] > 0 && 2 * met[role] >= open[role]; };
    if (!covers(kVertex) && !covers(kEdge)) continue;
    if (row.has_upper()) knapsacks.push_back({row.entries, row.hi});
    if (!row.has_lower()) continue;
    knapsacks.push_back({row.entries, -row.lo});
    for (Entry& entry : knapsacks.back().entries) entry.weight = -entry.weight;
  }
  std::stable_partition(knapsacks.begin(), knapsacks.end(), is_weighted);
  return knapsacks;
}

std::optional<Wide> minimise_knapsack(LinearModel& model) {
  std::optional<Knapsack> chosen;
  for (const Graph& graph : model.graphs) {
    std::vector<Knapsack> knapsacks = knapsacks_of(model, graph);
    if (!knapsacks.empty() && (!chosen || (is_weighted(knapsacks[0]) && !is_weighted(*chosen))))
      chosen = std::move(knapsacks[0]);
  }
  if (!chosen) return {};
  model.cost.weights = chosen->by_column(model);
  // The cost's limit now does that side's work, and a long row would only slow the simplex.
  std::vector<Entry> opposite = chosen->entries;
  for (Entry& entry : opposite) entry.weight = -entry.weight;
  for (Row& row : model.rows) {
    if (row.hi == chosen->limit && row.entries == chosen->entries) row.hi = Row::kNoUpper;
    if (row.lo == -chosen->limit && row.entries == opposite) row.lo = Row::kNoLower;
  }
  std::erase_if(model.rows, [](const Row& row) { return !row.has_lower() && !row.has_upper(); });
  return chosen->limit;
}

}  // namespace gsolve::relax
