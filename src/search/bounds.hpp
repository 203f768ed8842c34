#pragma once

#include "search/engine.hpp"

namespace gsolve::search {

/// Puts lower bounds on the objective's score in one engine.
class Bounds {
 public:
  Bounds(Engine& engine, const ir::Objective& objective);

  void require(Wide score, Lit guard = sat::kTrue);
  /// Where the objective counts the vertices of a graph constraint, cuts can enforce a bound with
  /// no counter: a component that is too small is no part of any better solution.
  bool require_by_cuts(Wide score);

 private:
  Engine& engine_;
  bool maximise_;
  encode::LinearSum* sum_;
};

/// Allows only solutions whose objective is at least as good as `value`.
void require_objective(Engine& engine, const ir::Objective& objective, int64_t value);

}  // namespace gsolve::search
