#pragma once

#include <map>

#include "routing/bound/judge.hpp"
#include "routing/bound/tightening.hpp"
#include "routing/read/completion.hpp"
#include "sat/formula.hpp"
#include "solve/subsolver.hpp"

namespace gsolve::solve {

/// The routes that a problem has, and what their subsolvers share. Any thread may call it.
class Routes {
 public:
  /// The task must have its facts, and outlive it.
  explicit Routes(const Task& task);

  /// Null if it has none. The other calls need one.
  const routing::Reading* reading() const { return reading_.get(); }
  /// Null if the costs are too large. It is made anew only if the cutoff matters to it.
  std::shared_ptr<const routing::Tightened> tightened(std::optional<Wide> cutoff);
  /// The plan that a solution follows.
  routing::Plan plan_of(const ir::Valuation& solution) const;

 private:
  const Task& task_;
  std::unique_ptr<const routing::Reading> reading_;
  std::mutex mutex_;
  std::shared_ptr<const routing::Tightened> tightened_;
  std::optional<Wide> cutoff_;
};

/// Holds plans to the whole problem. It first tries the values that a plan gives the variables,
/// which needs no encoding. Failing that, an oracle can complete the plan or say what is wrong.
class RouteJudge final : public routing::Judge {
 public:
  /// Its solutions are offered in the owner's name.
  explicit RouteJudge(Subsolver& owner);

  std::optional<Wide> cutoff() const override { return owner_.shared().cutoff(); }
  bool propose(const routing::Plan& plan) override;
  lp::Verdict search(std::span<const routing::Link> links, bool is_directed, int patience) override;

  /// The constraints that the last proposal broke.
  const std::vector<ir::Term>& broken() const { return broken_; }
  /// What it cost, unless it broke one.
  std::optional<Wide> cost() const { return cost_; }
  routing::Completion& completion();
  /// What one proposal takes, and about what the oracle takes to start.
  Effort effort_of_check() const;
  Effort effort_of_oracle() const;
  Effort effort() const;
  uint64_t refutations() const { return refutations_; }

 private:
  Subsolver& owner_;
  const routing::Reading& reading_;
  std::optional<routing::Completion> completion_;
  std::vector<ir::Term> broken_;
  std::optional<Wide> cost_;
  /// By link, and whether it is directed: its literal in the oracle of that number.
  std::map<std::tuple<routing::Stop, routing::Stop, bool>, sat::Lit> literals_;
  uint64_t oracle_number_ = 0;
  Effort effort_ = 0;
  uint64_t refutations_ = 0;
};

}  // namespace gsolve::solve
