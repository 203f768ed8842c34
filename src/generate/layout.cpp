#include "generate/layout.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::generate {

void Layout::add(Grid grid, bool holds_clues) {
  const size_t first = size();
  const Grid& own = grids_.emplace_back(std::move(grid));
  firsts_.push_back(first);
  holds_clues_.push_back(holds_clues);
  lying_on_.resize(board().size());
  for (size_t cell = 0; cell < own.size(); ++cell) {
    const auto [row, column] = own.place_of(cell);
    const std::optional<size_t> place =
        own.rank() != board().rank()
            ? std::nullopt
            : board().cell_at(
                  {row * board().rows() / own.rows(), column * board().columns() / own.columns()});
    layers_.push_back(grids_.size() - 1);
    places_.push_back(place);
    if (holds_clues) (place ? lying_on_[*place] : placeless_).push_back(first + cell);
  }
  for (size_t i = 0; holds_clues && i < own.orbits().size(); ++i)
    orbits_.push_back(orbit_of(first + own.orbits()[i][0]));
}

Cells Layout::orbit_of(size_t cell) const {
  const size_t layer = layers_[cell];
  if (!holds_clues_[layer]) return {};
  Cells orbit = grids_[layer].orbit_of(cell - firsts_[layer]);
  for (size_t& member : orbit) member += firsts_[layer];
  return orbit;
}

Cells Layout::around(size_t cell, size_t radius) const {
  Cells cells;
  const std::optional<size_t> place = places_[cell];
  for (const size_t near : place ? board().around(*place, radius) : Cells())
    cells.insert(cells.end(), lying_on_[near].begin(), lying_on_[near].end());
  cells.insert(cells.end(), placeless_.begin(), placeless_.end());
  return cells;
}

bool Layout::is_symmetric(const Board& board) const {
  return std::ranges::all_of(orbits_, [&](const Cells& orbit) {
    return std::ranges::all_of(
        orbit, [&](size_t cell) { return board[cell].empty() == board[orbit[0]].empty(); });
  });
}

}  // namespace gsolve::generate
