#include "solve/routes.hpp"

#include <algorithm>

#include "solve/relaxation.hpp"

namespace gsolve::solve {

using routing::Link;
using routing::Stop;

Routes::Routes(const Task& task)
    : task_(task), reading_(routing::read_routes(task.problem, *task.facts, task.context)) {}

std::shared_ptr<const routing::Tightened> Routes::tightened(std::optional<Wide> cutoff) {
  const std::lock_guard lock(mutex_);
  if (reading_->instance.peak_weight == 0) cutoff.reset();
  if (std::exchange(cutoff_, cutoff) == cutoff && tightened_) return tightened_;
  tightened_.reset();
  if (std::optional<routing::Tightened> made =
          routing::tighten(reading_->instance, cutoff, task_.context))
    tightened_ = std::make_shared<routing::Tightened>(std::move(*made));
  return tightened_;
}

routing::Plan Routes::plan_of(const ir::Valuation& solution) const {
  std::vector<uint32_t> arcs;
  for (uint32_t arc = 0; arc < reading_->wiring.arcs.size(); ++arc) {
    if (solution[reading_->wiring.arcs[arc].chosen] == 1) arcs.push_back(arc);
  }
  return routing::plan_along(*reading_, arcs);
}

RouteJudge::RouteJudge(Subsolver& owner) : owner_(owner), reading_(*owner.routes().reading()) {}

routing::Completion& RouteJudge::completion() {
  if (!completion_)
    completion_.emplace(reading_, owner_.task().problem, owner_.task().facts->domains);
  return *completion_;
}

Effort RouteJudge::effort_of_check() const {
  return 20 + 0.03 * owner_.task().problem.store.size();
}
Effort RouteJudge::effort_of_oracle() const { return 3.0 * owner_.task().problem.store.size(); }
Effort RouteJudge::effort() const {
  return effort_ + (completion_ ? 0.002 * static_cast<double>(completion_->work()) : 0);
}

bool RouteJudge::propose(const routing::Plan& plan) {
  const Task& task = owner_.task();
  broken_.clear();
  cost_.reset();
  std::optional<ir::Valuation> valuation;
  {
    const auto checking = task.timing(&Progress::checking);
    if (!completion().follow(plan)) return false;
    effort_ += effort_of_check();
    valuation.emplace(task.problem.store, completion_->values());
    if (!ir::satisfies(*valuation, task.problem)) {
      for (const ir::Constraint& constraint : task.problem.constraints) {
        if ((*valuation)[constraint.term] == 0) broken_.push_back(constraint.term);
      }
      return false;
    }
  }
  if (const auto& objective = task.problem.objective)
    cost_ = objective->oriented((*valuation)[objective->term]);
  return owner_.offer(*valuation);
}

lp::Verdict RouteJudge::search(std::span<const Link> links, bool is_directed, int patience) {
  constexpr int kMostDoublings = 30;
  const routing::Wiring& wiring = reading_.wiring;
  const routing::Garage& garage = reading_.garage;
  const auto vertices_of = [&](Stop stop, uint32_t layer) {
    std::vector<uint32_t> vertices;
    if (stop != 0 && garage.vertex(layer, stop) != routing::kNone)
      vertices.push_back(garage.vertex(layer, stop));
    for (const routing::Vehicle& vehicle : garage.vehicles) {
      if (stop == 0 && vehicle.layer == layer) vertices.push_back(vehicle.depot);
    }
    return vertices;
  };
  const auto add_arcs = [&](SyncedOracle& oracle, Stop from, Stop to, std::vector<Lit>& lits) {
    for (uint32_t layer = 0; layer < wiring.layers.size(); ++layer) {
      for (const uint32_t tail : vertices_of(from, layer)) {
        for (const uint32_t head : vertices_of(to, layer)) {
          if (const uint32_t arc = wiring.arc_between(tail, head); arc != routing::kNone)
            lits.push_back(oracle.encoder().terms().equivalent(wiring.arcs[arc].chosen));
        }
      }
    }
  };
  lp::Verdict verdict;
  owner_.task().context.count("route oracle");
  owner_.relaxation().with_oracle(owner_, [&](SyncedOracle& oracle) {
    const Effort before = oracle.formula().has_solver() ? oracle.effort() : 0;
    if (std::exchange(oracle_number_, owner_.relaxation().oracle_count()) !=
        owner_.relaxation().oracle_count())
      literals_.clear();
    std::vector<Lit> assumed;
    for (const SyncedOracle::Encoding encoding(oracle); const auto [from, to, is_used] : links) {
      const auto [known, is_new] = literals_.try_emplace({from, to, is_directed});
      if (is_new) {
        std::vector<Lit> lits;
        add_arcs(oracle, from, to, lits);
        if (!is_directed) add_arcs(oracle, to, from, lits);
        known->second = encode::any_gate(oracle.formula(), lits);
      }
      assumed.push_back(known->second.negated_if(!is_used));
    }
    // The cutoff is dear, so it waits until the oracle has found a solution that was not wanted.
    if (patience > 0) oracle.follow_cutoff();
    const Answer answer = oracle.find(
        owner_, assumed,
        oracle.brief(owner_.params().benders_conflicts << std::min(patience, kMostDoublings)));
    effort_ += oracle.effort() - before + 0.2 * static_cast<double>(assumed.size());
    if (answer == Answer::Satisfiable) verdict.kind = lp::Verdict::Kind::Accepted;
    if (answer != Answer::Unsatisfiable) return;
    verdict.kind = lp::Verdict::Kind::Refuted;
    ++refutations_;
    std::vector<Lit> core = oracle.formula().core();
    std::ranges::sort(core);
    for (uint32_t i = 0; i < assumed.size(); ++i) {
      if (std::ranges::binary_search(core, assumed[i])) verdict.core.push_back(i);
    }
  });
  return verdict;
}

}  // namespace gsolve::solve
