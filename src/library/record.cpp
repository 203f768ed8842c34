#include "library/record.hpp"

#include <algorithm>

#include "support/memory.hpp"

namespace gsolve::library {
namespace {

void split_ranks(std::span<const ir::Rank> ranks, Outcome& outcome) {
  if (outcome.objective)
    outcome.objective = (outcome.objectives = rank_values(ranks, *outcome.objective))[0];
  if (!outcome.bound) return;
  outcome.bound = (outcome.bounds = rank_values(ranks, *outcome.bound))[0];
  const auto open = std::ranges::mismatch(outcome.bounds, outcome.objectives).in1;
  if (open != outcome.bounds.end()) outcome.bounds.erase(open + 1, outcome.bounds.end());
}

}  // namespace

Scale scale_of(const ir::Problem& problem) {
  Scale scale;
  for (const ir::Rank& rank : problem.ranks) scale.places.push_back(rank.objective.places);
  if (problem.objective && problem.ranks.empty()) scale.places = {problem.objective->places};
  return scale;
}

void Record::note_problem(const ir::Problem& problem, double import_ms) {
  const std::lock_guard lock(mutex_);
  sizes_.nodes = problem.store.size();
  sizes_.constraints = problem.constraints.size();
  sizes_.graph_constraints = problem.subgraphs.size();
  import_ms_ = import_ms;
  has_open_terms_ = problem.store.has_open_terms();
  ranks_ = problem.ranks;
  scale_ = scale_of(problem);
}

void Record::begin(Question question, bool has_goal) {
  const std::lock_guard lock(mutex_);
  has_goal_ = has_goal;
  outcome_ = {};
  outcome_.question = question;
  outcome_.scale = scale_;
  searching.set(0);
  progress.encoding.set(0);
  progress.checking.set(0);
  progress.rounds = 0;
  progress.conflicts = 0;
  progress.branches = 0;
  progress.cuts = 0;
  progress.has_objective = false;
  progress.has_bound = false;
  const std::lock_guard rows(progress.subsolvers_mutex);
  progress.subsolvers.clear();
}

Outcome Record::outcome() const {
  const std::lock_guard lock(mutex_);
  Outcome outcome = outcome_;
  if (progress.has_objective) outcome.objective = progress.objective;
  const bool is_solving = outcome.question == Question::Solve || outcome.question == Question::Next;
  if (is_solving && progress.has_bound) outcome.bound = progress.bound;
  // The search may be stopped between the proof and its own end.
  if (outcome.status == Status::Satisfied && outcome.bound && outcome.bound == outcome_.objective &&
      !has_open_terms_)
    outcome.status = Status::Optimal;
  if (outcome.status == Status::Optimal) outcome.bound = outcome.objective;
  if (!has_goal_ && !ranks_.empty()) split_ranks(ranks_, outcome);
  Statistics& figures = outcome.statistics = sizes_;
  figures.parse_ms = parsing.milliseconds() + import_ms_;
  figures.flatten_ms = std::max(flattening.milliseconds() - import_ms_, 0.0);
  const double search_ms = searching.milliseconds();
  figures.encode_ms = progress.encoding.milliseconds();
  figures.check_ms = progress.checking.milliseconds();
  figures.solve_ms = std::max(search_ms - figures.encode_ms - figures.check_ms, 0.0);
  figures.variables = progress.variables;
  figures.clauses = progress.clauses;
  figures.rounds = progress.rounds;
  figures.conflicts = progress.conflicts;
  figures.branches = progress.branches;
  figures.cuts = progress.cuts;
  figures.encode_memory_kb = progress.encode_memory_kb;
  figures.peak_memory_kb = peak_memory_kb();
  const std::lock_guard rows(progress.subsolvers_mutex);
  figures.subsolvers = progress.subsolvers;
  return outcome;
}

}  // namespace gsolve::library
