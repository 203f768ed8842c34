#pragma once

#include <mutex>

#include "gsolve/outcome.hpp"
#include "ir/problem.hpp"
#include "solve/task.hpp"

namespace gsolve::library {

Scale scale_of(const ir::Problem& problem);

/// What a model's loading and its latest question have come to. Any thread may read it.
class Record {
 public:
  StageClock parsing;
  StageClock flattening;
  StageClock searching;
  solve::Progress progress;

  /// `import_ms` is the part of the flattening that went on parsing imports and library functions.
  void note_problem(const ir::Problem& problem, double import_ms);
  void begin(Question question, bool has_goal = false);
  /// Calls `change` on the outcome, with nobody reading it.
  template <typename Change>
  void update(const Change& change) {
    const std::lock_guard lock(mutex_);
    change(outcome_);
  }
  Outcome outcome() const;

 private:
  mutable std::mutex mutex_;
  Outcome outcome_;
  Statistics sizes_;
  double import_ms_ = 0;
  /// If so, a proof may need a caveat, which only the question can give.
  bool has_open_terms_ = false;
  /// A question's own goal takes their place.
  std::vector<ir::Rank> ranks_;
  bool has_goal_ = false;
  Scale scale_;
};

}  // namespace gsolve::library
