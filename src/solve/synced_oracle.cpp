#include "solve/synced_oracle.hpp"

#include <utility>

namespace gsolve::solve {

Answer SyncedOracle::find(Subsolver& finder, Lits assumptions, Limit limit) {
  if (std::exchange(generation_, shared_.generation()) != shared_.generation() &&
      std::exchange(nogoods_taken_, 0) > 0)
    formula().add({~std::exchange(guard_, sat::kTrue)});
  for (; const Nogood* nogood = shared_.nogood(nogoods_taken_); ++nogoods_taken_) {
    const Encoding encoding(*this);
    if (nogoods_taken_ == 0 && !shared_.aim().is_single_use) guard_ = formula().fresh();
    std::vector<Lit> difference;
    nogood->any([&](ir::Term term, int64_t value) {
      encoder().terms().append_difference(term, value, difference);
      return false;
    });
    formula().add(difference, {~guard_});
  }
  std::vector<Lit> assumed{guard_};
  assumed.insert(assumed.end(), assumptions.begin(), assumptions.end());
  const Answer answer = solve(assumed, limit);
  return answer != Answer::Satisfiable || finder.offer(solution(), nogoods_taken_)
             ? answer
             : Answer::Unknown;
}

void SyncedOracle::follow_cutoff() {
  const std::optional<Wide> cutoff = shared_.cutoff();
  if (std::exchange(cutoff_, cutoff) == cutoff) return;
  limit_cost(cutoff.value());
  limit_cost_by_cuts(cutoff.value());
}

Lit SyncedOracle::has_value(const relax::Quantity& quantity, int64_t value) {
  encode::TermEncoder& terms = encoder().terms();
  if (!quantity.is_test) return terms.equals(quantity.term, value);
  return value == 0 || value == 1
             ? terms.equals(quantity.term, quantity.value).negated_if(value == 0)
             : sat::kFalse;
}

}  // namespace gsolve::solve
