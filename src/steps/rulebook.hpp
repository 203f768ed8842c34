#pragma once

#include <optional>
#include <vector>

#include "ir/valuation.hpp"
#include "params/context.hpp"

/// Solves a problem as a person would: one small deduction at a time. See Bogaerts, Gamba and Guns,
/// "A framework for step-wise explaining how to solve constraint satisfaction problems" (2021).
namespace gsolve::steps {

/// As much of a model as a person takes in at once.
struct Rule {
  /// In the model's own problem.
  ir::Origin origin = 0;
  std::vector<ir::Term> terms = {};
  /// The graph constraints that it is. All that one run of a statement posts go together.
  std::vector<size_t> subgraphs = {};
  /// A whole graph is harder to see than a few cells are.
  int cost = 1;
  /// If it says that two regions cannot cross: the origin of the second.
  std::optional<ir::Origin> partner = {};
  /// Whether it follows from its origin's graph constraints.
  bool is_local = false;
  /// The variables that it is about, as nodes. Empty for a whole graph constraint.
  std::vector<uint32_t> variables = {};
};

/// A problem cut into rules. A statement's run is one, unless it spans much of the problem. It then
/// falls into the parts that a library's loop posted, and else into its conjuncts.
struct Rulebook {
  Rulebook(const ir::Problem& whole, const Context& context, bool has_local_rules = true);

  /// It has the same solutions, and its origins number the rules.
  ir::Problem problem;
  std::vector<Rule> rules;

  bool holds(const Rule& rule, const ir::Valuation& valuation) const;
  /// In order.
  std::vector<uint32_t> variables_of(std::span<const ir::Term> terms) const;

 private:
  void add_statement(std::span<const ir::Constraint> posted, size_t most_variables);
  void add_crossing_rules(const ir::Problem& whole);
  void add(Rule rule);

  Context context_;
  mutable std::vector<uint32_t> visits_;
  mutable uint32_t visit_ = 0;
};

}  // namespace gsolve::steps
