#include "local/weighted_graph.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "relax/knapsacks.hpp"

namespace gsolve::local {
namespace {

using relax::Bit;

/// Takes the graph's share of a sum, and adds the least of the rest to `constant`. Returns the
/// power of two by which the weights are divided, rounding up.
int extract(const relax::LinearModel& model, const relax::Graph& graph,
            std::vector<int64_t> by_column, Weights& weights, Wide& constant) {
  Wide greatest = 0;
  const auto take = [&](Bit bit) {
    const int64_t weight = std::exchange(by_column[bit.column], 0);
    greatest = std::max(greatest, magnitude(weight));
    if (bit.is_negated) constant += weight;
    return bit.is_negated ? -weight : weight;
  };
  for (const Bit vertex : graph.vertices) weights.vertices.push_back(take(vertex));
  for (const relax::Edge& edge : graph.edges) weights.edges.push_back(take(edge.chosen));
  const int shift = std::max(bit_length(greatest) - Weights::kBits, 0);
  for (std::vector<int64_t>* list : {&weights.vertices, &weights.edges}) {
    for (int64_t& weight : *list) weight = -(-weight >> shift);
  }
  for (relax::Column column = 0; column < model.size(); ++column) {
    const relax::Range range = model.bounds[column];
    constant += Wide{by_column[column]} * (by_column[column] > 0 ? range.lo : range.hi);
  }
  return shift;
}

}  // namespace

int64_t Weights::of(const Choice& choice) const {
  int64_t sum = 0;
  for (const uint32_t vertex : choice.vertices) sum += vertices[vertex];
  for (const uint32_t edge : choice.edges) sum += edges[edge];
  return sum;
}

double Weights::mean() const {
  double sum = 0;
  double count = 0;
  for (const std::vector<int64_t>* list : {&vertices, &edges}) {
    for (const int64_t weight : *list) {
      sum += std::abs(static_cast<double>(weight));
      count += weight != 0 ? 1 : 0;
    }
  }
  return count > 0 ? sum / count : 1;
}

WeightedGraph::WeightedGraph(const relax::LinearModel& model, const relax::Graph& searched)
    : graph(searched) {
  cost_shift_ = extract(model, graph, model.cost.weights, costs, other_costs_);
  const std::vector<relax::Knapsack> knapsacks = relax::knapsacks_of(model, graph);
  if (knapsacks.empty()) {
    loads = {std::vector<int64_t>(graph.size()), std::vector<int64_t>(graph.edges.size())};
    return;
  }
  Wide other_loads = 0;
  const int shift = extract(model, graph, knapsacks[0].by_column(model), loads, other_loads);
  capacity = saturate((knapsacks[0].limit - other_loads) >> shift);
}

Choice choice_in(const relax::Graph& graph, const relax::Point& point) {
  Choice choice;
  const auto is_in = [&](uint32_t vertex) { return graph.vertices[vertex].in(point) == 1; };
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    if (is_in(vertex)) choice.vertices.push_back(vertex);
  }
  for (uint32_t number = 0; number < graph.edges.size(); ++number) {
    const relax::Edge& edge = graph.edges[number];
    if (edge.chosen.in(point) == 1 && is_in(edge.from) && is_in(edge.to))
      choice.edges.push_back(number);
  }
  return choice;
}

void impose(const relax::Graph& graph, const Choice& choice, relax::Point& point) {
  const auto set = [&](Bit bit, bool value) {
    if (bit.column != 0) point[bit.column] = value != bit.is_negated ? 1 : 0;
  };
  for (const Bit vertex : graph.vertices) set(vertex, false);
  for (const relax::Edge& edge : graph.edges) set(edge.chosen, false);
  for (const uint32_t vertex : choice.vertices) set(graph.vertices[vertex], true);
  for (const uint32_t edge : choice.edges) set(graph.edges[edge].chosen, true);
}

}  // namespace gsolve::local
