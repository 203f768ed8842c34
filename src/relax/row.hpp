#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "support/arithmetic.hpp"

namespace gsolve::relax {

/// Numbers an integer variable with finite bounds. Column 0 is fixed at 0.
using Column = uint32_t;

struct Range {
  int64_t lo = 0;
  int64_t hi = 0;

  bool is_fixed() const { return lo == hi; }
  /// Too many values to refute one by one, and too many to branch on by their fractions.
  bool is_wide() const { return Wide{hi} - lo > 2; }
  bool is_vast() const { return Wide{hi} - lo > 1 << 20; }
  bool is_zero() const { return lo == 0 && hi == 0; }
  bool operator==(const Range&) const = default;
};

/// A column, or 1 minus a column.
struct Bit {
  Column column = 0;
  bool is_negated = false;

  constexpr Bit operator~() const { return {column, !is_negated}; }
  constexpr Bit negated_if(bool negate) const { return {column, is_negated != negate}; }
  template <typename Values>
  auto in(const Values& values) const {
    return is_negated ? 1 - values[column] : values[column];
  }
  constexpr auto operator<=>(const Bit&) const = default;
};

constexpr Bit kZero{};
constexpr Bit kOne = ~kZero;

struct Entry {
  Column column;
  int64_t weight;

  bool operator==(const Entry&) const = default;
};

/// lo <= the weighted columns <= hi. No column stands twice.
struct Row {
  static constexpr int64_t kNoLower = INT64_MIN;
  static constexpr int64_t kNoUpper = INT64_MAX;

  std::vector<Entry> entries;
  int64_t lo = kNoLower;
  int64_t hi = kNoUpper;

  bool has_lower() const { return lo != kNoLower; }
  bool has_upper() const { return hi != kNoUpper; }
  /// No point satisfies it.
  bool is_contradiction() const { return lo > hi; }
};

/// Adds up one row at a time.
class RowBuilder {
 public:
  using Side = std::optional<Wide>;

  void add(Column column, Wide weight) {
    if (column >= weights_.size()) weights_.resize(2 * size_t{column} + 1);
    if (weights_[column] == 0) touched_.push_back(column);
    weights_[column] += weight;
  }
  void add(Bit bit, Wide weight) {
    if (bit.is_negated) constant_ += weight;
    add(bit.column, bit.is_negated ? -weight : weight);
  }
  void add_constant(Wide value) { constant_ += value; }
  void clear();

  /// Takes the sum so far. Throws an Error if a weight passes 64 bits.
  std::vector<Entry> take_entries(Wide& constant);
  /// Takes `lo <= the sum <= hi`, without its fixed columns and with coprime weights. There is no
  /// row if the bounds imply it, or if its numbers are too large to be checked exactly.
  std::optional<Row> finish(Side lo, Side hi, std::span<const Range> bounds);

 private:
  std::vector<Wide> weights_;
  /// May repeat a column whose weight has passed through 0.
  std::vector<Column> touched_;
  Wide constant_ = 0;
};

/// A row's sides as RowBuilder::finish takes them.
inline RowBuilder::Side lower_side(const Row& row) {
  return row.has_lower() ? RowBuilder::Side(row.lo) : std::nullopt;
}
inline RowBuilder::Side upper_side(const Row& row) {
  return row.has_upper() ? RowBuilder::Side(row.hi) : std::nullopt;
}

/// The least and the greatest value of a row's sum.
struct Activity {
  Wide lo = 0;
  Wide hi = 0;
};
Activity activity(std::span<const Entry> entries, std::span<const Range> bounds);

/// The same for rows that differ only in the order of their entries.
uint64_t fingerprint(const Row& row);

}  // namespace gsolve::relax
