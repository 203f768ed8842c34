#include <algorithm>

#include "solve/benders.hpp"
#include "steiner/kernel_tree.hpp"
#include "steiner/reading.hpp"

namespace gsolve::solve {
namespace {

/// Reduces a bare tree, and then branches under dual ascent or, if it `cuts`, under the simplex.
class BareTree final : public Subsolver {
 public:
  BareTree(Assignment assignment, bool cuts) : Subsolver(std::move(assignment)), cuts_(cuts) {
    if (reading_.instance.terminals().empty()) ledger_.record(0, {});
  }

  void run(Effort slice) override {
    if (tree_) return advance(*tree_, slice);
    advance(search_, slice);
    if (!cuts_ || search_.kernel() == nullptr) return;
    task().context.count("kernel cut");
    tree_.emplace(*search_.kernel(), ledger_, task().context,
                  [this](const lp::Cut&) { ++task().progress.cuts; });
  }

  Effort effort() const override {
    return steiner::Ledger::effort_of(ledger_.work) + subproblem_.effort() +
           (tree_ ? tree_->effort() : 0);
  }

  /// The method with the best bound is the likeliest to finish.
  double share() const override {
    const auto [best, bound] = shared().range();
    if (is_done_) return 0;
    if (!best || effort() < params().prover_fair_try) return Subsolver::share();
    const double lag =
        static_cast<double>(*best - bound_) / std::max(static_cast<double>(*best - bound), 1.0);
    return Subsolver::share() / std::clamp(lag * lag, 1.0, 8.0);
  }

 private:
  template <typename Search>
  void advance(Search& search, Effort slice) {
    const uint64_t nodes = search.nodes();
    for (const Effort end = effort() + std::min(slice, params().first_turn);
         effort() < end && !search.is_exhausted();) {
      if (const std::optional<Wide> cutoff = subproblem_.cutoff())
        ledger_.lower_cutoff(saturate(std::max<Wide>(*cutoff - reading_.offset, -steiner::kFar)));
      search.step();
    }
    task().progress.branches += search.nodes() - nodes;
    if (const auto pieces = ledger_.take_news())
      subproblem_.try_directly(reading_.point_of(*pieces));
    is_done_ = search.is_exhausted();
    // The ledger's best is a bound, whether or not it was a solution.
    const int64_t least = std::min(is_done_ ? steiner::kFar : search.bound(), ledger_.cutoff() + 1);
    if (least > steiner::kMostTotal) return exhaust();
    raise_bound(bound_ = reading_.model.cost.total(reading_.offset + least));
  }

  bool cuts_;
  steiner::Reading reading_{*relaxation().model()};
  steiner::Ledger ledger_{reading_.pieces()};
  steiner::BranchAndBound search_{reading_.instance, ledger_,
                                  task().options.seed + (cuts_ ? 1U : 0U), task().context};
  std::optional<steiner::KernelTree> tree_;
  BendersSubproblem subproblem_{*this};
  Wide bound_ = 0;
  bool is_done_ = false;
};

}  // namespace

const Method kSteiner{"ascent", false, make_subsolver<BareTree, false>};
const Method kKernelLp{"lp/reduced", false, make_subsolver<BareTree, true>};

}  // namespace gsolve::solve
