#include <algorithm>
#include <random>
#include <set>

#include "solve/subsolvers/bound_search.hpp"

namespace gsolve::solve {
namespace {

std::vector<ir::Term> decision_variables(const ir::Problem& problem) {
  std::vector<ir::Term> variables;
  std::vector<ir::Term> decisions;
  for (const ir::Search& search : problem.searches)
    decisions.insert(decisions.end(), search.terms.begin(), search.terms.end());
  const auto add = [&](ir::Term term) {
    if (term != problem.objective.value().term &&
        (problem.store[term].op == ir::Op::IntVar || problem.store.is_boolean(term)))
      variables.push_back(term);
  };
  std::ranges::for_each(decisions.empty() ? problem.shown : decisions, add);
  // Where only expressions are shown, it is the variables in them that decide.
  std::set<ir::Term> open;
  if (variables.empty()) open.insert(problem.shown.begin(), problem.shown.end());
  while (!open.empty()) {
    const ir::Term term = open.extract(std::prev(open.end())).value();
    if (problem.store[term].arity == 0 && !problem.store.is_constant(term)) add(term);
    open.insert(problem.store.arguments(term).begin(), problem.store.arguments(term).end());
  }
  return variables;
}

/// Progression search (Ignatiev and others, 2014): it takes longer strides while they succeed. When
/// even the shortest is hard, it alternates the full search with large neighbourhood search.
class Strides final : public BoundSearch {
 public:
  explicit Strides(Assignment assignment)
      : BoundSearch(std::move(assignment), true), random_(task().options.seed) {
    // Each call of another program starts from nothing, so many small ones do not pay.
    if (task().options.sat_command.empty()) variables_ = decision_variables(task().problem);
  }

 private:
  void tighten(Wide best, Wide bound, Effort /*slice*/) override {
    stride_ = std::min(stride_, (best - bound + 1) / 2);
    // A long stride is a gamble, so it gets only the shortest turn.
    const Answer answer = stride_ > 1
                              ? attempt(best, stride_, oracle_.brief(params().stride_conflicts))
                              : climb(best);
    stride_ = answer == Answer::Satisfiable && !is_lns_ahead_ ? 2 * stride_
              : answer == Answer::Unknown                     ? 1
                                                              : std::max<Wide>(stride_ / 4, 1);
  }

  /// One turn at any improvement. The turns double until there is one.
  Answer climb(Wide best) {
    turn_ = std::exchange(turn_best_, best) == best
                ? std::min(2 * turn_, params().stride_most_conflicts)
                : params().stride_conflicts;
    if (!is_lns_ahead_) {
      const Answer answer = attempt(
          best, 1, {.conflicts = turn_, .rounds = oracle_.brief(params().stride_conflicts).rounds});
      if (answer != Answer::Unknown) return answer;
    }
    is_lns_ahead_ = search_neighbourhoods(turn_ / (1 + lns_failures_));
    lns_failures_ = is_lns_ahead_ ? 0 : lns_failures_ + 1;
    return is_lns_ahead_ ? Answer::Satisfiable : Answer::Unknown;
  }

  /// Assumes the best solution's values for all but a few variables. A bound on a long sum guides a
  /// SAT solver very little, but a small part can be searched whole.
  bool search_neighbourhoods(int64_t conflicts) {
    // A call costs something even with no conflict.
    constexpr int64_t kConflictsOfCall = 5;
    const std::shared_ptr<const ir::Valuation> best = shared().best();
    sat::Formula& formula = oracle_.formula();
    for (std::vector<Lit> kept; conflicts > 0 && !variables_.empty(); kept.clear()) {
      const auto threshold =
          static_cast<uint64_t>(free_count_ * std::mt19937::max()) / variables_.size();
      for (const ir::Term term : variables_) {
        if (random_() >= threshold)
          kept.push_back(oracle_.encoder().terms().equals(term, (*best)[term]));
      }
      const uint64_t before = formula.conflicts();
      const Answer answer = oracle_.find(*this, kept, oracle_.brief(params().lns_conflicts));
      if (answer == Answer::Satisfiable) return task().context.count("LNS"), true;
      if (answer == Answer::Unsatisfiable && formula.core().empty()) return false;
      conflicts -= kConflictsOfCall + static_cast<int64_t>(formula.conflicts() - before);
      free_count_ = std::clamp(
          free_count_ * (answer == Answer::Unknown ? params().lns_shrinkage : params().lns_growth),
          1.0, static_cast<double>(variables_.size()));
    }
    return false;
  }

  Wide stride_ = 1;
  std::optional<Wide> turn_best_;
  int64_t turn_ = 0;
  std::vector<ir::Term> variables_;
  std::mt19937 random_;
  /// How many variables a neighbourhood frees. It settles where a search just about finishes.
  double free_count_ = 4;
  bool is_lns_ahead_ = false;
  int64_t lns_failures_ = 0;
};

}  // namespace

const Method kStrides{"strides", true, make_subsolver<Strides>};

}  // namespace gsolve::solve
