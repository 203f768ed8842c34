#pragma once

#include <optional>

#include "generate/workshop.hpp"

/// Questions about one board, each on a flattening of its own. They hold for any rules.
namespace gsolve::generate {

/// What the solutions of a board do not agree on.
struct Doubt {
  /// As a share of all shown values.
  double share = 0;
  /// The cells at those values' places, where they have any.
  Cells cells;
  /// The name of one of them.
  std::string example;
  /// The cells round which what they do agree on is the same all over.
  Cells dull;
};

struct Demand {
  double most_share = 0;
  /// For one call of the solver, in conflicts or rounds.
  int64_t conflicts = sat::kNoLimit;
  /// A value counts as open unless reasoning of this kind gives it.
  Difficulty hardest = Difficulty::Hard;
};

/// Empty if the board has no solution, or falls short of the demand.
std::optional<Doubt> doubt_of(Workshop& workshop, const Board& board, const Demand& demand);

/// Whether the board has one solution, and is no harder than that.
bool is_unique(Workshop& workshop, const Board& board, Difficulty hardest = Difficulty::Hard);

}  // namespace gsolve::generate
