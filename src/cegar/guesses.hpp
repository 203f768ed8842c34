#pragma once

#include <algorithm>
#include <vector>

#include "sat/formula.hpp"

namespace gsolve::cegar {

/// Decides which guesses a round assumes. It starts with all, and drops one that is refuted. As a
/// false guess may be hard to refute, the search also takes turns with fewer.
class Guesses {
 public:
  explicit Guesses(uint64_t first_turn) : turn_(first_turn) {}

  /// The likeliest comes first. No solution may need the literal to hold.
  void add(sat::Lit guess) { guesses_.push_back(guess); }
  sat::Lits assumed_at(uint64_t conflicts) {
    if (guesses_.empty()) return {};
    if (conflicts >= turn_end_) {
      withheld_ = turn_end_ == 0 || withheld_ >= guesses_.size() ? 0 : withheld_ + 1;
      if (withheld_ == 0 && turn_end_ != 0) turn_ *= 2;
      // The turns with fewer guesses together get half of what the first does.
      turn_end_ = conflicts + 1 + (withheld_ == 0 ? turn_ : turn_ / (2 * guesses_.size()));
    }
    return sat::Lits(guesses_).first(guesses_.size() - withheld_);
  }
  /// The conflicts until that changes.
  int64_t conflict_limit(uint64_t conflicts) const {
    return guesses_.empty() ? sat::kNoLimit : static_cast<int64_t>(turn_end_ - conflicts);
  }
  /// After Unsatisfiable: if the refutation rests on guesses, drops the boldest and returns true.
  bool drop_refuted(sat::Formula& formula) {
    const auto boldest = std::find_first_of(guesses_.rbegin(), guesses_.rend(),
                                            formula.core().begin(), formula.core().end());
    if (boldest == guesses_.rend()) return false;
    formula.add({~*boldest});
    guesses_.erase(std::next(boldest).base());
    withheld_ = turn_end_ = 0;
    return true;
  }

 private:
  std::vector<sat::Lit> guesses_;
  /// How many of them this turn leaves out.
  size_t withheld_ = 0;
  uint64_t turn_;
  uint64_t turn_end_ = 0;
};

}  // namespace gsolve::cegar
