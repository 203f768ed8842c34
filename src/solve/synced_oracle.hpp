#pragma once

#include "cegar/oracle.hpp"
#include "relax/linear_model.hpp"
#include "solve/subsolver.hpp"

namespace gsolve::solve {

using cegar::Limit;
using sat::Answer;
using sat::Lit;
using sat::Lits;

/// An oracle that keeps up with the shared state.
class SyncedOracle : public cegar::Oracle {
 public:
  SyncedOracle(const Task& task, SharedState& shared)
      : Oracle(task), shared_(shared), generation_(shared.generation()) {}

  /// Looks for a solution that no nogood excludes, and offers it in the name of `finder`. The
  /// answer is Unknown if that was not wanted.
  Answer find(Subsolver& finder, Lits assumptions, Limit limit);
  /// A limit of about `slice`, but of enough conflicts to be worth a call.
  Limit turn(Effort slice) const {
    return {std::max(slice, task().options.params.turn_least_conflicts * effort_of_conflict())};
  }
  /// Rules out what passes the cutoff.
  void follow_cutoff();
  /// A literal that holds exactly when the quantity has that value.
  Lit has_value(const relax::Quantity& quantity, int64_t value);

 private:
  SharedState& shared_;
  uint64_t generation_;
  size_t nogoods_taken_ = 0;
  /// Turns those on.
  Lit guard_ = sat::kTrue;
  std::optional<Wide> cutoff_;
};

}  // namespace gsolve::solve
