#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

/// What follows from the plane for two connected regions of a grid that share no cell. A `Cell` is
/// a term or a literal, and is the constant wherever its value is known.
namespace gsolve::graph {

template <typename Cell>
struct GridRegion {
  /// Row by row.
  std::vector<Cell> cells;
  int width = 0;
  /// The constant false.
  Cell none;

  int height() const { return static_cast<int>(cells.size()) / width; }
  Cell at(int row, int column) const {
    const bool is_inside = row >= 0 && row < height() && column >= 0 && column < width;
    return is_inside ? cells[row * width + column] : none;
  }
};

/// The rows and columns by which to shift `a` onto `b`, so that no cell can be in both.
template <typename Cell>
std::optional<std::pair<int, int>> align(const GridRegion<Cell>& a, const GridRegion<Cell>& b) {
  const auto open =
      std::ranges::find_if(a.cells, [&](Cell cell) { return cell != a.none && cell != ~a.none; });
  const auto twin = open != a.cells.end() ? std::ranges::find(b.cells, ~*open) : b.cells.end();
  if (twin == b.cells.end()) return std::nullopt;
  const auto in_a = static_cast<int>(open - a.cells.begin());
  const auto in_b = static_cast<int>(twin - b.cells.begin());
  const std::pair shift(in_b / b.width - in_a / a.width, in_b % b.width - in_a % a.width);
  for (int i = 0; i < std::ssize(a.cells); ++i) {
    const Cell other = b.at(i / a.width + shift.first, i % a.width + shift.second);
    if (other != ~a.cells[i] && other != a.none && a.cells[i] != a.none) return std::nullopt;
  }
  return shift;
}

/// For each 2-by-2 block, its two ways to be chequered. Neither can hold, as the path that joins
/// one diagonal would part the other.
template <typename Cell>
auto chequers(const GridRegion<Cell>& a, const GridRegion<Cell>& b) {
  std::vector<std::array<std::array<Cell, 4>, 2>> blocks;
  const auto shift = align(a, b);
  if (!shift) return blocks;
  const auto in_b = [&, by = *shift](int r, int c) { return b.at(r + by.first, c + by.second); };
  for (int r = 0; r + 1 < a.height(); ++r) {
    for (int c = 0; c + 1 < a.width; ++c) {
      blocks.push_back({{{a.at(r, c), a.at(r + 1, c + 1), in_b(r, c + 1), in_b(r + 1, c)},
                         {a.at(r, c + 1), a.at(r + 1, c), in_b(r, c), in_b(r + 1, c + 1)}}});
    }
  }
  return blocks;
}

/// Where the two fill one rectangle: the neighbours along its rim, of which at most two differ.
template <typename Cell>
std::vector<std::pair<Cell, Cell>> rim_pairs(const GridRegion<Cell>& a, const GridRegion<Cell>& b) {
  std::vector<std::pair<Cell, Cell>> pairs;
  const auto are_opposite = [](Cell x, Cell y) { return x == ~y; };
  if (a.width != b.width || !std::ranges::equal(a.cells, b.cells, are_opposite) || !align(a, b))
    return pairs;
  const int bottom = a.height() - 1;
  const int right = a.width - 1;
  for (int i = 0; i < right; ++i) pairs.emplace_back(a.at(0, i), a.at(0, i + 1));
  for (int i = 0; i < bottom; ++i) pairs.emplace_back(a.at(i, right), a.at(i + 1, right));
  for (int i = right; i > 0; --i) pairs.emplace_back(a.at(bottom, i), a.at(bottom, i - 1));
  for (int i = bottom; i > 0; --i) pairs.emplace_back(a.at(i, 0), a.at(i - 1, 0));
  return pairs;
}

}  // namespace gsolve::graph
