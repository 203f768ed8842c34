#pragma once

#include "partition/search/districts.hpp"
#include "solve/relaxation.hpp"

namespace gsolve::solve {

/// The districts that a problem has. Any thread may call it.
class Partitions {
 public:
  /// The task must have its facts. Both must outlive it.
  Partitions(const Task& task, Relaxation& relaxation) : task_(task), relaxation_(relaxation) {}

  /// It is read when first asked for. Null if there are none.
  const partition::Reading* reading();
  /// The same, but null until then.
  const partition::Reading* reading_so_far() const { return published_; }

 private:
  const Task& task_;
  Relaxation& relaxation_;
  std::mutex mutex_;
  bool has_tried_ = false;
  std::unique_ptr<const partition::Reading> reading_;
  std::atomic<const partition::Reading*> published_ = nullptr;
};

/// Holds plans to the whole problem. It first tries the values that a plan gives the variables,
/// which needs no encoding. Failing that, an oracle can complete the labels or refute them.
class PlanJudge {
 public:
  /// Its solutions are offered in the owner's name.
  explicit PlanJudge(Subsolver& owner);

  enum class Verdict { Accepted, Unwanted, Broken };
  Verdict propose(const partition::Plan& plan);
  /// Looks for a wanted solution with these labels. Each unit of patience doubles the effort.
  Answer complete(const partition::Labels& labels, int patience);

  /// A solution's, or else the nearest to the model's hints. Empty if there are none.
  std::optional<partition::Plan> plan_of(const ir::Valuation* solution);

  Effort effort_of_check() const;
  Effort effort() const { return effort_; }

 private:
  Subsolver& owner_;
  const partition::Reading& reading_;
  Effort effort_ = 0;
};

/// A literal that puts twin labels in the order of their first vertices. If a solution is wanted
/// and no nogood excludes any, then so is one that has it.
Lit order_twins(const partition::Reading& reading, cegar::Oracle& oracle);

}  // namespace gsolve::solve
