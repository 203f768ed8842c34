#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gsolve/outcome.hpp"

/// What copies of one model need to work on one question, in any threads or processes. Snapshots
/// open in later releases. The rest means something only to the build that made it.
namespace gsolve {

namespace library {
struct Entry;
}

/// A model's statements, data and imports, as they were read. It is cheap to copy.
struct Snapshot {
  std::shared_ptr<const std::vector<library::Entry>> entries;

  std::string to_bytes() const;
  /// Throws an Error if they are damaged, or from a later release.
  static Snapshot from_bytes(std::string_view bytes);
};

/// How far a search has come. A cost is always minimised, and stands for all ranks; with no
/// objective it is 0.
struct Standing {
  /// The best solution, or null.
  std::shared_ptr<const State> best = {};
  int64_t cost = 0;
  /// No solution costs less.
  std::optional<int64_t> bound = {};
};

/// Keeps the best solution and the highest bound that it is told of. Any thread may call it.
class Exchange {
 public:
  void post(const Standing& news);
  Standing standing() const;

 private:
  mutable std::mutex mutex_;
  Standing standing_;
};

/// The solutions in which some of the shown values lie in given ranges.
struct Cube {
  struct Side {
    /// Numbers a shown value.
    size_t shown;
    Interval range;
  };

  std::vector<Side> sides = {};
  /// Where there is an objective, the optimal cost must be given.
  std::optional<int64_t> cost = {};
};

/// What the copies have found between them, for Solve or Count.
struct Findings {
  Question question = Question::Solve;
  Standing standing = {};
  uint64_t count = 0;
  /// Whether no solution is left to find.
  bool is_exhausted = false;
  bool was_stopped = false;
};

}  // namespace gsolve
