#pragma once

#include <vector>

#include "encode/gates.hpp"

namespace gsolve::encode {

class Components;
class Network;

/// Enforces a constraint that was left out of the formula.
class Refiner {
 public:
  virtual ~Refiner() = default;

  /// Returns true if the formula's last model satisfies the constraint. Otherwise adds clauses
  /// that exclude it and that every real solution satisfies.
  virtual bool accept_or_cut() = 0;

  /// Literals that would make the graph constraint hold, worth trying as assumptions. May be none.
  virtual std::vector<Lit> take_repair() { return {}; }
  /// Tells how the last repair went.
  virtual void report_repair(bool /*was_satisfiable*/) {}

  struct Guidance {
    /// Neither it nor its negation may rule out a solution.
    Lit assumption = kTrue;
    /// After this many conflicts, the refiner wants to be asked again.
    int64_t conflict_limit = sat::kNoLimit;
  };
  /// Called before each round. It may add clauses that every solution satisfies.
  virtual Guidance guide() { return {}; }

  /// Called before each deduction. Returns the literals that
  /// `cut_known` looks at, or none if it takes no part.
  virtual Lits prepare_deduction() { return {}; }
  /// Adds clauses that follow from the literals fixed so far. Returns whether any were new.
  virtual bool cut_known() { return false; }
  /// After that: false if no solution has the literals that hold in a prober's trial.
  virtual bool allows(sat::Prober& /*prober*/) { return true; }

  /// If all that it enforces is that a network's edges, taken as undirected, leave it in one piece:
  /// that network.
  virtual const Network* mendable() const { return nullptr; }
  /// Cuts off any such components of that network.
  virtual void cut(const Components& /*components*/) {}

  /// If the vertices that are not fixed are exactly `counted`, takes on "at least `count` of
  /// those hold" as part of its constraint, and returns true.
  virtual bool require_count(Lits /*counted*/, int64_t /*count*/) { return false; }
};

}  // namespace gsolve::encode
