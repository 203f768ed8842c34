#include "generate/board.hpp"

#include <algorithm>

namespace gsolve::generate {

size_t count_clues(const Board& board) { return board.size() - std::ranges::count(board, Clue()); }

size_t count_dropped(const Board& draft, const Board& board) {
  size_t count = 0;
  for (size_t cell = 0; cell < draft.size(); ++cell)
    count += !draft[cell].empty() && draft[cell] != board[cell] ? 1 : 0;
  return count;
}

bool has_clue(const Board& board, const Cells& cells) {
  return std::ranges::any_of(cells, [&](size_t cell) { return !board[cell].empty(); });
}

Board without(Board board, const Cells& cells) {
  for (const size_t cell : cells) board[cell].clear();
  return board;
}

}  // namespace gsolve::generate
