#pragma once

#include <exception>
#include <mutex>
#include <optional>

#include "search/search.hpp"

namespace gsolve::search {

/// What the threads of one optimisation know between them. A score is the objective's value,
/// negated when minimising, so that more is always better.
class Incumbent {
 public:
  /// Below every score.
  static constexpr Wide kNoScore = -(Wide{1} << 100);

  struct Range {
    /// The best score found.
    std::optional<Wide> best;
    /// No solution scores more.
    Wide ceiling;

    bool is_closed() const { return best ? *best >= ceiling : ceiling == kNoScore; }
    /// Rounded up.
    Wide half_gap() const { return (ceiling - best.value_or(0) + 1) / 2; }
  };

  Incumbent(const Task& task, const ir::Objective& objective, uint64_t limit, OnSolution report);

  const ir::Objective& objective() const { return objective_; }
  Wide score(const ir::Valuation& solution) const;
  Range range() const;
  /// The best solution. There must be one.
  ir::Valuation solution() const;
  /// Whether the optimum is proved, or that there is none, or the gap is small enough, or
  /// enough solutions have been reported.
  bool is_done() const;

  /// Reports the solution if it is the best so far, and returns whether it is.
  bool offer(const ir::Valuation& solution);
  /// Records that no solution scores `score` or more and beats the best.
  void refute(Wide score);
  void refute_all() { refute(kNoScore + 1); }
  /// Throws what reporting a solution threw, in whichever thread.
  void rethrow_failure() const;

 private:
  /// Needs the lock.
  void publish_bound();
  void tell(const std::function<void()>& listener);

  ir::Objective objective_;
  double wanted_gap_;
  Progress& progress_;
  OnSolution report_;
  mutable std::mutex mutex_;
  uint64_t reports_left_;
  Range range_;
  std::exception_ptr failure_;
  std::unique_ptr<ir::Valuation> best_;
};

}  // namespace gsolve::search
