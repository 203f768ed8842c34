#pragma once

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
  sat::Lits assumed_at(uint64_t conflicts);
  /// The conflicts until that changes.
  int64_t conflict_limit(uint64_t conflicts) const {
    return guesses_.empty() ? sat::kNoLimit : static_cast<int64_t>(turn_end_ - conflicts);
  }
  /// After Unsatisfiable: if the refutation rests on guesses, drops the boldest and returns true.
  bool drop_refuted(sat::Formula& formula);

 private:
  std::vector<sat::Lit> guesses_;
  /// How many of them this turn leaves out.
  size_t withheld_ = 0;
  uint64_t turn_;
  uint64_t turn_end_ = 0;
};

}  // namespace gsolve::cegar
