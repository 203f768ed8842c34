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
  bool is_trivial = false;
  /// A cell for each wish that the board itself denies.
  Cells unwished;
  /// By how many the clues fall short of the fewest that are wanted.
  size_t missing_clues = 0;

  bool is_puzzle() const { return share == 0 && !is_trivial && unwished.empty(); }
};

struct Demand {
  double most_share = 0;
  /// For one call of the solver, in conflicts or rounds.
  int64_t conflicts = sat::kNoLimit;
  /// A value counts as open unless reasoning of this kind gives it.
  Difficulty hardest = Difficulty::Hard;
};

/// For each wish that is plainly false: its cell, or else a random one.
Cells unwished_cells(Workshop& workshop, const ir::Problem& problem);

/// Empty if the board has no solution, or falls short of the demand.
std::optional<Doubt> doubt_of(Workshop& workshop, const Board& board, const Demand& demand);

/// Empty unless the board has one solution, and is no harder than that.
std::optional<Doubt> doubt_if_unique(Workshop& workshop, const Board& board,
                                     Difficulty hardest = Difficulty::Hard);

/// Whether the board has one solution, which grants the wishes, and is not trivial, nor harder than
/// that.
bool is_unique(Workshop& workshop, const Board& board, Difficulty hardest = Difficulty::Hard);

}  // namespace gsolve::generate
