#pragma once

#include <atomic>

#include "relax/definitions.hpp"
#include "solve/synced_oracle.hpp"

namespace gsolve::solve {

/// A problem's linear relaxation, and what its subsolvers share. Any thread may call it.
class Relaxation {
 public:
  /// A 0/1 column, or the sum of two, is 0 or is not. That loses no solution that is needed.
  struct Fixing {
    relax::Column column;
    relax::Column twin;
    bool is_used;
  };
  /// The columns that are not 0 at an optimum of the linear program.
  using Point = std::vector<std::pair<relax::Column, float>>;

  /// Without `has_objective`, a knapsack constraint stands in for one.
  Relaxation(const Task& task, bool has_objective)
      : task_(task), objective_(has_objective ? task.problem.objective : std::nullopt) {}

  /// Each is read when first asked for, since most searches never need it. It is null if the
  /// problem is too deep, or its numbers too large, or there is no cost.
  const relax::Definitions* definitions();
  const relax::LinearModel* model();
  /// After `model`: the limit of the knapsack that is the cost.
  std::optional<Wide> capacity() const { return capacity_; }

  /// Calls `use` with the oracle that checks points, which is made on first use. It is no
  /// optimiser's, whose adders for the objective would slow each check.
  void with_oracle(const Subsolver& user, const std::function<void(SyncedOracle&)>& use);
  /// During `use`: how many oracles have been made. One that throws is replaced.
  uint64_t oracle_count() const { return oracle_count_; }

  std::shared_ptr<const Point> point() const;
  void publish(Point point);
  /// Those from number `first` on.
  std::vector<Fixing> fixings(size_t first) const;
  void publish(std::span<const Fixing> fixings);

  /// The part of its share that branch and cut has kept, which shows how well the relaxation fits.
  double credit() const { return credit_; }
  void set_credit(double part) { credit_ = part; }

 private:
  const Task& task_;
  std::optional<ir::Objective> objective_;
  std::recursive_mutex reading_;
  std::optional<relax::Definitions> definitions_;
  std::optional<relax::LinearModel> model_;
  std::optional<Wide> capacity_;
  bool is_unreadable_ = false;

  std::mutex checking_;
  std::unique_ptr<SyncedOracle> oracle_;
  uint64_t oracle_count_ = 0;

  mutable std::mutex sharing_;
  std::shared_ptr<const Point> point_;
  std::vector<Fixing> fixings_;
  std::atomic<double> credit_ = 1;
};

}  // namespace gsolve::solve
