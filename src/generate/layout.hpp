#pragma once

#include "generate/grid.hpp"

namespace gsolve::generate {

/// The cells of all the layers of clues, one layer after the other. A layer is the arrays whose
/// clues come and go together. The first lays out the board, and may hold no clues itself.
class Layout {
 public:
  void add(Grid grid, bool holds_clues);

  const Grid& board() const { return grids_[0]; }
  size_t size() const { return layers_.size(); }
  size_t layer_of(size_t cell) const { return layers_[cell]; }
  size_t first_of(size_t layer) const { return firsts_[layer]; }
  const Grid& grid_of(size_t layer) const { return grids_[layer]; }
  /// Each cell that can have a clue is in one.
  const std::vector<Cells>& orbits() const { return orbits_; }
  /// Empty for any other cell.
  Cells orbit_of(size_t cell) const;
  /// The cell of the board that it lies on, if its layer has as many dimensions.
  std::optional<size_t> place_of(size_t cell) const { return places_[cell]; }
  /// The cells for clues that lie on the square round this one, or have no place.
  Cells around(size_t cell, size_t radius) const;
  bool is_symmetric(const Board& board) const;

 private:
  std::vector<Grid> grids_;
  std::vector<size_t> firsts_;
  std::vector<bool> holds_clues_;
  /// By cell.
  std::vector<size_t> layers_;
  std::vector<std::optional<size_t>> places_;
  /// By cell of the board.
  std::vector<Cells> lying_on_;
  Cells placeless_;
  std::vector<Cells> orbits_;
};

}  // namespace gsolve::generate
