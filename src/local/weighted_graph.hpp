#pragma once

#include <optional>
#include <vector>

#include "relax/decoding.hpp"
#include "relax/linear_model.hpp"

/// Local search on one graph constraint. It sees the cost and one knapsack, and no other
/// constraint, so what it finds is only a proposal.
namespace gsolve::local {

/// A subgraph.
struct Choice {
  std::vector<uint32_t> vertices;
  std::vector<uint32_t> edges;
};

/// A linear function of a subgraph. Huge weights are scaled down, so that sums cannot overflow.
struct Weights {
  static constexpr int kBits = 40;

  std::vector<int64_t> vertices;
  std::vector<int64_t> edges;

  int64_t of(const Choice& choice) const;
  /// Of the magnitudes that are not 0, or 1.
  double mean() const;
};

class WeightedGraph {
 public:
  WeightedGraph(const relax::LinearModel& model, const relax::Graph& searched);

  bool is_forced(uint32_t vertex) const { return graph.vertices[vertex] == relax::kOne; }
  bool is_allowed(uint32_t vertex) const { return graph.vertices[vertex] != relax::kZero; }
  bool fits(int64_t load) const { return !capacity || load <= *capacity; }

  /// The most that the graph can cost if the model's cost is within `cutoff`.
  int64_t share_of(Wide cutoff) const { return saturate((cutoff - other_costs_) >> cost_shift_); }

  const relax::Graph& graph;
  Weights costs;
  /// All 0 if there is no knapsack.
  Weights loads;
  std::optional<int64_t> capacity;

 private:
  Wide other_costs_ = 0;
  int cost_shift_ = 0;
};

Choice choice_in(const relax::Graph& graph, const relax::Point& point);
/// Sets the graph's columns.
void impose(const relax::Graph& graph, const Choice& choice, relax::Point& point);

}  // namespace gsolve::local
