#include "lp/certificate.hpp"

#include <algorithm>
#include <cmath>

namespace gsolve::lp {
namespace {

// The sum of all magnitudes stays below 2 to this power, which leaves a wide margin for the
// rounding in their estimate.
constexpr int kBits = 118;
constexpr int kMostShift = 62;
constexpr Wide kAmpleRoom = Wide{1} << 124;

double reach(Range range) {
  return std::max(
      {std::abs(static_cast<double>(range.lo)), std::abs(static_cast<double>(range.hi)), 1.0});
}

}  // namespace

double size_of(const Row& row, std::span<const Range> bounds) {
  double size = 1 + reach({row.has_lower() ? row.lo : 0, row.has_upper() ? row.hi : 0});
  for (const auto [column, weight] : row.entries)
    size += std::abs(static_cast<double>(weight)) * reach(bounds[column]);
  return size;
}

Certificate::Certificate(std::span<const int64_t> costs, std::span<const Range> bounds)
    : costs_(costs), reduced_(costs.size()) {
  for (size_t column = 0; column < costs.size(); ++column)
    cost_size_ += std::abs(static_cast<double>(costs[column])) * reach(bounds[column]);
}

void Certificate::compute(std::span<const Multiplier> multipliers, std::span<const Column> columns,
                          std::span<const Range> bounds, bool has_costs) {
  double size = cost_size_;
  for (const Multiplier& multiplier : multipliers)
    size += (std::abs(multiplier.value) + std::abs(multiplier.correction)) * multiplier.size;
  // This is also false for a NaN. The costs alone always fit: each product has 63 bits.
  if (!(size < std::ldexp(1, kBits))) {
    multipliers = {};
    size = cost_size_;
  }
  shift_ = std::clamp(kBits - 1 - std::ilogb(size), 0, kMostShift);

  const Wide scale = has_costs ? Wide{1} << shift_ : 0;
  for (const Column column : columns) reduced_[column] = costs_[column] * scale;
  scaled_bound_ = 0;
  for (const Multiplier& multiplier : multipliers) {
    const Row& row = *multiplier.row;
    const auto factor = static_cast<Wide>(std::ldexp(multiplier.value, shift_)) +
                        static_cast<Wide>(std::ldexp(multiplier.correction, shift_));
    if (factor == 0 || !(factor > 0 ? row.has_lower() : row.has_upper())) continue;
    scaled_bound_ += factor * (factor > 0 ? row.lo : row.hi);
    for (const auto [column, weight] : row.entries) reduced_[column] -= factor * weight;
  }
  for (const Column column : columns) {
    const Wide reduced = reduced_[column];
    scaled_bound_ += reduced * (reduced > 0 ? bounds[column].lo : bounds[column].hi);
  }
}

Wide Certificate::Level::room(Wide cutoff) const {
  if (magnitude(cutoff) >= kAmpleRoom >> shift) return cutoff > 0 ? kAmpleRoom : -1;
  return cutoff * (Wide{1} << shift) - scaled_bound;
}

double Certificate::unscaled(Wide amount) const {
  return std::ldexp(static_cast<double>(amount), -shift_);
}

}  // namespace gsolve::lp
