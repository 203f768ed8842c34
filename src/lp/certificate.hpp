#pragma once

#include <span>
#include <vector>

#include "lp/separator.hpp"

namespace gsolve::lp {

/// A row's multiplier, which may be wrong in any way.
struct Multiplier {
  const Row* row;
  double value;
  /// From `size_of`.
  double size;
  /// Is added to the value, which may have no digits left for it.
  double correction = 0;
};

/// At least the magnitude of the row's sides, and of any part of its sum.
double size_of(const Row& row, std::span<const Range> bounds);

/// A lower bound on the cost, in integers alone. Any multipliers of the rows give a true one, since
/// the columns' bounds take up whatever is left (Neumaier and Shcherbina, 2004).
class Certificate {
 public:
  /// `costs` is by column, and `bounds` holds the greatest ranges that will be asked about.
  Certificate(std::span<const int64_t> costs, std::span<const Range> bounds);

  /// `columns` must hold every column of the rows, and each whose range is not 0 alone. Without
  /// `has_costs`, all costs count as 0, so that a bound above 0 refutes the rows.
  void compute(std::span<const Multiplier> multipliers, std::span<const Column> columns,
               std::span<const Range> bounds, bool has_costs);

  /// No point within the rows and bounds costs less.
  Wide bound() const { return ceil_divide(scaled_bound_, Wide{1} << shift_); }
  /// What each step of a column from its cheaper bound adds to the bound. If it is negative, that
  /// is the upper one.
  Wide reduced_cost(Column column) const { return reduced_[column]; }
  std::span<const Wide> reduced_costs() const { return reduced_; }
  double unscaled(Wide amount) const;

  /// The bound before it is rounded.
  struct Level {
    Wide scaled_bound = 0;
    int shift = 0;

    /// How far a cost of `cutoff` is above the bound, in the units of `reduced_cost`.
    Wide room(Wide cutoff) const;
  };
  Level level() const { return {scaled_bound_, shift_}; }

 private:
  std::span<const int64_t> costs_;
  double cost_size_ = 1;
  std::vector<Wide> reduced_;
  Wide scaled_bound_ = 0;
  int shift_ = 0;
};

}  // namespace gsolve::lp
