#pragma once

#include <functional>
#include <vector>

#include "generate/board.hpp"
#include "generate/random.hpp"
#include "support/int_set.hpp"

namespace gsolve::generate {

/// The clues that a cell can be given, with the small values first.
class Alphabet {
 public:
  /// Enough for every value of a usual type, and for a number with a digit for each of four parts.
  static constexpr size_t kMostClues = 1200;

  /// Adds a parameter. Its type must have a value other than the blank.
  void add(const IntSet& type, int64_t blank);

  /// Takes away the values for which `is_unwanted(part, value)` holds, but never all of a part's.
  /// It asks only about parts with few values.
  void drop(const std::function<bool(size_t, int64_t)>& is_unwanted);

  size_t parts() const { return values_.size(); }
  /// The first kMostClues.
  std::vector<Clue> clues() const;
  Clue any(Random& random) const;
  /// With one part a step higher or lower, where it can be.
  Clue nudged(Clue clue, size_t part, bool is_upward) const;
  /// That of its highest part. A value that only a draft can have counts as low.
  int64_t rank_of(const Clue& clue) const;
  const std::vector<int64_t>& values(size_t part) const { return values_[part]; }

 private:
  /// For each parameter.
  std::vector<std::vector<int64_t>> values_;
};

}  // namespace gsolve::generate
