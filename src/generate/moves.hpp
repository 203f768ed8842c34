#pragma once

#include "generate/workshop.hpp"

namespace gsolve::generate {

/// Small random changes to a board. Each keeps the symmetry of a board that has it.
class Moves {
 public:
  explicit Moves(Workshop& workshop)
      : random_(workshop.random),
        layout_(workshop.layout()),
        alphabet_(workshop.rules.alphabet()) {}

  /// Mostly near one of the `doubtful` cells. It may change nothing.
  Board changed(Board board, const Cells& doubtful);
  /// With the symmetric groups filled up, and a random number of clues more.
  Board sprinkled(Board board);

 private:
  size_t near(size_t cell, size_t radius) { return random_.pick(layout_.around(cell, radius)); }
  /// One of the nearest few, or the cell itself if the board is empty.
  size_t clue_near(const Board& board, size_t cell);
  Clue likely_clue(const Board& board);
  void put(Board& board, size_t cell, const Clue& clue);
  void put_pair(Board& board, size_t cell);
  void nudge(Board& board, size_t cell, bool is_upward);
  void swap(Board& board, size_t a, size_t b) const;

  Random& random_;
  const Layout& layout_;
  const Alphabet& alphabet_;
};

}  // namespace gsolve::generate
