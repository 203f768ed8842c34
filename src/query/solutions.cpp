#include "query/solutions.hpp"

#include <algorithm>
#include <utility>

#include "query/states.hpp"

namespace gsolve::query {
namespace {

using solve::Nogoods;

solve::Nogood::Terms shared(const std::vector<ir::Term>& terms) {
  return std::make_shared<std::vector<ir::Term>>(terms);
}

/// `run` is Portfolio::run.
template <typename Run>
Status enumerate_by(const Run& run, const ir::Problem& problem, uint64_t limit,
                    const OnSolution& report) {
  uint64_t found = 0;
  const bool is_whole =
      run([&, shown = shared(problem.shown)](const ir::Valuation& solution, Nogoods& nogoods) {
        report(solution);
        nogoods.emplace_back(shown, solution);
        return ++found < limit;
      });
  return !is_whole ? Status::Satisfied : found == 0 ? Status::Unsatisfiable : Status::AllSolutions;
}

Status enumerate_afresh(const solve::Task& task, const solve::Aim& aim, uint64_t limit,
                        const OnSolution& report) {
  solve::Portfolio portfolio(task, aim);
  return enumerate_by([&](const solve::Listener& listener) { return portfolio.run(listener); },
                      task.problem, limit, report);
}

}  // namespace

Status optimise(const solve::Task& task, uint64_t limit, const OnSolution& report,
                Exchange* exchange) {
  solve::Aim aim{.minimises = true};
  if (exchange != nullptr)
    aim.catch_up = [&](solve::SharedState& search) { trade(search, task, *exchange); };
  solve::Portfolio portfolio(task, aim);
  uint64_t found = 0;
  const bool is_proved = portfolio.run([&](const ir::Valuation& solution, Nogoods& /*nogoods*/) {
    if (exchange != nullptr) post(solution, task.problem, *exchange);
    report(solution);
    return ++found < limit;
  });
  if (exchange != nullptr) exchange->post({.bound = saturate(portfolio.shared().range().bound)});
  return !is_proved ? Status::Satisfied : found == 0 ? Status::Unsatisfiable : Status::Optimal;
}

Status enumerate(const solve::Task& task, uint64_t limit, const OnSolution& report,
                 std::optional<Wide> most_cost) {
  return enumerate_afresh(task, {.most_cost = most_cost}, limit, report);
}

void Solutions::notice_growth() {
  task_.facts.reset();
  if (task_.problem.objective) portfolio_.reset();
  if (portfolio_) portfolio_->notice_growth();
  has_grown_ = true;
  optimum_.reset();
  sequence_.clear();
  is_sequence_whole_ = false;
}

void Solutions::resume(std::vector<ir::Valuation> sequence) {
  sequence_ = std::move(sequence);
  const auto& objective = task_.problem.objective;
  if (objective && !sequence_.empty()) optimum_ = sequence_[0][objective->term];
}

void Solutions::find_optimum(const OnSolution& report) {
  const auto& objective = task_.problem.objective;
  if (!objective || optimum_ || has_no_solution()) return;
  task_.presolve();
  std::optional<ir::Valuation> best;
  optimise(task_, kEverySolution, [&](const ir::Valuation& solution) {
    best = solution;
    if (report) report(solution);
  });
  is_sequence_whole_ = !best;
  if (!best) return;
  optimum_ = (*best)[objective->term];
  sequence_.push_back(std::move(*best));
}

solve::Aim Solutions::aim(bool is_single_use) const {
  return {
      false,
      optimum_ ? std::optional(task_.problem.objective.value().oriented(*optimum_)) : std::nullopt,
      is_single_use};
}

Nogoods& Solutions::nogoods(bool keeps) {
  if (!portfolio_) {
    task_.presolve();
    portfolio_ = std::make_unique<solve::Portfolio>(task_, aim(false));
    has_grown_ = false;
  }
  if (!std::exchange(excludes_sequence_, keeps) || !keeps) portfolio_->shared().forget_nogoods();
  return portfolio_->shared().nogoods();
}

bool Solutions::run(const solve::Listener& listener) try {
  return portfolio_->run(listener);
} catch (...) {
  portfolio_.reset();
  throw;
}

void Solutions::extend(size_t length, const OnSolution& report) {
  find_optimum();
  if (sequence_.size() >= length || is_sequence_whole_) return;
  const solve::Nogood::Terms shown = shared(task_.problem.shown);
  for (Nogoods& earlier = nogoods(true); earlier.size() < sequence_.size();)
    earlier.emplace_back(shown, sequence_[earlier.size()]);
  is_sequence_whole_ = run([&](const ir::Valuation& solution, Nogoods& nogoods) {
    nogoods.emplace_back(shown, sequence_.emplace_back(solution));
    if (report) report(solution);
    return sequence_.size() < length;
  });
}

Status Solutions::list(uint64_t limit, const OnSolution& report) {
  find_optimum();
  if (has_no_solution()) return Status::Unsatisfiable;
  task_.presolve();
  return enumerate_afresh(task_, aim(true), limit, report);
}

Status Solutions::count(uint64_t limit, const OnSolution& report) {
  if (!portfolio_ || has_grown_) return list(limit, report);
  nogoods(false);
  return enumerate_by([this](const solve::Listener& listener) { return run(listener); },
                      task_.problem, limit, report);
}

std::optional<Backbone> Solutions::backbone() {
  // More methods can show that a solution is the only one than that a part of it is.
  extend(2);
  if (sequence_.empty()) return std::nullopt;
  const ir::Valuation& first = sequence_[0];
  std::vector<ir::Term> candidates = task_.problem.shown;
  // Clauses would be slow to see that the optimum cannot differ.
  const auto& objective = task_.problem.objective;
  const bool shows_objective = objective && std::erase(candidates, objective->term) > 0;
  for (const ir::Valuation& other : sequence_)
    std::erase_if(candidates, [&](ir::Term term) { return other[term] != first[term]; });
  // It asks for a solution that differs anywhere, and each rules out all the terms that it changes.
  if (!candidates.empty() && !is_sequence_whole_) {
    nogoods(false).emplace_back(shared(candidates), first);
    run([&](const ir::Valuation& solution, Nogoods& nogoods) {
      std::erase_if(candidates, [&](ir::Term term) { return solution[term] != first[term]; });
      nogoods.emplace_back(shared(candidates), first);
      return !candidates.empty();
    });
  }
  if (shows_objective) candidates.push_back(objective->term);
  Backbone values;
  for (const ir::Term term : candidates) {
    values[term] = first[term];
    if (task_.problem.store.is_boolean(term)) values[~term] = first[~term];
  }
  return values;
}

}  // namespace gsolve::query
