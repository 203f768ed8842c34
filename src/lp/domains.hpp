#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "lp/separator.hpp"

namespace gsolve::lp {

struct Restriction {
  Column column;
  Range range;
};

/// The columns' ranges in the whole tree, and at the node in hand.
class Domains {
 public:
  explicit Domains(std::vector<Range> bounds) : global_(bounds), local_(std::move(bounds)) {}

  std::span<const Range> global() const { return global_; }
  std::span<const Range> local() const { return local_; }
  /// Whether a restriction has left some column no value there.
  bool is_globally_empty() const { return is_globally_empty_; }
  bool is_locally_empty() const { return is_locally_empty_ || is_globally_empty_; }

  void restrict(Restriction restriction) {
    if (!intersect(local_[restriction.column], restriction.range, is_locally_empty_)) return;
    restricted_.push_back(restriction.column);
    changed_.push_back(restriction.column);
  }
  void restrict_globally(Restriction restriction) {
    const Column column = restriction.column;
    if (!intersect(global_[column], restriction.range, is_globally_empty_)) return;
    narrowed_.push_back(column);
    if (intersect(local_[column], restriction.range, is_locally_empty_)) changed_.push_back(column);
  }
  void leave_node() {
    for (const Column column : restricted_) local_[column] = global_[column];
    changed_.insert(changed_.end(), restricted_.begin(), restricted_.end());
    restricted_.clear();
    is_locally_empty_ = false;
  }

  /// The columns whose local ranges have changed since the last call.
  std::vector<Column> take_changed() { return std::exchange(changed_, {}); }
  /// Every column whose global range has narrowed, in order. One may stand several times.
  const std::vector<Column>& narrowed() const { return narrowed_; }

 private:
  /// Returns whether `range` changed. If nothing would be left of it, sets `is_empty` instead.
  static bool intersect(Range& range, Range other, bool& is_empty) {
    const Range both{std::max(range.lo, other.lo), std::min(range.hi, other.hi)};
    is_empty |= both.lo > both.hi;
    return both.lo <= both.hi && std::exchange(range, both) != both;
  }

  std::vector<Range> global_;
  std::vector<Range> local_;
  std::vector<Column> restricted_;
  std::vector<Column> changed_;
  std::vector<Column> narrowed_;
  bool is_globally_empty_ = false;
  bool is_locally_empty_ = false;
};

}  // namespace gsolve::lp
