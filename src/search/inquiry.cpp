#include "search/inquiry.hpp"

#include <algorithm>

namespace gsolve::search {

void Inquiry::notice_change() {
  if (optimum_ || task_.problem.objective) engine_.reset();
  if (engine_ && sequence_guard_) engine_->formula().add({~*sequence_guard_});
  is_stale_ = true;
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

bool Inquiry::find_optimum(const OnSolution& report) {
  const auto& objective = task_.problem.objective;
  if (!objective || optimum_) return true;
  std::optional<ir::Valuation> best;
  optimise(task_, *objective, kEverySolution, [&](const ir::Valuation& solution) {
    best = solution;
    if (report) report(solution);
  });
  if (!best) return false;
  optimum_ = (*best)[objective->term];
  sequence_.push_back(std::move(*best));
  return true;
}

template <typename Question>
auto Inquiry::ask(Question question) try {
  if (engine_ && is_stale_ && !engine_->update()) engine_.reset();
  is_stale_ = false;
  if (!engine_) {
    sequence_guard_.reset();
    excluded_ = 0;
    engine_ = std::make_unique<Engine>(task_);
    if (const auto& objective = task_.problem.objective; objective && optimum_) {
      require_objective(*engine_, *objective, *optimum_);
    }
  }
  return question(*engine_);
} catch (...) {
  engine_.reset();
  throw;
}

const ir::Valuation* Inquiry::solution(size_t index, const OnSolution& report) {
  if (!find_optimum(report)) return nullptr;
  while (index >= sequence_.size() && !is_sequence_whole_) {
    ask([&](Engine& engine) {
      if (!sequence_guard_) sequence_guard_ = engine.formula().fresh();
      const Lit guard = *sequence_guard_;
      for (; excluded_ < sequence_.size(); ++excluded_) {
        exclude(engine, task_.problem.shown, sequence_[excluded_], guard);
      }
      is_sequence_whole_ = engine.solve({&guard, excluded_ > 0 ? 1U : 0U}) != Answer::Satisfiable;
      if (!is_sequence_whole_) sequence_.push_back(engine.solution());
    });
  }
  return index < sequence_.size() ? &sequence_[index] : nullptr;
}

Status Inquiry::enumerate(uint64_t limit, const OnSolution& report) {
  if (!find_optimum({})) return Status::Unsatisfiable;
  return ask([&](Engine& engine) {
    const Lit guard = engine.formula().fresh();
    const Status status = search::enumerate(engine, limit, report, guard);
    engine.formula().add({~guard});
    return status;
  });
}

std::optional<ForcedValues> Inquiry::forced() {
  const ir::Valuation* first = solution(0);
  if (first == nullptr) return std::nullopt;
  std::vector<ir::Term> candidates = task_.problem.shown;
  ask([&](Engine& engine) {
    // Ask for a solution that differs anywhere. Each one rules out all the terms that it changes.
    for (bool has_other = true; has_other && !candidates.empty();) {
      const Lit guard = engine.formula().fresh();
      exclude(engine, candidates, *first, guard);
      has_other = engine.solve({&guard, 1}) == Answer::Satisfiable;
      engine.formula().add({~guard});
      if (!has_other) break;
      std::erase_if(candidates, [&](ir::Term t) { return engine.solution()[t] != (*first)[t]; });
    }
  });
  ForcedValues values;
  for (const ir::Term term : candidates) {
    values[term] = (*first)[term];
    if (task_.problem.graph.is_boolean(term)) values[~term] = (*first)[~term];
  }
  return values;
}

}  // namespace gsolve::search
