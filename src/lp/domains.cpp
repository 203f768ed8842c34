#include "lp/domains.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::lp {
namespace {

/// Returns whether `range` changed. If nothing would be left of it, sets `is_empty` instead.
bool intersect(Range& range, Range other, bool& is_empty) {
  const Range both{std::max(range.lo, other.lo), std::min(range.hi, other.hi)};
  is_empty |= both.lo > both.hi;
  return both.lo <= both.hi && std::exchange(range, both) != both;
}

}  // namespace

void Domains::restrict(Restriction restriction) {
  if (!intersect(local_[restriction.column], restriction.range, is_locally_empty_)) return;
  restricted_.push_back(restriction.column);
  changed_.push_back(restriction.column);
}

void Domains::restrict_globally(Restriction restriction) {
  const Column column = restriction.column;
  if (!intersect(global_[column], restriction.range, is_globally_empty_)) return;
  narrowed_.push_back(column);
  if (intersect(local_[column], restriction.range, is_locally_empty_)) changed_.push_back(column);
}

void Domains::leave_node() {
  for (const Column column : restricted_) local_[column] = global_[column];
  changed_.insert(changed_.end(), restricted_.begin(), restricted_.end());
  restricted_.clear();
  is_locally_empty_ = false;
}

std::vector<Column> Domains::take_changed() { return std::exchange(changed_, {}); }

}  // namespace gsolve::lp
