#include "support/int_set.hpp"

#include <algorithm>
#include <utility>

#include "support/arithmetic.hpp"
#include "support/text.hpp"

namespace gsolve {

IntSet::IntSet(int64_t lo, int64_t hi) {
  if (lo <= hi) intervals_.push_back({lo, hi});
}

IntSet IntSet::of(std::vector<int64_t> values) {
  std::sort(values.begin(), values.end());
  IntSet set;
  for (const int64_t value : values) set.append({value, value});
  return set;
}

IntSet IntSet::covering(std::vector<Interval> intervals) {
  std::sort(intervals.begin(), intervals.end(),
            [](const Interval& a, const Interval& b) { return a.lo < b.lo; });
  IntSet set;
  for (const Interval& interval : intervals) set.append(interval);
  return set;
}

void IntSet::append(Interval next) {
  if (!empty() && next.lo <= Wide{max()} + 1) {
    intervals_.back().hi = std::max(max(), next.hi);
  } else {
    intervals_.push_back(next);
  }
}

int64_t IntSet::size() const {
  Wide total = 0;
  for (const auto& [lo, hi] : intervals_) total += Wide{hi} - lo + 1;
  return saturate(total);
}

std::optional<int64_t> IntSet::first_from(int64_t value) const {
  const auto found = std::partition_point(intervals_.begin(), intervals_.end(),
                                          [=](const Interval& i) { return i.hi < value; });
  if (found == intervals_.end()) return std::nullopt;
  return std::max(found->lo, value);
}

std::optional<int64_t> IntSet::last_until(int64_t value) const {
  const auto after = std::partition_point(intervals_.begin(), intervals_.end(),
                                          [=](const Interval& i) { return i.lo <= value; });
  if (after == intervals_.begin()) return std::nullopt;
  return std::min((after - 1)->hi, value);
}

int64_t IntSet::rank(int64_t value) const {
  Wide below = 0;
  for (const auto& [lo, hi] : intervals_) {
    if (lo >= value) break;
    below += Wide{std::min(hi, value - 1)} - lo + 1;
  }
  return saturate(below);
}

int64_t IntSet::nth(int64_t rank) const {
  Wide left = rank;
  for (const auto& [lo, hi] : intervals_) {
    if (lo + left <= hi) return narrow(lo + left);
    left -= Wide{hi} - lo + 1;
  }
  return max();
}

std::vector<int64_t> IntSet::values() const {
  std::vector<int64_t> result;
  result.reserve(size());
  for (const auto& [lo, hi] : intervals_) {
    for (int64_t value = lo; value < hi; ++value) result.push_back(value);
    result.push_back(hi);
  }
  return result;
}

void IntSet::erase(int64_t value) {
  const auto at = std::partition_point(intervals_.begin(), intervals_.end(),
                                       [=](const Interval& i) { return i.hi < value; });
  if (at == intervals_.end() || at->lo > value) return;
  if (at->lo == at->hi) {
    intervals_.erase(at);
  } else if (at->lo == value) {
    ++at->lo;
  } else if (const int64_t hi = std::exchange(at->hi, std::min(at->hi, value - 1)); hi > value) {
    intervals_.insert(at + 1, {value + 1, hi});
  }
}

IntSet IntSet::united(const IntSet& other) const {
  std::vector<Interval> both = intervals_;
  both.insert(both.end(), other.intervals_.begin(), other.intervals_.end());
  return covering(std::move(both));
}

IntSet IntSet::intersected(const IntSet& other) const {
  IntSet result;
  auto a = intervals_.begin();
  auto b = other.intervals_.begin();
  while (a != intervals_.end() && b != other.intervals_.end()) {
    const Interval common{std::max(a->lo, b->lo), std::min(a->hi, b->hi)};
    if (common.lo <= common.hi) result.append(common);
    ++(a->hi < b->hi ? a : b);
  }
  return result;
}

IntSet IntSet::without(const IntSet& other) const {
  IntSet complement;
  Wide next = INT64_MIN;
  for (const auto& [lo, hi] : other.intervals_) {
    if (next < lo) complement.append({narrow(next), lo - 1});
    next = Wide{hi} + 1;
  }
  if (next <= INT64_MAX) complement.append({narrow(next), INT64_MAX});
  return intersected(complement);
}

std::string IntSet::to_string() const {
  constexpr int64_t kListedPerInterval = 10;
  const bool listed = is_range()
                          ? size() <= 1
                          : size() <= kListedPerInterval * static_cast<int64_t>(intervals_.size());
  std::vector<std::string> parts;
  if (listed) {
    for (const int64_t value : values()) parts.push_back(std::to_string(value));
    return cat("{", join(parts, ", "), "}");
  }
  for (const auto& [lo, hi] : intervals_) parts.push_back(cat(lo, "..", hi));
  return join(parts, " union ");
}

}  // namespace gsolve
