#pragma once

#include <cmath>
#include <span>

#include "ir/usage.hpp"
#include "presolve/facts.hpp"

/// Forecasts of the clauses that integers take, so that an encoding can be chosen by its size.
namespace gsolve::encode {

/// Where the better propagation stops paying for the size, however small the problem.
constexpr double kGreatestAllowance = 60;

/// A term of a sum.
struct Spread {
  Wide weight;
  int64_t values;
  /// From the least value to the greatest.
  Wide width;
};

struct SumSize {
  double as_diagram = 0;
  double as_adders = 0;
  /// A diagram of two terms grows only as their domains do.
  bool is_pair = false;

  /// Adders are the smallest encoding and propagate the least. `allowance` is how many times
  /// their size a diagram may be.
  bool suits_diagram(double allowance) const {
    constexpr double kBonusOfPair = 8;
    if (is_pair && allowance >= kGreatestAllowance) return std::isfinite(as_diagram);
    return as_diagram <= allowance * (is_pair ? kBonusOfPair : 1) * as_adders;
  }
};

/// For one bound, `slack` above the least total. The terms are in the diagram's order.
SumSize size_of_sum(std::span<const Spread> terms, Wide slack);

/// A sum of integers that is compared with many values is cheaper as an integer of its own.
bool is_much_tested(const ir::TermStore& store, const ir::Usage& usage, ir::Term sum);

/// Whether a resource is checked at each time, and not at each activity's start.
inline bool checks_each_time(size_t activities, Wide times) {
  return times <= 50 * Wide{activities};
}

struct Forecast {
  /// For SumSize::suits_diagram.
  double allowance = kGreatestAllowance;
  /// The clauses of sums, products and resources, and those that native integers would need too.
  double arithmetic = 0;
  double logic = 0;
  /// The part of the arithmetic that only counts, or says that two labels are equal.
  double counting = 0;
};

/// Whether there is more than counting. Most puzzles are over before a forecast would be.
bool has_wide_terms(const presolve::Facts& facts);

/// The greatest allowance with which the diagrams stay within `clauses_of_diagrams`, and the size
/// of the formula then, graphs aside.
Forecast forecast(const presolve::Facts& facts, const Params& params);

}  // namespace gsolve::encode
