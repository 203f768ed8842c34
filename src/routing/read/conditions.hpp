#pragma once

#include <set>

#include "routing/read/specialiser.hpp"

namespace gsolve::routing {

/// What a model's constraints come to in each case of its wiring.
struct Conditions {
  /// Calls `visit` with each difference that holds in that case, besides those that always do.
  template <typename Visit>
  void for_each(uint32_t number, Visit visit) const {
    for (const uint32_t i : by_case[number]) visit(differences[i]);
  }
  /// The variable's range in that case, going by the ranges of the others.
  Interval range(const Source& source, Term variable, uint32_t number) const;

  StarVariables variables;
  std::vector<Difference> always;
  std::vector<Difference> differences;
  Buckets by_case;
  /// By case.
  std::vector<uint8_t> is_impossible;
  /// The constraints that no one star decides: those on no arc, and those on many.
  std::vector<Term> unconditional;
  std::vector<Term> broad;
  /// The variables that an implication or a table bounds, which a linear relaxation cannot see.
  std::set<Term> implied;
  /// By origin: whether it posts a constraint for one arc, or one star.
  std::vector<bool> is_conditional;
};

Conditions read_conditions(const Source& source, const Wiring& wiring);

}  // namespace gsolve::routing
