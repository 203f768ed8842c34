#pragma once

#include <memory>

#include "lp/branch_and_cut.hpp"
#include "search/judge.hpp"

namespace gsolve::search {

/// A problem's linear model. It is read when first asked for, since most searches never need it.
class Reading {
 public:
  /// With no objective, a budget is the cost.
  Reading(const Task& task, std::optional<ir::Objective> objective)
      : task_(task), objective_(objective) {}

  /// Each is null if the problem is too deep, or its numbers too large, or there is no cost.
  const relax::Definitions* definitions();
  const relax::LinearModel* model();
  /// After `model`: the limit of the budget that is the cost.
  std::optional<Wide> allowance() const { return allowance_; }

 private:
  const Task& task_;
  std::optional<ir::Objective> objective_;
  std::optional<relax::Definitions> definitions_;
  std::optional<relax::LinearModel> model_;
  std::optional<Wide> allowance_;
  bool is_unreadable_ = false;
};

/// What one thread's methods on the relaxation share.
class Workbench {
 public:
  Workbench(const Task& task, Reading& reading, Pursuit& pursuit, lp::Keep keep)
      : task_(task), reading_(reading), pursuit_(pursuit), keep_(keep) {}

  const Task& task() const { return task_; }
  Pursuit& pursuit() { return pursuit_; }
  const relax::LinearModel* model() { return reading_.model(); }
  /// These two need a model.
  Judge& judge();
  /// Any earlier tree is dropped.
  lp::BranchAndCut& start_tree(bool merges_arcs);
  /// Null until it has been started.
  const lp::BranchAndCut* tree() const { return tree_.get(); }

  /// Tells the tree and an engine what the other has fixed. Both may have ruled out only solutions
  /// that are not wanted. It is for one engine.
  void exchange_fixings(Engine& engine);

 private:
  const Task& task_;
  Reading& reading_;
  Pursuit& pursuit_;
  lp::Keep keep_;
  std::optional<Judge> judge_;
  std::unique_ptr<lp::BranchAndCut> tree_;
  /// By image.
  std::vector<bool> is_exchanged_;
};

}  // namespace gsolve::search
