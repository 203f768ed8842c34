#pragma once

#include <optional>

#include "data/array.hpp"
#include "generate/board.hpp"
#include "gsolve/puzzle.hpp"

namespace gsolve::generate {

/// Where the cells lie, and which of them have clues together. A list is one row, and an array of
/// more than two dimensions has its last as the columns. One over pairs is a grid with gaps.
class Grid {
 public:
  /// Counted from 0.
  struct Place {
    size_t row;
    size_t column;
  };

  Grid() = default;
  /// Throws if the shape cannot have the symmetry.
  Grid(const std::vector<data::Dimension>& dimensions, Symmetry symmetry);

  size_t rank() const { return rank_; }
  size_t rows() const { return rows_; }
  size_t columns() const { return columns_; }
  size_t size() const { return places_.size(); }
  size_t middle() const { return cell_at({rows_ / 2, columns_ / 2}).value_or(size() / 2); }
  Place place_of(size_t cell) const { return places_[cell]; }
  std::optional<size_t> cell_at(Place place) const;
  /// Where an item of another array lies. One with as many dimensions is stretched to fit.
  std::optional<size_t> cell_under(const data::Array& array, size_t position) const;
  /// Each cell is in one.
  const std::vector<Cells>& orbits() const { return orbits_; }
  const Cells& orbit_of(size_t cell) const { return orbits_[orbit_numbers_[cell]]; }
  /// The square round a cell, as far as it is on the board.
  Cells around(size_t cell, size_t radius) const;

 private:
  void lay_out_box(const std::vector<data::Dimension>& dimensions);
  /// Returns false unless the keys are pairs of integers that lie close together.
  bool lay_out_pairs(const data::Dimension& keys);
  size_t image_of(size_t cell, Symmetry symmetry) const;

  size_t rank_ = 0;
  size_t rows_ = 0;
  size_t columns_ = 0;
  std::vector<Place> places_;
  /// For each place, row by row.
  std::vector<std::optional<size_t>> cells_;
  /// The index of the first place, if the cells are pairs.
  std::optional<std::pair<int64_t, int64_t>> origin_;
  std::vector<Cells> orbits_;
  std::vector<size_t> orbit_numbers_;
};

}  // namespace gsolve::generate
