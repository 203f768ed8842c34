#include "generate/grade.hpp"

namespace gsolve::generate {
namespace {

class Reasoner {
 public:
  /// A grade must not depend on the seed, or on any other choice of the user's.
  Reasoner(const solve::Task& task, const ir::Valuation& solution)
      : oracle_({task.problem, {}, task.context, task.progress}) {
    for (const ir::Term term : task.problem.shown)
      wanted_.push_back(oracle_.encoder().terms().equals(term, solution[term]));
  }

  /// Returns the shown terms that are still open.
  std::vector<size_t> deduce(Difficulty reasoning) {
    // In visits to clauses with no find. Only a very large board has more in one lap.
    constexpr int64_t kPatienceOfProbing = 20'000'000;

    sat::Formula& formula = oracle_.formula();
    oracle_.deduce(wanted_, reasoning == Difficulty::Easy ? 0 : kPatienceOfProbing);
    std::vector<size_t> open;
    for (size_t i = 0; i < wanted_.size(); ++i) {
      if (!formula.is_true(wanted_[i])) open.push_back(i);
    }
    return open;
  }

 private:
  cegar::Oracle oracle_;
  std::vector<sat::Lit> wanted_;
};

}  // namespace

Grade grade_of(const solve::Task& task, const ir::Valuation& solution) {
  Reasoner reasoner(task, solution);
  Grade grade{.values = task.problem.shown.size()};
  grade.open_after_propagation = reasoner.deduce(Difficulty::Easy).size();
  if (grade.open_after_propagation > 0)
    grade.open_after_probing = reasoner.deduce(Difficulty::Medium).size();
  return grade;
}

std::vector<size_t> left_open(const solve::Task& task, const ir::Valuation& solution,
                              Difficulty reasoning) {
  Reasoner reasoner(task, solution);
  const std::vector<size_t> open = reasoner.deduce(Difficulty::Easy);
  return open.empty() || reasoning == Difficulty::Easy ? open : reasoner.deduce(reasoning);
}

std::vector<int64_t> candidate_counts(const solve::Task& task, Difficulty reasoning) {
  constexpr int64_t kMostValues = 32;
  cegar::Oracle oracle({task.problem, {}, task.context, task.progress});
  std::vector<sat::Lit> candidates;
  std::vector<size_t> owners;
  for (size_t i = 0; i < task.problem.shown.size(); ++i) {
    const IntSet domain = task.problem.store.domain(task.problem.shown[i]);
    for (int64_t rank = 0; rank < std::min(domain.size(), kMostValues); ++rank) {
      candidates.push_back(
          oracle.encoder().terms().equals(task.problem.shown[i], domain.nth(rank)));
      owners.push_back(i);
    }
  }
  oracle.deduce(candidates,
                reasoning == Difficulty::Easy ? 0 : task.options.params.planting_visits);
  std::vector<int64_t> counts(task.problem.shown.size());
  for (size_t i = 0; i < candidates.size(); ++i)
    counts[owners[i]] += oracle.formula().is_true(~candidates[i]) ? 0 : 1;
  return counts;
}

}  // namespace gsolve::generate
