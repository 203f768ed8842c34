#pragma once

#include <cmath>
#include <exception>
#include <mutex>
#include <optional>

#include "solve/nogoods.hpp"
#include "solve/task.hpp"

namespace gsolve::solve {

class SharedState;

/// What a portfolio is after.
struct Aim {
  /// If set, each solution must cost less than the last. The cost is the problem's objective,
  /// negated if that is maximised.
  bool minimises = false;
  /// Otherwise any solution will do, of at most this cost if there is one.
  std::optional<Wide> most_cost = {};
  /// Whether nogoods are never forgotten, so that they need no guard.
  bool is_single_use = true;
  /// A run gives up once its subsolvers have spent this much.
  Effort most_effort = INFINITY;
  /// If set, any thread calls it before each turn, to bring in what others have found.
  std::function<void(SharedState&)> catch_up = {};
};

/// Sees each wanted solution, one at a time, and returns whether the search should go on. Unless
/// the aim minimises, it must then add a nogood that excludes the solution.
using Listener = std::function<bool(const ir::Valuation&, Nogoods&)>;

/// What the subsolvers know between them. A solution is wanted if it is within the cutoff and no
/// nogood excludes it. During a run that set only shrinks, so each subsolver may catch up when it
/// likes. Any thread may call it.
class SharedState {
 public:
  struct Range {
    std::optional<Wide> best;
    /// No solution costs less.
    Wide bound = 0;
  };

  /// `stop` is raised when a run is over and there is work to interrupt.
  SharedState(const Task& task, Aim aim, CancelFlag& stop)
      : task_(task), aim_(std::move(aim)), stop_(stop) {}

  const Aim& aim() const { return aim_; }
  Range range() const;
  /// The greatest cost of a wanted solution, if there is a limit.
  std::optional<Wide> cutoff() const;
  /// When minimising, the best solution, or else null.
  std::shared_ptr<const ir::Valuation> best() const;
  /// Null past the last. A nogood stays in place until all are forgotten.
  const Nogood* nogood(size_t number) const;
  size_t nogood_count() const;
  /// How many times they have been forgotten.
  uint64_t generation() const { return generation_; }
  bool is_over() const { return is_over_; }

  /// Returns whether it was wanted. It is known to pass the first `nogoods_passed` nogoods.
  bool offer(const ir::Valuation& solution, size_t nogoods_passed);
  /// No wanted solution costs less. Returns whether that is news.
  bool raise_bound(Wide cost);
  /// No wanted solution is left.
  void exhaust();
  /// Ends the run with no answer.
  void give_up();
  /// Ends the run with the exception that is being handled, unless another has.
  void fail();

  // The rest is for when no run is going on.
  Nogoods& nogoods() { return nogoods_; }
  void forget_nogoods();
  void begin_run(Listener listener);
  /// Returns whether no wanted solution is left, or throws what ended the run.
  bool end_run() const;

 private:
  void end();
  void publish_bound();

  const Task& task_;
  Aim aim_;
  CancelFlag& stop_;
  Listener listener_;
  mutable std::recursive_mutex mutex_;
  Range range_;
  std::shared_ptr<const ir::Valuation> best_;
  Nogoods nogoods_;
  uint64_t generation_ = 0;
  std::atomic<bool> is_over_ = false;
  bool is_exhausted_ = false;
  std::exception_ptr failure_;
};

}  // namespace gsolve::solve
