#pragma once

#include <array>
#include <utility>

#include "harness/brute_force.hpp"
#include "support/text.hpp"

/// Grids by their definitions, sharing no code with the product.
namespace gsolve::test {

/// Row and column, from 0.
using Place = std::pair<int, int>;

inline Place operator+(Place p, Place step) {
  return {p.first + step.first, p.second + step.second};
}

/// Up, right, down and left.
inline constexpr std::array<Place, 4> kSteps{{{-1, 0}, {0, 1}, {1, 0}, {0, -1}}};

struct Board {
  int rows;
  int cols;
  /// Row by row.
  Row cells = Row(static_cast<size_t>(rows) * cols);

  bool has(Place p) const {
    return p.first >= 0 && p.first < rows && p.second >= 0 && p.second < cols;
  }
  /// It is 0 off the board.
  int64_t operator()(Place p) const { return has(p) ? cells[p.first * cols + p.second] : 0; }
  int64_t& at(Place p) { return cells.at(p.first * cols + p.second); }

  std::vector<Place> places() const {
    std::vector<Place> all(cells.size());
    for (int i = 0; i < rows * cols; ++i) all[i] = {i / cols, i % cols};
    return all;
  }

  template <typename Test>
  bool every(Test test) const {
    return std::ranges::all_of(places(), test);
  }

  /// The orthogonally connected groups of cells that hold `value`.
  std::vector<std::vector<Place>> groups(int64_t value) const {
    std::vector<std::vector<Place>> found;
    Board left = *this;
    for (const Place& start : places()) {
      if (left(start) != value) continue;
      left.at(start) = value + 1;
      std::vector<Place>& group = found.emplace_back(1, start);
      for (size_t i = 0; i < group.size(); ++i) {
        for (const Place& step : kSteps) {
          const Place next = group[i] + step;
          if (!has(next) || left(next) != value) continue;
          left.at(next) = value + 1;
          group.push_back(next);
        }
      }
    }
    return found;
  }

  /// The size of each cell's group.
  Board group_sizes() const {
    Board sizes{rows, cols};
    for (const int64_t value : std::set(cells.begin(), cells.end())) {
      for (const std::vector<Place>& group : groups(value)) {
        for (const Place& p : group) sizes.at(p) = std::ssize(group);
      }
    }
    return sizes;
  }

  /// As a 2-D array in a data file.
  std::string dzn() const {
    std::string text = "[";
    for (const Place& p : places()) text += cat(p.second == 0 ? "| " : ", ", (*this)(p));
    return text + " |]";
  }
};

/// The 0/1 boards of this shape that pass the test.
template <typename Test>
Rows shadings_where(int rows, int cols, Test test) {
  return assignments_where(std::vector<Row>(static_cast<size_t>(rows) * cols, {0, 1}),
                           [&](const Row& cells) {
                             return test(Board{rows, cols, cells});
                           });
}

/// Whether the cells that hold `value` form one group for each positive size, around it and as
/// large.
inline bool has_sized_groups(const Board& board, int64_t value, const Board& size) {
  const auto is_right = [&](const std::vector<Place>& group) {
    Row sizes;
    for (const Place& p : group) {
      if (size(p) > 0) sizes.push_back(size(p));
    }
    return sizes == Row{std::ssize(group)};
  };
  return size.every([&](Place p) { return size(p) <= 0 || board(p) == value; }) &&
         std::ranges::all_of(board.groups(value), is_right);
}

}  // namespace gsolve::test
