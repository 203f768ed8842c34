#include "steiner/reading.hpp"

#include <algorithm>

#include "graph/connected/connected.hpp"
#include "local/weighted_graph.hpp"

namespace gsolve::steiner {
namespace {

int64_t cost_of(const relax::LinearModel& model, relax::Bit bit) {
  return bit.is_negated ? -model.cost.weights[bit.column] : model.cost.weights[bit.column];
}

}  // namespace

bool is_bare_tree(const ir::Problem& problem, const relax::Definitions& definitions,
                  const relax::LinearModel& model) {
  const ir::TermStore& store = problem.store;
  const auto is_variable = [&](ir::Term term) { return store[term].arity == 0; };
  if (problem.subgraphs.size() != 1 || model.graphs.size() != 1 || !model.rows.empty() ||
      model.is_infeasible || !std::ranges::all_of(definitions.constraints(), is_variable) ||
      std::ranges::any_of(definitions.variables(),
                          [&](ir::Term term) { return store.holes(term) != nullptr; }))
    return false;
  const relax::Graph& graph = model.graphs[0];
  if (graph.shape != &graph::kConnected && graph.shape != &graph::kTree) return false;
  std::vector<bool> is_used(model.size());
  Wide total = 0;
  const auto is_own = [&](relax::Bit bit) {
    if (bit.column == 0) return true;
    const relax::Quantity& quantity = model.quantities[bit.column];
    total += magnitude(model.cost.weights[bit.column]);
    if (is_used[bit.column] || quantity.is_test || !is_variable(quantity.term)) return false;
    is_used[bit.column] = true;
    return total < kMostTotal / 4 && model.bounds[bit.column] == relax::Range{0, 1};
  };
  const auto is_plain = [&](const relax::Edge& edge) {
    return graph.induced ||
           (edge.chosen != relax::kOne && is_own(edge.chosen) && cost_of(model, edge.chosen) >= 0);
  };
  if (!std::ranges::all_of(graph.vertices, is_own) || !std::ranges::all_of(graph.edges, is_plain))
    return false;
  for (relax::Column column = 1; column < model.size(); ++column) {
    if (!is_used[column] && model.cost.weights[column] != 0) return false;
  }
  return true;
}

Reading::Reading(const relax::LinearModel& linear) : model(linear) {
  const relax::Graph& graph = model.graphs[0];
  const auto take = [this](relax::Bit bit) {
    if (bit.is_negated) offset += model.cost.weights[bit.column];
    return cost_of(model, bit);
  };
  std::vector<uint8_t> is_out;
  for (const relax::Bit vertex : graph.vertices) {
    instance.vertices.push_back({take(vertex), vertex == relax::kOne, instance.size()});
    is_out.push_back(vertex == relax::kZero ? 1 : 0);
  }
  std::vector<uint8_t> is_cut;
  for (const auto& [from, to, chosen] : graph.edges) {
    instance.edges.push_back({from, to, take(chosen), static_cast<Piece>(instance.bulk())});
    is_cut.push_back(chosen == relax::kZero ? 1 : 0);
  }
  instance.remove(is_out, is_cut);
}

relax::Point Reading::point_of(std::span<const Piece> pieces) const {
  const relax::Graph& graph = model.graphs[0];
  local::Choice choice;
  for (const Piece piece : pieces)
    piece < graph.size() ? choice.vertices.push_back(piece)
                         : choice.edges.push_back(piece - graph.size());
  relax::Point point = relax::least_point(model);
  local::impose(graph, choice, point);
  return point;
}

}  // namespace gsolve::steiner
