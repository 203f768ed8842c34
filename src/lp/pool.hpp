#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <unordered_set>
#include <vector>

#include "lp/separator.hpp"
#include "params/context.hpp"

namespace gsolve::lp {

/// A row that every wanted solution satisfies, and what the program knows of it.
struct PooledRow {
  enum class Kind : uint8_t {
    /// Always in the simplex.
    Permanent,
    /// Always in the pool.
    Lazy,
    Cut,
  };
  static constexpr int kOut = -1;

  Row row;
  Kind kind = Kind::Cut;
  /// Its number in the simplex.
  int place = kOut;
  /// The solves for which it has been slack in the simplex, or the scans for which it has been
  /// satisfied outside.
  uint32_t idle = 0;
  /// The program's count of its purges of dead columns, when the row last had one.
  uint32_t purged = 0;
  /// A power of two, by which the simplex's row is this one multiplied.
  double scale = 1;
  double size = 0;
  uint64_t fingerprint = 0;
};

using RowHandle = std::shared_ptr<PooledRow>;

/// The rows that are in the simplex only at times. It forgets a cut that has long been of no use.
class Pool {
 public:
  /// Null if it has that row already.
  RowHandle add(PooledRow added) {
    added.fingerprint = fingerprint(added.row);
    work_ += 6 * added.row.entries.size();
    if (!fingerprints_.insert(added.fingerprint).second) return nullptr;
    auto pooled = std::make_shared<PooledRow>(std::move(added));
    if (pooled->kind != PooledRow::Kind::Permanent) rows_.push_back(pooled);
    return pooled;
  }
  /// Rows outside the simplex that the point violates, the deepest first, up to the worth of `most`
  /// cuts.
  std::vector<RowHandle> violated(std::span<const double> point, size_t most, bool ages,
                                  const Params& params) {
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
    const uint32_t longest_idle = entries > params.pool_entries ? 1 : params.pool_longest_idle;
    std::erase_if(rows_, [&](const RowHandle& pooled) {
      return pooled->kind == PooledRow::Kind::Cut && pooled->place == PooledRow::kOut &&
             pooled->idle > longest_idle && fingerprints_.erase(pooled->fingerprint) > 0;
    });
    std::ranges::stable_sort(found, std::greater(), [](const auto& pair) { return pair.first; });
    std::vector<RowHandle> deepest;
    // The model's own rows are short, and many of them are needed at once.
    size_t taken = 0;
    for (auto& [depth, pooled] : found) {
      if (taken / params.rows_per_cut >= most) break;
      taken += pooled->kind == PooledRow::Kind::Lazy ? 1 : params.rows_per_cut;
      deepest.push_back(std::move(pooled));
    }
    return deepest;
  }

  const std::vector<RowHandle>& rows() const { return rows_; }
  uint64_t work() const { return work_; }

 private:
  std::vector<RowHandle> rows_;
  std::unordered_set<uint64_t> fingerprints_;
  uint64_t work_ = 0;
};

}  // namespace gsolve::lp
