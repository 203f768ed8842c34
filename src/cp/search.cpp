#include "cp/search.hpp"

#include <bit>

namespace gsolve::cp {
namespace {

/// 1, 1, 2, 1, 1, 2, 4, ... from place 1 (Luby, Sinclair and Zuckerman, 1993).
uint64_t luby(uint64_t place) {
  while (!std::has_single_bit(place + 1)) place -= std::bit_floor(place) - 1;
  return (place + 1) / 2;
}

}  // namespace

void Restarts::restart(bool has_plan) {
  constexpr uint64_t kUnit = 100;
  // The plan is good for solutions, and the conflicts are better for proofs.
  constexpr uint64_t kRunsPerPlan = 4;
  ++count_;
  left_ = kUnit * luby(1 + (count_ - 1) / kRunsPerPlan);
  follows_plan_ = has_plan && count_ % kRunsPerPlan == 0;
}

Search::Search(const sat::SolverSettings& settings)
    : settings_(settings), network_(settings.budget), brancher_(network_.trail, settings.seed) {
  brancher_.add_variable();
}

Network& Search::root() {
  backtrack(0);
  return network_;
}

uint32_t Search::add_variable(int32_t lo, int32_t hi) {
  const uint32_t variable = root().trail.add_variable(lo, hi);
  brancher_.add_variable();
  return variable;
}

void Search::backtrack(uint32_t level) {
  brancher_.backtrack(level);
  network_.backtrack(level);
}

uint64_t Search::work() const {
  constexpr uint64_t kStepsPerConflict = 30'000;
  return conflicts_ + steps() / kStepsPerConflict;
}

void Search::learn() {
  ++conflicts_;
  if (settings_.conflict_total != nullptr) ++*settings_.conflict_total;
  brancher_.note_progress();
  const Analysis::Lesson& lesson = analysis_.learn();
  if (lesson.clause.empty()) return refute();
  brancher_.note_conflict(lesson.involved);
  restarts_.note_conflict();
  backtrack(lesson.level);
  network_.clauses.learn(lesson.clause, lesson.glue);
}

void Search::restart() {
  constexpr uint64_t kFirstReduction = 2'000;
  constexpr uint64_t kGrowth = 200;
  restarts_.restart(brancher_.has_plan());
  const bool reduces = conflicts_ >= reduced_at_ + kFirstReduction + kGrowth * reductions_;
  backtrack(reduces ? 0 : static_cast<uint32_t>(assumptions_.size()));
  if (!reduces) return;
  brancher_.forget_progress();
  network_.clauses.reduce();
  reduced_at_ = conflicts_;
  ++reductions_;
}

void Search::keep_solution() {
  solution_.resize(trail().variable_count());
  for (uint32_t variable = 0; variable < solution_.size(); ++variable)
    solution_[variable] = trail().lo(side_of(variable));
  brancher_.note_solution();
}

int32_t Search::value(Side side) const {
  const uint32_t variable = variable_of(side);
  const int32_t value =
      variable < solution_.size() ? solution_[variable] : trail().root_lo(side_of(variable));
  return side % 2 == 0 ? value : -value;
}

sat::Answer Search::solve(const std::vector<Atom>& assumptions, int64_t most_work) {
  constexpr uint64_t kPollInterval = 16;
  const auto shared = std::ranges::mismatch(assumptions, assumptions_).in1 - assumptions.begin();
  if (assumptions != assumptions_) backtrack(static_cast<uint32_t>(shared));
  assumptions_ = assumptions;
  core_.clear();
  const uint64_t last_work = most_work == sat::kNoLimit ? UINT64_MAX : work() + most_work;
  for (uint64_t turn = 1; !is_refuted_; ++turn) {
    if (turn % kPollInterval == 0) settings_.budget.poll();
    if (!network_.propagate()) {
      learn();
      continue;
    }
    if (restarts_.is_due()) restart();
    if (const uint32_t level = trail().level(); level < assumptions.size()) {
      if (!trail().is_false(assumptions[level])) {
        network_.trail.decide(assumptions[level]);
        continue;
      }
      core_ = analysis_.decisions_behind(~assumptions[level]);
      for (uint32_t& place : core_) --place;
      core_.push_back(level);
      break;
    }
    if (work() >= last_work) return sat::Answer::Unknown;
    const std::optional<Atom> decision = brancher_.choose(restarts_.follows_plan());
    if (!decision) {
      keep_solution();
      return sat::Answer::Satisfiable;
    }
    network_.trail.decide(*decision);
  }
  return sat::Answer::Unsatisfiable;
}

}  // namespace gsolve::cp
