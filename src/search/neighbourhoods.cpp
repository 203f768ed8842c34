#include "search/neighbourhoods.hpp"

#include <algorithm>

namespace gsolve::search {

Neighbourhoods::Neighbourhoods(Engine& engine)
    : engine_(engine), random_(engine.task().options.seed) {
  const ir::Problem& problem = engine.task().problem;
  std::vector<ir::Term> decisions;
  for (const ir::Search& search : problem.searches)
    decisions.insert(decisions.end(), search.terms.begin(), search.terms.end());
  for (const ir::Term term : decisions.empty() ? problem.shown : decisions) {
    const ir::Op op = problem.store[term].op;
    const bool is_objective = problem.objective && problem.objective->term == term;
    if (!is_objective && (op == ir::Op::IntVar || problem.store.is_boolean(term)))
      variables_.push_back(term);
  }
}

bool Neighbourhoods::search(const ir::Valuation& best, int64_t effort) {
  constexpr int64_t kConflictsEach = 100;
  constexpr int64_t kRoundsEach = 20;
  // A call costs something even with no conflict.
  constexpr int64_t kCostOfCall = 5;
  constexpr double kGrowth = 1.02;
  constexpr double kShrinkage = 0.9;
  encode::TermEncoder& terms = engine_.encoder().terms();
  std::vector<Lit> kept;
  while (effort > 0 && !variables_.empty()) {
    kept.clear();
    const auto threshold =
        static_cast<uint64_t>(free_count_ * std::mt19937::max()) / variables_.size();
    for (const ir::Term term : variables_) {
      if (random_() >= threshold) kept.push_back(terms.equals(term, best[term]));
    }
    const uint64_t before = engine_.formula().conflicts();
    const Answer answer = engine_.solve(kept, kRoundsEach, kConflictsEach);
    if (answer == Answer::Satisfiable) return true;
    if (answer == Answer::Unsatisfiable && engine_.formula().core().empty()) return false;
    effort -= kCostOfCall + static_cast<int64_t>(engine_.formula().conflicts() - before);
    free_count_ = std::clamp(free_count_ * (answer == Answer::Unknown ? kShrinkage : kGrowth), 1.0,
                             static_cast<double>(variables_.size()));
  }
  return false;
}

}  // namespace gsolve::search
