#include <doctest/doctest.h>

#include "harness/board.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

/// Returns how many solutions there are.
size_t check_regions(const Board& size, int first_index, bool is_negated) {
  const std::string shape = cat(first_index, "..", first_index + size.rows - 1, ", ", first_index,
                                "..", first_index + size.cols - 1);
  const Rows expected = shadings_where(size.rows, size.cols, [&](const Board& board) {
    return has_sized_groups(board, is_negated ? 0 : 1, size);
  });
  check_solutions(
      cat("import grid;\nvar a[", shape, "] :: bool;\nregions(", is_negated ? "opposite(a)" : "a",
          ", array2d(", shape, ", ", list_of(size.cells), "));\nshow a;\n"),
      expected, graph_settings());
  return expected.size();
}

TEST_CASE("regions: random sizes agree with brute force") {
  size_t solutions = 0;
  for_each_case(30, [&](Random& random) {
    const auto [rows, cols] = random.pick<Place>({{1, 7}, {6, 2}, {3, 3}, {3, 4}, {4, 3}});
    Board size{rows, cols};
    for (int64_t seeds = random.between(1, 3); seeds > 0; --seeds)
      size.cells[random.below(size.cells.size())] = random.between(1, 5);
    const int first_index = random.pick({1, 0, -2});
    solutions += check_regions(size, first_index, random.one_in(2));
  });
  CHECK(solutions > 0);
}

TEST_CASE("regions: no seed, touching seeds, and sizes at and past the board's") {
  CHECK(check_regions({2, 2, {0, 0, 0, -1}}, 1, false) == 1);
  CHECK(check_regions({2, 2, {1, 1, 0, 0}}, 1, false) == 0);
  CHECK(check_regions({2, 2, {1, 0, 0, 1}}, 1, false) == 1);
  CHECK(check_regions({2, 2, {4, 0, 0, 0}}, 1, false) == 1);
  CHECK(check_regions({2, 2, {5, 0, 0, 0}}, 1, false) == 0);
}

TEST_CASE("regions: one region may surround a hole, but no part of it may break away") {
  Board size{3, 4};
  size.at({0, 0}) = 8;
  CHECK(check_regions(size, 1, false) > 0);
}

TEST_CASE("regions: the two arrays need the same indices") {
  const Outcome outcome =
      run("var a[1..2, 1..2] :: bool;\nregions(a, array2d(1..1, 1..2, [1, 0]));");
  CHECK(outcome.error.c_str() == doctest::Contains("same indices"));
}

}  // namespace
}  // namespace gsolve::test
