#include "search/inquiry.hpp"

#include <algorithm>

namespace gsolve::search {
namespace {

// About what it costs to make a new engine for a puzzle.
constexpr uint64_t kPatchedRounds = 30;
constexpr uint64_t kPatchedConflicts = 1'000;

struct TryIsOver {};

}  // namespace

void Inquiry::notice_change() {
  if (optimum_ || task_.problem.objective || task_.problem.subgraphs.size() != subgraphs_encoded_)
    finder_.reset();
  if (finder_ && !finder_->is_plain()) finder_.reset();
  if (finder_ && sequence_guard_) finder_->engine().formula().add({~*sequence_guard_});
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
  if (finder_ && is_stale_ && !finder_->engine().update()) finder_.reset();
  is_stale_ = false;
  if (!finder_) {
    sequence_guard_.reset();
    excluded_ = 0;
    is_patched_ = false;
    subgraphs_encoded_ = task_.problem.subgraphs.size();
    finder_ = std::make_unique<Finder>(task_, optimum_);
  }
  if (is_patched_) {
    last_round_ = finder_->engine().rounds() + kPatchedRounds;
    last_conflict_ = finder_->engine().formula().conflicts() + kPatchedConflicts;
  }
  question(*finder_);
} catch (const TryIsOver&) {
  finder_.reset();
  ask(question);
} catch (...) {
  finder_.reset();
  throw;
}

bool Inquiry::is_satisfiable(Lits assumptions) {
  if (!is_patched_) return finder_->solve(assumptions) == Answer::Satisfiable;
  const auto left = [](uint64_t last, uint64_t now) {
    return static_cast<int64_t>(last - std::min(last, now));
  };
  Engine& engine = finder_->engine();
  const Answer answer = finder_->try_engine(assumptions, left(last_round_, engine.rounds()),
                                            left(last_conflict_, engine.formula().conflicts()));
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
    ask([&](Finder& finder) {
      for (; excluded_ < sequence_.size(); ++excluded_) {
        if (!sequence_guard_) sequence_guard_ = finder.engine().formula().fresh();
        exclude(finder.engine(), task_.problem.shown, sequence_[excluded_], *sequence_guard_);
      }
      const Lit guard = sequence_guard_.value_or(sat::kTrue);
      is_sequence_whole_ = !is_satisfiable({&guard, excluded_ > 0 ? 1U : 0U});
      if (!is_sequence_whole_) sequence_.push_back(finder.solution());
    });
    if (!is_sequence_whole_ && report) report(sequence_.back());
  }
}

Status Inquiry::list(uint64_t limit, const OnSolution& report) {
  find_optimum();
  if (has_no_solution()) return Status::Unsatisfiable;
  if (!optimum_) return enumerate(task_, limit, report);
  Finder finder(task_, optimum_);
  return enumerate(finder, limit, report);
}

Status Inquiry::count(uint64_t limit, const OnSolution& report) {
  if (!finder_ || is_patched_) return list(limit, report);
  Status status = Status::Unknown;
  ask([&](Finder& finder) {
    const Lit guard = finder.engine().formula().fresh();
    status = enumerate(finder, limit, report, guard);
    finder.engine().formula().add({~guard});
  });
  return status;
}

std::optional<ForcedValues> Inquiry::forced() {
  find_optimum();
  extend_alone(1, {});
  if (sequence_.empty()) return std::nullopt;
  const ir::Valuation& first = sequence_[0];
  std::vector<ir::Term> candidates = task_.problem.shown;
  // Clauses would be slow to see that the optimum cannot differ.
  const auto& objective = task_.problem.objective;
  const bool shows_objective = objective && std::erase(candidates, objective->term) > 0;
  ask([&](Finder& finder) {
    Engine& engine = finder.engine();
    // Ask for a solution that differs anywhere. Each one rules out all the terms that it changes.
    // Each clause is part of the one before, so they share a guard, and one search serves them all.
    const Lit guard = engine.formula().fresh();
    while (!candidates.empty()) {
      exclude(engine, candidates, first, guard);
      finder.focus_on(candidates);
      if (!is_satisfiable({&guard, 1})) break;
      std::erase_if(candidates, [&](ir::Term t) { return finder.solution()[t] != first[t]; });
    }
    engine.formula().add({~guard});
  });
  if (shows_objective) candidates.push_back(objective->term);
  ForcedValues values;
  for (const ir::Term term : candidates) {
    values[term] = first[term];
    if (task_.problem.store.is_boolean(term)) values[~term] = first[~term];
  }
  return values;
}

}  // namespace gsolve::search
