#include "search/optimisers/tightener.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::search {
namespace {

constexpr int kMostCutSteps = 60;

}  // namespace

Tightener::Tightener(const Task& task, Incumbent& incumbent, bool tries_cuts)
    : engine_(task),
      incumbent_(incumbent),
      bounds_(engine_, incumbent.objective()),
      cut_steps_left_(tries_cuts ? kMostCutSteps : 0) {}

void Tightener::step() {
  const Incumbent::Range range = incumbent_.range();
  // Another thread may have just closed the range.
  if (range.is_closed()) return;
  if (!range.best) {
    const Answer answer =
        engine_.solve({}, first_turns_ * kTurnRounds, first_turns_ * kTurnConflicts);
    first_turns_ = std::min(2 * first_turns_, kLongestTurn / kTurnConflicts);
    return record(answer, Incumbent::kNoScore + 1);
  }
  const Wide target = range.best.value_or(0) + 1;
  if (cut_steps_left_ > 0) {
    cut_steps_left_ = improve_by_cuts(target) ? cut_steps_left_ - 1 : 0;
    return;
  }
  if (std::exchange(required_, target) != target) {
    bounds_.require(target);
    bounds_.require_by_cuts(target);
  }
  tighten(range);
}

bool Tightener::improve_by_cuts(Wide target) {
  constexpr int64_t kPatience = 400;
  if (!bounds_.require_by_cuts(target)) return false;
  const Answer answer = engine_.solve({}, kPatience, kLongestTurn);
  record(answer, target);
  return answer != Answer::Unknown;
}

void Tightener::record(Answer answer, Wide target) {
  if (answer == Answer::Satisfiable) incumbent_.offer(engine_.solution());
  if (answer == Answer::Unsatisfiable) incumbent_.refute(target);
}

int64_t Tightener::next_turn(Wide best) {
  turn_ =
      std::exchange(turn_best_, best) == best ? std::min(2 * turn_, kLongestTurn) : kTurnConflicts;
  return turn_;
}

Answer Tightener::solve_until_beaten(Wide best, Lit guard) {
  if (engine_.task().options.threads == 1) return engine_.solve({&guard, 1});
  while (incumbent_.range().best == best && !incumbent_.is_done()) {
    const Answer answer = engine_.solve({&guard, 1}, kTurnRounds, next_turn(best));
    if (answer != Answer::Unknown) return answer;
  }
  return Answer::Unknown;
}

}  // namespace gsolve::search
