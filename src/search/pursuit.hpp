#pragma once

#include <optional>

#include "search/engine.hpp"

namespace gsolve::search {

/// What a search on the relaxation is after: a better solution, or any within a limit. A cost is
/// the objective, negated if that is maximised, or else what a budget limits.
class Pursuit {
 public:
  virtual ~Pursuit() = default;

  /// The greatest cost of a wanted solution, if there is a limit. It never rises.
  virtual std::optional<Wide> cutoff() const = 0;
  /// The solution that has set the cutoff, if one has.
  virtual std::optional<ir::Valuation> best() const { return {}; }
  /// Takes a solution of the problem, and returns whether it was wanted.
  virtual bool offer(const ir::Valuation& solution) = 0;
  /// No wanted solution costs less than this.
  virtual void raise_floor(Wide /*cost*/) {}
  /// No wanted solution is left.
  virtual void end() = 0;

  /// Every wanted solution satisfies the engine's formula under the assumptions.
  virtual Engine& engine() = 0;
  /// Has the engine rule out what passes the cutoff. That is dear, and seldom needed.
  virtual void bind_engine() = 0;
  virtual Lits assumptions() const { return {}; }
  /// Whether a core is worth most if it rests on this term and its like.
  virtual bool is_in_focus(ir::Term /*term*/) const { return false; }
  /// Whether the engine and the assumptions ask for no more than the problem does.
  virtual bool is_whole_problem() const { return true; }
};

}  // namespace gsolve::search
