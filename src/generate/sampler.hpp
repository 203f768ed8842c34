#pragma once

#include <deque>

#include "generate/switchboard.hpp"

namespace gsolve::generate {

/// Finds solutions that are not the solver's own, dull choice.
class Sampler : public Switchboard {
 public:
  Sampler(Workshop& workshop, ir::Problem& problem)
      : Switchboard(workshop, problem), random_(workshop.random) {}

  /// The one that was taken last.
  Sample& solution() { return samples_.back(); }
  std::deque<Sample>& latest() { return samples_; }
  /// After Satisfiable.
  void take_solution();

  /// That the shown term with this number has a random value, mostly a small one.
  Terms random_value(size_t shown);
  /// Moves to a solution that has all that is `held`, and as many wishes as it readily can. A wish
  /// is granted whole or not at all.
  void grant(Terms held, std::span<const Terms> wishes);

  static Terms with(Terms terms, const std::vector<Terms>& more);

 private:
  Random& random_;
  std::deque<Sample> samples_;
};

}  // namespace gsolve::generate
