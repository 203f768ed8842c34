#include "relax/row.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace gsolve::relax {
namespace {

constexpr Wide kLargestWeight = Wide{1} << 62;
// Leaves the certificates' 128 bits room for a multiplier.
constexpr double kLargestActivity = 0x1p80;

bool fits(Wide value) { return magnitude(value) < kLargestWeight; }

}  // namespace

void RowBuilder::clear() {
  for (const Column column : touched_) weights_[column] = 0;
  touched_.clear();
  constant_ = 0;
}

std::vector<Entry> RowBuilder::take_entries(Wide& constant) {
  std::vector<Entry> entries;
  entries.reserve(touched_.size());
  for (const Column column : touched_) {
    const Wide weight = std::exchange(weights_[column], 0);
    if (weight != 0 && column != 0) entries.push_back({column, narrow(weight)});
  }
  constant = constant_;
  clear();
  return entries;
}

std::optional<Row> RowBuilder::finish(Side lo, Side hi, std::span<const Range> bounds) {
  Row row;
  row.entries.reserve(touched_.size());
  Wide constant = constant_;
  double size = 0;
  int64_t divisor = 0;
  for (const Column column : touched_) {
    const Wide weight = std::exchange(weights_[column], 0);
    const Range range = bounds[column];
    if (weight == 0 || range.is_zero()) continue;
    if (fits(weight)) {
      size += std::abs(static_cast<double>(static_cast<int64_t>(weight))) *
              std::max(-static_cast<double>(range.lo), static_cast<double>(range.hi));
    }
    if (!fits(weight) || size > kLargestActivity) {
      clear();
      return {};
    }
    if (range.is_fixed()) {
      constant += weight * range.lo;
      continue;
    }
    row.entries.push_back({column, static_cast<int64_t>(weight)});
    if (divisor != 1) divisor = std::gcd(divisor, row.entries.back().weight);
  }
  touched_.clear();
  constant_ = 0;

  if (divisor > 1) {
    for (Entry& entry : row.entries) entry.weight /= divisor;
  }
  divisor = std::max<int64_t>(divisor, 1);
  const Activity reach = activity(row.entries, bounds);
  const Wide least = lo ? std::max(ceil_divide(*lo - constant, divisor), reach.lo) : reach.lo;
  const Wide most = hi ? std::min(floor_divide(*hi - constant, divisor), reach.hi) : reach.hi;
  if (least > most) return Row{{}, 1, 0};
  // An equation keeps both sides, so that it can be recognised.
  if ((least > reach.lo || least == most) && fits(least)) row.lo = static_cast<int64_t>(least);
  if ((most < reach.hi || least == most) && fits(most)) row.hi = static_cast<int64_t>(most);
  if (row.entries.empty() || (!row.has_lower() && !row.has_upper())) return {};
  return row;
}

Activity activity(std::span<const Entry> entries, std::span<const Range> bounds) {
  Activity reach;
  for (const auto [column, weight] : entries) {
    reach.lo += Wide{weight} * (weight > 0 ? bounds[column].lo : bounds[column].hi);
    reach.hi += Wide{weight} * (weight > 0 ? bounds[column].hi : bounds[column].lo);
  }
  return reach;
}

uint64_t fingerprint(const Row& row) {
  const auto mix = [](uint64_t a, uint64_t b) {
    uint64_t bits = (a + 0x9e3779b97f4a7c15) * 0xbf58476d1ce4e5b9 + b;
    bits = (bits ^ bits >> 31) * 0x94d049bb133111eb;
    return bits ^ bits >> 29;
  };
  uint64_t sum = mix(mix(0, row.lo), row.hi);
  for (const auto [column, weight] : row.entries) sum += mix(column, weight);
  return sum;
}

}  // namespace gsolve::relax
