#include "report/format.hpp"

namespace gsolve::report {

std::string Format::ending(const Outcome& outcome) const {
  const std::vector<Solution>& solutions = outcome.solutions;
  std::string text;
  if (outcome.question == Question::Unique && solutions.size() == 2)
    text = difference(solutions[0], solutions[1]);
  if (outcome.question == Question::Forced && !solutions.empty()) text = forced(solutions[0]);
  if (outcome.conflict) text += conflict(*outcome.conflict, outcome.is_conflict_minimal);
  return text + status(outcome);
}

std::string whole_text(const Format& format, const Outcome& outcome) {
  std::string text;
  if (outcome.question != Question::Forced) {
    for (const Solution& solution : outcome.solutions) text += format.solution(solution);
  }
  return text + format.ending(outcome);
}

}  // namespace gsolve::report
