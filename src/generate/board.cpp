#include "generate/board.hpp"

#include <algorithm>

#include "support/error.hpp"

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

Layout::Layout(const std::vector<size_t>& extents, Symmetry symmetry)
    : rank_(extents.size()), rows_(1), columns_(extents.back()) {
  for (size_t axis = 0; axis + 1 < extents.size(); ++axis) rows_ *= extents[axis];
  if (symmetry != Symmetry::None && extents.size() > 2)
    throw Error("a symmetry needs an array of one or two dimensions");
  if (symmetry == Symmetry::QuarterTurn && rows_ != columns_)
    throw Error(cat("a quarter turn needs a square board, and this is ", rows_, " by ", columns_));
  const auto image = [&](size_t cell) {
    const size_t row = cell / columns_;
    const size_t column = cell % columns_;
    switch (symmetry) {
      case Symmetry::HalfTurn: return size() - 1 - cell;
      case Symmetry::QuarterTurn: return column * columns_ + columns_ - 1 - row;
      case Symmetry::Mirror: return row * columns_ + columns_ - 1 - column;
      default: return cell;
    }
  };
  orbit_numbers_.assign(size(), SIZE_MAX);
  for (size_t first = 0; first < size(); ++first) {
    if (orbit_numbers_[first] != SIZE_MAX) continue;
    Cells& orbit = orbits_.emplace_back();
    for (size_t cell = first; orbit_numbers_[cell] == SIZE_MAX; cell = image(cell)) {
      orbit_numbers_[cell] = orbits_.size() - 1;
      orbit.push_back(cell);
    }
  }
}

Cells Layout::around(size_t cell, size_t radius) const {
  const size_t row = cell / columns_;
  const size_t column = cell % columns_;
  Cells cells;
  for (size_t r = row - std::min(row, radius); r < std::min(row + radius + 1, rows_); ++r) {
    const size_t end = std::min(column + radius + 1, columns_);
    for (size_t c = column - std::min(column, radius); c < end; ++c)
      cells.push_back(r * columns_ + c);
  }
  return cells;
}

bool Layout::is_symmetric(const Board& board) const {
  return std::ranges::all_of(orbits_, [&](const Cells& orbit) {
    return std::ranges::all_of(
        orbit, [&](size_t cell) { return board[cell].empty() == board[orbit[0]].empty(); });
  });
}

}  // namespace gsolve::generate
