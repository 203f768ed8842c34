#pragma once

#include "gsolve/puzzle.hpp"
#include "steps/deducer.hpp"

namespace gsolve::steps {

/// The origin of the rule that the objective is at its best.
constexpr ir::Origin kOptimality = UINT32_MAX;

/// What a problem forces, given some facts.
struct Destination {
  /// With an objective as a constraint, and with no objective.
  ir::Problem problem;
  /// The given facts, and then the others. Each term is in once, and is not negated.
  std::vector<Fact> facts = {};
  size_t given = 0;
  /// Empty if there is none, with or without the given facts.
  std::optional<ir::Valuation> solution = {};
  /// Numbers of given facts that no solution has, and whether that holds only of all together.
  Numbers mistakes = {};
  bool are_mistakes_joint = false;
};

/// No two of the given facts are alike.
Destination destination_of(const solve::Task& task, const std::vector<Fact>& given);

/// The same fact, of a term that is not negated.
Fact plain(Fact fact);

Difficulty difficulty_of(int cost, const Params& params);
/// The most that a step of that difficulty costs.
int most_cost(Difficulty difficulty, const Params& params);

}  // namespace gsolve::steps
