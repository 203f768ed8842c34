#include "generate/grid.hpp"

#include <algorithm>

#include "data/collections.hpp"
#include "support/error.hpp"

namespace gsolve::generate {

using data::Value;

Grid::Grid(const std::vector<data::Dimension>& dimensions, Symmetry symmetry) {
  if (dimensions.size() > 1 || !lay_out_pairs(dimensions[0])) lay_out_box(dimensions);
  cells_.resize(rows_ * columns_);
  for (size_t cell = 0; cell < size(); ++cell)
    cells_[places_[cell].row * columns_ + places_[cell].column] = cell;
  if (symmetry != Symmetry::None && rank_ > 2)
    throw Error("a symmetry needs an array of one or two dimensions");
  if (symmetry == Symmetry::QuarterTurn && rows_ != columns_)
    throw Error(cat("a quarter turn needs a square board, and this is ", rows_, " by ", columns_));
  orbit_numbers_.assign(size(), SIZE_MAX);
  for (size_t first = 0; first < size(); ++first) {
    if (orbit_numbers_[first] != SIZE_MAX) continue;
    Cells& orbit = orbits_.emplace_back();
    for (size_t cell = first; orbit_numbers_[cell] == SIZE_MAX; cell = image_of(cell, symmetry)) {
      orbit_numbers_[cell] = orbits_.size() - 1;
      orbit.push_back(cell);
    }
  }
}

void Grid::lay_out_box(const std::vector<data::Dimension>& dimensions) {
  rank_ = dimensions.size();
  columns_ = dimensions.back().size();
  rows_ = data::element_count(dimensions) / columns_;
  for (size_t cell = 0; cell < rows_ * columns_; ++cell)
    places_.push_back({cell / columns_, cell % columns_});
}

bool Grid::lay_out_pairs(const data::Dimension& keys) {
  constexpr uint64_t kMostPlacesPerCell = 16;
  const std::optional<data::Coordinates> coordinates = data::coordinates_of(keys);
  if (!coordinates) return false;
  const auto& [rows, columns] = *coordinates;
  const auto [top, bottom] = std::ranges::minmax(rows);
  const auto [left, right] = std::ranges::minmax(columns);
  rows_ = bottom - top + 1;
  columns_ = right - left + 1;
  if (rows_ > kMostPlacesPerCell * keys.size() / columns_) return false;
  rank_ = 2;
  origin_ = {top, left};
  for (size_t i = 0; i < keys.size(); ++i)
    places_.push_back({static_cast<size_t>(rows[i] - top), static_cast<size_t>(columns[i] - left)});
  return true;
}

size_t Grid::image_of(size_t cell, Symmetry symmetry) const {
  const auto [row, column] = places_[cell];
  Place image = places_[cell];
  if (symmetry == Symmetry::HalfTurn) image = {rows_ - 1 - row, columns_ - 1 - column};
  if (symmetry == Symmetry::QuarterTurn) image = {column, columns_ - 1 - row};
  if (symmetry == Symmetry::Mirror) image = {row, columns_ - 1 - column};
  if (const std::optional<size_t> found = cell_at(image)) return *found;
  throw Error(cat("the board lacks that symmetry, which takes the cell in row ", row + 1,
                  " and column ", column + 1, " to a gap"));
}

std::optional<size_t> Grid::cell_at(Place place) const {
  if (place.row >= rows_ || place.column >= columns_) return {};
  return cells_[place.row * columns_ + place.column];
}

std::optional<size_t> Grid::cell_under(const data::Array& array, size_t position) const {
  if (origin_) {
    const Value index = array.index_of(position);
    if (!index.is(Value::Kind::Pair)) return {};
    return cell_at({static_cast<size_t>(index.first() - origin_->first),
                    static_cast<size_t>(index.second() - origin_->second)});
  }
  if (array.rank() != rank_) return {};
  const size_t columns = array.extent(rank_ - 1);
  return cell_at({position / columns * rows_ / (array.size() / columns),
                  position % columns * columns_ / columns});
}

Cells Grid::around(size_t cell, size_t radius) const {
  const auto [row, column] = places_[cell];
  Cells cells;
  for (size_t r = row - std::min(row, radius); r < std::min(row + radius + 1, rows_); ++r) {
    const size_t end = std::min(column + radius + 1, columns_);
    for (size_t c = column - std::min(column, radius); c < end; ++c) {
      if (const std::optional<size_t> near = cell_at({r, c})) cells.push_back(*near);
    }
  }
  return cells;
}

}  // namespace gsolve::generate
