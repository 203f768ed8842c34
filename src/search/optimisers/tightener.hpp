#pragma once

#include <optional>

#include "search/bounds.hpp"
#include "search/optimisers/optimiser.hpp"

namespace gsolve::search {

/// What the optimisers share that tighten a bound in one engine: the first solution, the bound that
/// the best solution sets, and asking for more.
class Tightener : public Optimiser {
 public:
  void step() final;
  double effort() const final { return engine_.effort(); }
  Engine* engine() final { return &engine_; }

 protected:
  /// With `tries_cuts`, it first improves for as long as cuts alone keep up.
  Tightener(const Task& task, Incumbent& incumbent, bool tries_cuts);

  static constexpr int64_t kTurnConflicts = 1'000;
  static constexpr int64_t kLongestTurn = 50'000;
  static constexpr int64_t kTurnRounds = 200;

  /// Called with an open range, whose best score the engine is already bound to beat.
  virtual void tighten(const Incumbent::Range& range) = 0;

  /// Has `search(guard)` look for a score of `best + stride` or more, and records its answer.
  template <typename Search>
  Answer attempt(Wide best, Wide stride, Search search) {
    const Lit guard = stride == 1 ? sat::kTrue : engine_.formula().fresh();
    if (stride > 1) bounds_.require(best + stride, guard);
    const Answer answer = search(guard);
    record(answer, best + stride);
    if (stride > 1 && answer != Answer::Satisfiable) engine_.formula().add({~guard});
    return answer;
  }
  /// The conflicts for one more try at beating `best`. They double until it is beaten.
  int64_t next_turn(Wide best);
  /// Unknown if another thread improves on `best` first.
  Answer solve_until_beaten(Wide best, Lit guard);

  Engine engine_;
  Incumbent& incumbent_;

 private:
  void record(Answer answer, Wide target);
  /// Returns false if cuts cannot help any further.
  bool improve_by_cuts(Wide target);

  Bounds bounds_;
  int64_t first_turns_ = 1;
  std::optional<Wide> turn_best_;
  int64_t turn_ = kTurnConflicts;
  int cut_steps_left_;
  std::optional<Wide> required_;
};

}  // namespace gsolve::search
