#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "gsolve/value.hpp"

namespace gsolve {

/// A set of integers, as ascending intervals with gaps between them.
class IntSet {
 public:
  IntSet() = default;
  /// Empty if `lo > hi`.
  IntSet(int64_t lo, int64_t hi);
  static IntSet of(std::vector<int64_t> values);
  static IntSet covering(std::vector<Interval> intervals);

  const std::vector<Interval>& intervals() const { return intervals_; }
  bool empty() const { return intervals_.empty(); }
  bool is_range() const { return intervals_.size() <= 1; }
  int64_t min() const { return intervals_.front().lo; }
  int64_t max() const { return intervals_.back().hi; }
  /// Saturates at the largest 64-bit integer.
  int64_t size() const;
  bool contains(int64_t value) const { return first_from(value) == value; }
  /// The least member that is at least `value`.
  std::optional<int64_t> first_from(int64_t value) const;
  /// The greatest member that is at most `value`.
  std::optional<int64_t> last_until(int64_t value) const;
  /// The number of members below `value`.
  int64_t rank(int64_t value) const;
  /// The member with `rank` members below it.
  int64_t nth(int64_t rank) const;
  std::vector<int64_t> values() const;

  void erase(int64_t value);
  IntSet united(const IntSet& other) const;
  IntSet intersected(const IntSet& other) const;
  IntSet without(const IntSet& other) const;

  /// In `.dzn` syntax: `1..3`, `{1, 3}` or `1..20 union 40..60`.
  std::string to_string() const;
  bool operator==(const IntSet&) const = default;

 private:
  /// `next` must not start before the last interval does.
  void append(Interval next);

  std::vector<Interval> intervals_;
};

}  // namespace gsolve
