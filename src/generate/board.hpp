#pragma once

#include <cstdint>
#include <vector>

#include "gsolve/puzzle.hpp"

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

/// Where the cells lie, and which of them have clues together. A list is one row, and an array of
/// more than two dimensions has its last as the columns.
class Layout {
 public:
  Layout() = default;
  /// Throws if the shape cannot have the symmetry.
  Layout(const std::vector<size_t>& extents, Symmetry symmetry);

  size_t rank() const { return rank_; }
  size_t rows() const { return rows_; }
  size_t columns() const { return columns_; }
  size_t size() const { return rows_ * columns_; }
  size_t middle() const { return rows_ / 2 * columns_ + columns_ / 2; }
  /// Each cell is in one.
  const std::vector<Cells>& orbits() const { return orbits_; }
  const Cells& orbit_of(size_t cell) const { return orbits_[orbit_numbers_[cell]]; }
  /// The square round a cell, as far as it is on the board.
  Cells around(size_t cell, size_t radius) const;
  bool is_symmetric(const Board& board) const;

 private:
  size_t rank_ = 0;
  size_t rows_ = 0;
  size_t columns_ = 0;
  std::vector<Cells> orbits_;
  std::vector<size_t> orbit_numbers_;
};

}  // namespace gsolve::generate
