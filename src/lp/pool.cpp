#include "lp/pool.hpp"

#include <algorithm>
#include <cmath>

#include "lp/certificate.hpp"
#include "lp/knob.hpp"

namespace gsolve::lp {

RowHandle Pool::add(Row row, PooledRow::Kind kind, std::span<const Range> bounds) {
  const uint64_t print = fingerprint(row);
  work_ += 6 * row.entries.size();
  if (!fingerprints_.insert(print).second) return nullptr;
  auto pooled = std::make_shared<PooledRow>();
  pooled->kind = kind;
  pooled->fingerprint = print;
  pooled->size = size_of(row, bounds);
  double greatest = 1;
  for (const Entry& entry : row.entries)
    greatest = std::max(greatest, std::abs(static_cast<double>(entry.weight)));
  constexpr int kUnscaledBits = 3;
  pooled->scale = std::ldexp(1, -std::max(std::ilogb(greatest) - kUnscaledBits, 0));
  pooled->row = std::move(row);
  if (kind != PooledRow::Kind::Permanent) rows_.push_back(pooled);
  return pooled;
}

std::vector<RowHandle> Pool::violated(std::span<const double> point, size_t most, bool ages) {
  const uint32_t kLongestIdle = KNOB("POOL", 100);
  constexpr size_t kRoomyEntries = 4'000'000;
  std::vector<std::pair<double, RowHandle>> found;
  size_t entries = 0;
  for (const RowHandle& pooled : rows_) {
    if (pooled->place != PooledRow::kOut) continue;
    const Row& row = pooled->row;
    double value = 0;
    for (const auto [column, weight] : row.entries)
      value += static_cast<double>(weight) * point[column];
    entries += row.entries.size();
    const double excess =
        pooled->scale * std::max(row.has_upper() ? value - static_cast<double>(row.hi) : 0,
                                 row.has_lower() ? static_cast<double>(row.lo) - value : 0);
    if (excess > kLeastViolation / 2) {
      found.emplace_back(excess / std::sqrt(row.entries.size() + 1), pooled);
      pooled->idle = 0;
    } else if (ages) {
      ++pooled->idle;
    }
  }
  work_ += entries + 4 * rows_.size();
  const uint32_t longest_idle = entries > kRoomyEntries ? 1 : kLongestIdle;
  std::erase_if(rows_, [&](const RowHandle& pooled) {
    return pooled->kind == PooledRow::Kind::Cut && pooled->place == PooledRow::kOut &&
           pooled->idle > longest_idle && fingerprints_.erase(pooled->fingerprint) > 0;
  });
  std::ranges::stable_sort(found, std::greater(), [](const auto& pair) { return pair.first; });
  std::vector<RowHandle> deepest;
  for (size_t i = 0; i < std::min(found.size(), most); ++i)
    deepest.push_back(std::move(found[i].second));
  return deepest;
}

}  // namespace gsolve::lp
