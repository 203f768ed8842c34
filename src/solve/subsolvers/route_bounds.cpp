#include <algorithm>
#include <utility>

#include "routing/bound/prover.hpp"
#include "solve/routes.hpp"

namespace gsolve::solve {
namespace {

using MakeProver = std::unique_ptr<routing::Prover> (*)(const routing::Case&);

/// Runs one exact method on the routes.
class RouteBound final : public Subsolver {
 public:
  RouteBound(Assignment assignment, MakeProver make)
      : Subsolver(std::move(assignment)), make_(make) {}

  void run(Effort slice) override {
    for (const Effort end = effort() + std::min(slice, params().first_turn);
         effort() < end && !shared().is_over();) {
      catch_up();
      if (tightened_ && tightened_->is_refuted) return exhaust();
      if (is_idle()) return;
      const auto [nodes, cuts] = std::pair(prover_->nodes(), prover_->cuts());
      prover_->step();
      own_effort_ += 2;
      task().progress.branches += prover_->nodes() - nodes;
      task().progress.cuts += prover_->cuts() - cuts;
      if (prover_->is_exhausted()) return exhaust();
      raise_bound(bound_ = prover_->bound());
    }
  }

  Effort effort() const override {
    return own_effort_ + judge_.effort() + (prover_ ? prover_->effort() : 0);
  }

  /// The method with the best bound is the likeliest to finish.
  double share() const override {
    const double full = Subsolver::share();
    if (is_idle()) return 0;
    if (judge_.refutations() > params().lp_few_refutations + 2 * solutions()) return full / 16;
    // The bound of a root that is still at work may yet leap.
    if (effort() < params().prover_fair_try || !prover_ || prover_->nodes() <= 1) return full;
    const auto [best, bound] = shared().range();
    if (!best) return full / 4;
    const auto own_gap = static_cast<double>(*best - bound_);
    const double lag = own_gap / std::max(static_cast<double>(*best - bound), 1.0);
    // Branching closes a small gap, and hardly ever a wide one.
    const double width =
        own_gap / (params().closable_gap * std::max(static_cast<double>(magnitude(*best)), 1.0));
    return full / std::clamp(lag * lag * std::max(width, 1.0), 1.0, 32.0);
  }

 private:
  bool is_idle() const { return has_started_ && (!prover_ || prover_->is_stuck()); }

  /// What it has ruled out may be wanted again once the nogoods are forgotten.
  void catch_up() {
    const std::shared_ptr<const routing::Tightened> tightened =
        routes().tightened(shared().cutoff());
    if (std::exchange(has_started_, true) && tightened == tightened_ &&
        generation_ == shared().generation())
      return;
    const auto encoding = task().timing(&Progress::encoding);
    if (prover_) own_effort_ += std::exchange(prover_, nullptr)->effort();
    tightened_ = tightened;
    generation_ = shared().generation();
    if (!tightened || tightened->is_refuted) return;
    raise_bound(ceil_divide(tightened->bound, tightened->scale));
    const routing::Instance& instance = routes().reading()->instance;
    own_effort_ += 0.1 * instance.size * instance.size;
    prover_ = make_({instance, *tightened, judge_, task().context});
    if (const auto best = shared().best()) prover_->suggest(routes().plan_of(*best));
  }

  MakeProver make_;
  RouteJudge judge_{*this};
  std::shared_ptr<const routing::Tightened> tightened_;
  std::unique_ptr<routing::Prover> prover_;
  uint64_t generation_ = 0;
  bool has_started_ = false;
  Wide bound_ = 0;
  Effort own_effort_ = 0;
};

}  // namespace

const Method kArcs{"arcs", false, make_subsolver<RouteBound, routing::make_arc_tree>};
const Method kColumns{"columns", false, make_subsolver<RouteBound, routing::make_route_tree>};
const Method kStates{"states", false, make_subsolver<RouteBound, routing::make_state_search>};

}  // namespace gsolve::solve
