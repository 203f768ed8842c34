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

void Restarts::restart(bool has_fixed_search, const Params& params) {
  // The fixed search is good for solutions, and the conflicts are better for proofs.
  ++count_;
  left_ = params.restart_unit * luby(1 + (count_ - 1) / params.runs_per_fixed_search);
  is_fixed_run_ = has_fixed_search && count_ % params.runs_per_fixed_search == 0;
}

Search::Search(const sat::SolverSettings& settings)
    : settings_(settings),
      propagation_(settings.context),
      brancher_(propagation_.trail, settings.seed, *settings.context.params) {
  brancher_.add_variable();
}

Propagation& Search::root() {
  backtrack(0);
  return propagation_;
}

uint32_t Search::add_variable(int32_t lo, int32_t hi) {
  const uint32_t variable = root().trail.add_variable(lo, hi);
  brancher_.add_variable();
  return variable;
}

void Search::backtrack(uint32_t level) {
  brancher_.backtrack(level);
  propagation_.backtrack(level);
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
  propagation_.clauses.learn(lesson.clause, lesson.glue);
}

void Search::restart() {
  restarts_.restart(brancher_.has_fixed_search(), *settings_.context.params);
  const bool reduces = conflicts_ >= reduced_at_ + settings_.context.params->first_reduction +
                                         settings_.context.params->reduction_growth * reductions_;
  backtrack(reduces ? 0 : static_cast<uint32_t>(assumptions_.size()));
  if (!reduces) return;
  brancher_.forget_progress();
  settings_.context.count("clause reduction");
  propagation_.clauses.reduce(*settings_.context.params);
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
    if (turn % kPollInterval == 0) settings_.context.poll();
    if (!propagation_.propagate()) {
      learn();
      continue;
    }
    if (restarts_.is_due()) restart();
    if (const uint32_t level = trail().level(); level < assumptions.size()) {
      if (!trail().is_false(assumptions[level])) {
        propagation_.trail.decide(assumptions[level]);
        continue;
      }
      core_ = analysis_.decisions_behind(~assumptions[level]);
      for (uint32_t& place : core_) --place;
      core_.push_back(level);
      break;
    }
    if (work() >= last_work) return sat::Answer::Unknown;
    const std::optional<Atom> decision = brancher_.choose(restarts_.is_fixed_run());
    if (!decision) {
      keep_solution();
      return sat::Answer::Satisfiable;
    }
    propagation_.trail.decide(*decision);
  }
  return sat::Answer::Unsatisfiable;
}

}  // namespace gsolve::cp
