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
  if (grade.open_after_propagation == 0) return grade;
  grade.open_after_probing = reasoner.deduce(Difficulty::Medium).size();
  grade.difficulty = grade.open_after_probing == 0 ? Difficulty::Medium : Difficulty::Hard;
  return grade;
}

std::vector<size_t> left_open(const solve::Task& task, const ir::Valuation& solution,
                              Difficulty reasoning) {
  Reasoner reasoner(task, solution);
  const std::vector<size_t> open = reasoner.deduce(Difficulty::Easy);
  return open.empty() || reasoning == Difficulty::Easy ? open : reasoner.deduce(reasoning);
}

}  // namespace gsolve::generate
