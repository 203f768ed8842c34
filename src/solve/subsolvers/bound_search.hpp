#pragma once

#include "solve/relaxation.hpp"

namespace gsolve::solve {

/// SAT search in one oracle. As it stands it asks for any wanted solution, which when minimising is
/// linear search. A subclass asks for more at a time.
class BoundSearch : public Subsolver {
 public:
  /// With `tries_cuts`, it first improves for as long as cuts alone keep up.
  BoundSearch(Assignment assignment, bool tries_cuts);

  void run(Effort slice) final;
  Effort effort() const final { return oracle_.effort(); }
  bool follow_growth() final { return has_followed_ = oracle_.update(); }

 protected:
  /// The oracle is already bound to beat `best`.
  virtual void tighten(Wide best, Wide /*bound*/, Effort slice) {
    attempt(best, 1, oracle_.turn(slice));
  }
  /// Looks for a solution that costs `best - stride` or less, and records the answer.
  Answer attempt(Wide best, Wide stride, Limit limit);

  SyncedOracle oracle_;

 private:
  /// Those of branch and cut.
  void take_fixings();
  /// What a search of the whole problem may assume.
  Lit label_order();

  int cut_steps_left_;
  bool has_followed_ = false;
  /// The last attempt's cost, and its guard, unless it has been answered.
  std::optional<std::pair<Wide, Lit>> open_attempt_;
  size_t fixings_taken_ = 0;
  std::optional<Lit> label_order_;
};

}  // namespace gsolve::solve
