#pragma once

#include "encode/gates.hpp"

namespace gsolve::encode {

class ConnectivityCuts;

/// Enforces a constraint that was left out of the formula: the refinement step of CEGAR.
class Refiner {
 public:
  virtual ~Refiner() = default;

  /// Returns true if the formula's last model satisfies the constraint. Otherwise adds clauses
  /// that exclude it and that every real solution satisfies.
  virtual bool accept_or_cut() = 0;

  struct Guidance {
    /// Neither it nor its negation may rule out a solution.
    Lit assumption = kTrue;
    /// After this many conflicts, the refiner wants to be asked again.
    int64_t conflict_limit = sat::kNoLimit;
    /// Literals that would make the constraint hold, which a short search tries first.
    std::vector<Lit> repair = {};
  };
  /// Called before each round. It may add clauses that every solution satisfies.
  virtual Guidance guide() { return {}; }
  /// Called before each deduction. With no focus, the refiner takes no part.
  virtual Formula::Adviser adviser() { return {}; }
  /// Its cuts, if the constraint keeps a network in one piece.
  virtual ConnectivityCuts* connectivity() { return nullptr; }
};

}  // namespace gsolve::encode
