#pragma once

#include "relax/definitions.hpp"
#include "relax/linear_model.hpp"

/// A knapsack is a linear constraint over much of a graph, such as a limit on a tour's length.
namespace gsolve::relax {

/// What a sum adds up, which says whether clauses can be expected to bound it.
enum class SumKind {
  /// Too few terms for a bound to need more than clauses.
  Short,
  /// Booleans or small integers, with equal weights.
  Count,
  Weighted,
};

SumKind kind_of(const ir::TermStore& store, const ir::Linear& expanded);

/// The heaviest kind among the problem's knapsacks, or Short if it has none. This is quick.
SumKind heaviest_knapsack(const ir::Problem& problem, std::span<const ir::Term> posted);

/// One side of a row, as `the weighted columns <= limit`.
struct Knapsack {
  std::vector<Entry> entries;
  int64_t limit = 0;

  std::vector<int64_t> by_column(const LinearModel& model) const;
};

/// The knapsacks on a graph, those with unequal weights first.
std::vector<Knapsack> knapsacks_of(const LinearModel& model, const Graph& graph);

/// Makes a knapsack the model's cost, in place of an objective that it must not have. Returns the
/// greatest cost that is allowed, or nothing if there is no knapsack.
std::optional<Wide> minimise_knapsack(LinearModel& model);

}  // namespace gsolve::relax
