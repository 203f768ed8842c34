#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "sat/solver.hpp"
#include "support/branching.hpp"

namespace gsolve::cp {
struct Atom;
class Propagator;
}  // namespace gsolve::cp

namespace gsolve::sat {

/// An integer variable of a Theory, or its negative, plus a constant. The default is 0.
struct Number {
  /// Twice the variable's number, and one more for its negative.
  uint32_t side = 0;
  int64_t offset = 0;

  Number operator-() const { return {side ^ 1, -offset}; }
  Number operator+(int64_t more) const { return {side, offset + more}; }
};

struct Weighted {
  int64_t weight;
  Number number;
};

struct Case {
  Lit applies;
  Number number;
};

struct Activity {
  Number start;
  Number duration;
  Number need;
};

/// A solver that has integers of its own, so that they need no encoding. Its literals are those of
/// Formula::solver_literal.
class Theory : public Solver {
 public:
  /// No number may pass this in size, and no weighted sum that.
  static constexpr int64_t kLargestNumber = INT32_MAX - 1;
  static constexpr int64_t kLargestSum = int64_t{1} << 60;

  virtual Number add_integer(int64_t lo, int64_t hi) = 0;
  /// The literal as 0 or 1.
  virtual Number number_of(Lit lit) = 0;
  /// Has a literal that is in no constraint yet mean `number >= least`.
  virtual void define(Lit lit, Number number, int64_t least) = 0;

  /// Returns the sum's handle, for `limit_sum`.
  virtual uint32_t add_sum(std::span<const Weighted> terms) = 0;
  virtual void limit_sum(uint32_t sum, int64_t most, Lit guard) = 0;
  /// Some case applies whose number is at most `result`. Other constraints must see to that once
  /// the case is chosen, unless all cases have one literal.
  virtual void add_cases(Number result, std::span<const Case> cases) = 0;
  virtual void add_product(Number a, Number b, Number product) = 0;
  /// At no time do the activities need more than `limit`. No duration, need or limit is negative.
  virtual void add_cumulative(std::span<const Activity> activities, Number limit, Lit guard) = 0;

  /// Any other constraint. `make` is given what the solver calls the literals.
  using MakePropagator = std::function<std::unique_ptr<cp::Propagator>(std::vector<cp::Atom>)>;
  virtual void add_propagator(Lits lits, const MakePropagator& make) = 0;

  /// The search tries these in the order of the calls, by turns with its own choices.
  virtual void add_branching(std::vector<Number> numbers, const Branching& how) = 0;
  /// Has the search start from this value.
  virtual void suggest(Number number, int64_t value) = 0;

  /// In the last model.
  virtual int64_t value(Number number) const = 0;
  virtual Effort effort() const = 0;
};

}  // namespace gsolve::sat
