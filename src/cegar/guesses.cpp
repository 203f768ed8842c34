#include "cegar/guesses.hpp"

#include <algorithm>

namespace gsolve::cegar {

sat::Lits Guesses::assumed_at(uint64_t conflicts) {
  if (guesses_.empty()) return {};
  if (conflicts >= turn_end_) {
    withheld_ = turn_end_ == 0 || withheld_ >= guesses_.size() ? 0 : withheld_ + 1;
    if (withheld_ == 0 && turn_end_ != 0) turn_ *= 2;
    // The turns with fewer guesses together get half of what the first does.
    turn_end_ = conflicts + 1 + (withheld_ == 0 ? turn_ : turn_ / (2 * guesses_.size()));
  }
  return sat::Lits(guesses_).first(guesses_.size() - withheld_);
}

bool Guesses::drop_refuted(sat::Formula& formula) {
  const auto boldest = std::find_first_of(guesses_.rbegin(), guesses_.rend(),
                                          formula.core().begin(), formula.core().end());
  if (boldest == guesses_.rend()) return false;
  formula.add({~*boldest});
  guesses_.erase(std::next(boldest).base());
  withheld_ = turn_end_ = 0;
  return true;
}

}  // namespace gsolve::cegar
