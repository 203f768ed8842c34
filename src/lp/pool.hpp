#pragma once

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
  RowHandle add(PooledRow added);
  /// Rows outside the simplex that the point violates, the deepest first, up to the worth of `most`
  /// cuts.
  std::vector<RowHandle> violated(std::span<const double> point, size_t most, bool ages,
                                  const Params& params);

  const std::vector<RowHandle>& rows() const { return rows_; }
  uint64_t work() const { return work_; }

 private:
  std::vector<RowHandle> rows_;
  std::unordered_set<uint64_t> fingerprints_;
  uint64_t work_ = 0;
};

}  // namespace gsolve::lp
