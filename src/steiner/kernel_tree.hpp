#pragma once

#include "lp/branch_and_cut.hpp"
#include "steiner/branch_and_bound.hpp"

namespace gsolve::steiner {

/// Branch and cut on a reduced graph, which bounds better than dual ascent does. Now and then it
/// searches the support of its point for a tree.
class KernelTree final : lp::Subproblem {
 public:
  /// The ledger must have the instance's pieces, and outlive it.
  KernelTree(Instance instance, Ledger& ledger, const Context& context, lp::CutWatcher watcher);

  void step();
  /// These two are as BranchAndBound has them.
  bool is_exhausted() const { return tree_.is_exhausted(); }
  int64_t bound() const { return saturate(model_.cost.total(tree_.bound())); }
  uint64_t nodes() const { return tree_.nodes(); }
  /// Besides the ledger's work.
  Effort effort() const { return tree_.effort(); }

 private:
  std::optional<Wide> cutoff() const override { return model_.cost.units_within(ledger_.cutoff()); }
  lp::Verdict check(const lp::Formulation& formulation, std::span<const int64_t> values,
                    int patience) override;
  void search_support();

  Instance instance_;
  Ledger& ledger_;
  Context context_;
  /// Column 0 is followed by the vertices, and then the edges.
  relax::LinearModel model_;
  lp::BranchAndCut tree_;
  uint64_t first_work_;
};

}  // namespace gsolve::steiner
