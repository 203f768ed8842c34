#include "search/inquiry.hpp"

#include <algorithm>

#include "search/bounds.hpp"

namespace gsolve::search {
namespace {

// About what it costs to make a new engine for a puzzle.
constexpr uint64_t kPatchedRounds = 30;
constexpr uint64_t kPatchedConflicts = 1'000;

struct TryIsOver {};

}  // namespace

void Inquiry::notice_change() {
  if (optimum_ || task_.problem.objective || task_.problem.subgraphs.size() != subgraphs_encoded_)
    engine_.reset();
  if (engine_ && sequence_guard_) engine_->formula().add({~*sequence_guard_});
  is_patched_ = is_stale_ = true;
  optimum_.reset();
  sequence_.clear();
  is_sequence_whole_ = false;
  sequence_guard_.reset();
  excluded_ = 0;
}

void Inquiry::resume(std::vector<ir::Valuation> sequence) {
  sequence_ = std::move(sequence);
  const auto& objective = task_.problem.objective;
  if (objective && !sequence_.empty()) optimum_ = sequence_[0][objective->term];
}

void Inquiry::find_optimum(const OnSolution& report) {
  const auto& objective = task_.problem.objective;
  if (!objective || optimum_ || has_no_solution()) return;
  std::optional<ir::Valuation> best;
  optimise(task_, *objective, kEverySolution, [&](const ir::Valuation& solution) {
    best = solution;
    if (report) report(solution);
  });
  is_sequence_whole_ = !best;
  if (!best) return;
  optimum_ = (*best)[objective->term];
  sequence_.push_back(std::move(*best));
}

template <typename Question>
void Inquiry::ask(const Question& question) try {
  if (engine_ && is_stale_ && !engine_->update()) engine_.reset();
  is_stale_ = false;
  if (!engine_) {
    sequence_guard_.reset();
    excluded_ = 0;
    is_patched_ = false;
    subgraphs_encoded_ = task_.problem.subgraphs.size();
    engine_ = std::make_unique<Engine>(task_);
    if (const auto& objective = task_.problem.objective; objective && optimum_) {
      require_objective(*engine_, *objective, *optimum_);
    }
  }
  last_round_ = engine_->rounds() + kPatchedRounds;
  last_conflict_ = engine_->formula().conflicts() + kPatchedConflicts;
  question(*engine_);
} catch (const TryIsOver&) {
  engine_.reset();
  ask(question);
} catch (...) {
  engine_.reset();
  throw;
}

bool Inquiry::is_satisfiable(Lits assumptions) {
  if (!is_patched_) return engine_->solve(assumptions) == Answer::Satisfiable;
  const auto left = [](uint64_t last, uint64_t now) {
    return static_cast<int64_t>(last - std::min(last, now));
  };
  const Answer answer = engine_->solve(assumptions, left(last_round_, engine_->rounds()),
                                       left(last_conflict_, engine_->formula().conflicts()));
  if (answer == Answer::Unknown) throw TryIsOver();
  return answer == Answer::Satisfiable;
}

void Inquiry::extend(size_t length, const OnSolution& report) {
  find_optimum();
  const bool may_race = task_.options.threads > 1 && sequence_.empty() && !is_sequence_whole_;
  if (!may_race) return extend_alone(length, report);
  const Status status = enumerate(task_, length, [&](const ir::Valuation& solution) {
    sequence_.push_back(solution);
    if (report) report(solution);
  });
  is_sequence_whole_ = status != Status::Satisfied;
}

void Inquiry::extend_alone(size_t length, const OnSolution& report) {
  while (sequence_.size() < length && !is_sequence_whole_) {
    ask([&](Engine& engine) {
      if (!sequence_guard_) sequence_guard_ = engine.formula().fresh();
      const Lit guard = *sequence_guard_;
      for (; excluded_ < sequence_.size(); ++excluded_) {
        exclude(engine, task_.problem.shown, sequence_[excluded_], guard);
      }
      is_sequence_whole_ = !is_satisfiable({&guard, excluded_ > 0 ? 1U : 0U});
      if (!is_sequence_whole_) sequence_.push_back(engine.solution());
    });
    if (!is_sequence_whole_ && report) report(sequence_.back());
  }
}

Status Inquiry::list(uint64_t limit, const OnSolution& report) {
  find_optimum();
  if (has_no_solution()) return Status::Unsatisfiable;
  const auto& objective = task_.problem.objective;
  if (!objective || !optimum_) return enumerate(task_, limit, report);
  Engine engine(task_);
  require_objective(engine, *objective, *optimum_);
  return enumerate(engine, limit, report);
}

Status Inquiry::count(uint64_t limit, const OnSolution& report) {
  if (!engine_ || is_patched_) return list(limit, report);
  Status status = Status::Unknown;
  ask([&](Engine& engine) {
    const Lit guard = engine.formula().fresh();
    status = enumerate(engine, limit, report, guard);
    engine.formula().add({~guard});
  });
  return status;
}

std::optional<ForcedValues> Inquiry::forced() {
  find_optimum();
  extend_alone(1, {});
  if (sequence_.empty()) return std::nullopt;
  const ir::Valuation& first = sequence_[0];
  std::vector<ir::Term> candidates = task_.problem.shown;
  ask([&](Engine& engine) {
    // Ask for a solution that differs anywhere. Each one rules out all the terms that it changes.
    while (!candidates.empty()) {
      const Lit guard = engine.formula().fresh();
      exclude(engine, candidates, first, guard);
      const bool has_other = is_satisfiable({&guard, 1});
      engine.formula().add({~guard});
      if (!has_other) break;
      std::erase_if(candidates, [&](ir::Term t) { return engine.solution()[t] != first[t]; });
    }
  });
  ForcedValues values;
  for (const ir::Term term : candidates) {
    values[term] = first[term];
    if (task_.problem.store.is_boolean(term)) values[~term] = first[~term];
  }
  return values;
}

}  // namespace gsolve::search
