#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "params/context.hpp"
#include "relax/row.hpp"

namespace gsolve::lp {

using relax::Bit;
using relax::Column;
using relax::Entry;
using relax::Range;
using relax::Row;
using relax::RowBuilder;

/// A value this close to an integer counts as that integer.
constexpr double kTolerance = 1e-6;
/// A cut that is violated by less is not worth its row.
constexpr double kLeastViolation = 1e-3;

/// Turns a count of elementary steps into effort.
constexpr double kEffortOfStep = 0.002;

struct Cut {
  /// A string literal.
  std::string_view family;
  Row row;
};

/// One search for cuts that a point violates.
struct Separation {
  /// By column, as `bounds` is. Those hold in the whole tree.
  std::span<const double> point;
  std::span<const Range> bounds;
  RowBuilder& row;
  const Context& context;
  std::vector<Cut> cuts = {};
  /// Elementary steps, as a measure of time.
  uint64_t work = 0;
  size_t entries = 0;

  double value(Bit bit) const { return bit.in(point); }
  /// Takes `row` as a cut.
  void offer(std::string_view family, RowBuilder::Side lo, RowBuilder::Side hi) {
    context.poll();
    std::optional<Row> finished = row.finish(lo, hi, bounds);
    if (!finished) return;
    work += 4 * finished->entries.size();
    entries += finished->entries.size();
    cuts.push_back({family, std::move(*finished)});
  }
  /// Whether more cuts would take too much memory.
  bool is_full() const {
    constexpr size_t kMostEntries = 4'000'000;
    return entries > kMostEntries;
  }
};

/// What a certificate says of the columns, all in its own units.
struct Narrowing {
  /// By column, as `reduced_costs` is. They are the certificate's.
  std::span<const Range> bounds;
  std::span<const Wide> reduced_costs;
  /// The most that the columns' reduced costs can add in a wanted solution.
  Wide room;
  /// The result: Boolean columns that are 0 in every wanted solution within the bounds.
  std::vector<Column> zeros = {};
  uint64_t work = 0;
};

/// Finds the rows of a graph constraint that are too many to list.
class Separator {
 public:
  virtual ~Separator() = default;

  /// Offers cuts that are likely to matter, before there is a point.
  virtual void begin(Separation& /*separation*/) {}
  /// Finds cuts of the families that define the constraint.
  virtual void separate(Separation& separation) = 0;
  /// Finds cuts that only tighten the bound.
  virtual void strengthen(Separation& /*separation*/) {}
  /// Rules out more than each column's reduced cost does alone.
  virtual void narrow(Narrowing& /*narrowing*/) {}
  /// Tells it that many columns have been fixed at 0 for good.
  virtual void forget(std::span<const Range> /*bounds*/) {}
};

/// Finds sums of rows and bounds whose weights are all even and whose side is odd, so that halving
/// rounds the side down (Caprara and Fischetti, 1996). `columns` holds every column that is not 0.
void separate_zero_half(Separation& separation, std::span<const Row* const> rows,
                        std::span<const Column> columns);

}  // namespace gsolve::lp
