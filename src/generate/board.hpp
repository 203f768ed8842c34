#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace gsolve::generate {

/// A value for each parameter that is being filled, or none for a blank.
using Clue = std::vector<int64_t>;
/// Row by row.
using Board = std::vector<Clue>;
using Cells = std::vector<size_t>;

size_t count_clues(const Board& board);
/// How many of the draft's clues are not on the board.
size_t count_dropped(const Board& draft, const Board& board);
bool has_clue(const Board& board, const Cells& cells);
Board without(Board board, const Cells& cells);

}  // namespace gsolve::generate
