// What `auto` does on large boards with few clues, and on tight ones.

#include <doctest/doctest.h>

#include "cegar/oracle.hpp"
#include "harness/board.hpp"
#include "harness/flattened.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

TEST_CASE("loose boards: scattered parts are mended into one, in few rounds") {
  for (const std::string shape :
       {"let loop = grid_loop(a);", "scc_grid(a); no_square(a);", "enclosed(a);"}) {
    INFO(shape);
    Flattened flattened(
        cat("import grid; import loop; var a[1..30, 1..30] :: bool;\n", shape,
            "all([a[r, c] #/\\ #~a[r + 1, c + 1] : r in 2..4..28, c in 2..4..28]);\n",
            "all([#~all([a[r, c + i] : i in 0..3]) : r in 1..30, c in 1..27]);"));
    Tally tally;
    solve::Options options;
    options.tally = &tally;
    options.params.patch_least_effort = 0;
    cegar::Oracle oracle(flattened.task(options));
    // The oracle checks its solution against the problem.
    CHECK(oracle.solve({}, {.rounds = 30}) == sat::Answer::Satisfiable);
    CHECK(tally["patched"] > 0);
  }
}

/// Random cells are given, and the rest are listed by brute force.
template <typename Holds>
void check_given_cells(const std::string& constraint, Holds holds, const Settings& settings) {
  const Rows all = shadings_where(4, 4, holds);
  for_each_case(25, [&](Random& random) {
    Board given{4, 4, *std::next(all.begin(), random.between(0, std::ssize(all) - 1))};
    for (int64_t& cell : given.cells) cell = random.one_in(2) ? -1 : cell;
    Rows expected = all;
    std::erase_if(expected, [&](const Row& cells) {
      return !std::ranges::equal(given.cells, cells,
                                 [](int64_t a, int64_t b) { return a < 0 || a == b; });
    });
    check_solutions(
        cat("import loop; var a[1..4, 1..4] :: bool;\n", constraint, "let given = ", given.dzn(),
            ";\nall([a[p] #= given[p] : p in indices(a), given[p] >= 0]);"),
        expected, settings);
  });
}

/// Whether one loop can visit just the cells that hold 1, going on from `at`.
bool has_tour(Board left, Place start, Place at, int length = 1) {
  left.at(at) = 0;
  return std::ranges::any_of(kSteps, [&](Place step) {
    if (left(at + step) == 1) return has_tour(left, start, at + step, length + 1);
    return at + step == start && length > 2 && left.groups(1).empty();
  });
}

bool is_loop(const Board& a) {
  const auto groups = a.groups(1);
  return groups.size() == 1 && has_tour(a, groups[0][0], groups[0][0]);
}

TEST_CASE("deduction: probes that know of connectivity lose no solution") {
  Tally tally;
  Setting setting;
  setting.options.tally = &tally;
  check_given_cells("scc_grid(a);", [](const Board& a) { return a.groups(1).size() <= 1; },
                    {setting});
  // A cell that needs another's absence can part the region, though neither does so alone.
  check_given_cells("scc_grid(a); all([#~a[r, 2] #=> #~a[r + 1, 3] : r in 1..3]);",
                    [](const Board& a) {
                      return a.groups(1).size() <= 1 && a({0, 1}) >= a({1, 2}) &&
                             a({1, 1}) >= a({2, 2}) && a({2, 1}) >= a({3, 2});
                    },
                    {setting});
  // No cut beside a known cell sees that the middle column is the only way across.
  check_solutions(
      "var a[1..3, 1..9] :: bool; scc_grid(a); a[1, 1]; a[3, 9]; #~a[1, 5]; #~a[3, 5];\n"
      "let middle = a[2, 5]; show middle;",
      {{1}}, {setting});
  check_given_cells("let loop = grid_loop(a);", is_loop, {setting});
  CHECK(tally["probe that parts"] > 0);
  CHECK(tally["path kept open"] > 0);
}

TEST_CASE("loose boards: the longest loop is found with the short ones forbidden") {
  Tally tally;
  Setting setting;
  setting.options.tally = &tally;
  const Rows loops = shadings_where(4, 4, is_loop);
  for_each_case(25, [&](Random& random) {
    const size_t first = random.below(16);
    const size_t second = random.below(16);
    int64_t longest = 0;
    for (const Row& cells : loops) {
      if (cells[first] + cells[second] == 0)
        longest = std::max(longest, std::ranges::count(cells, 1));
    }
    check_optimum(
        cat("import loop; var a[1..4, 1..4] :: bool; let loop = grid_loop(a);\n", "#~array1d(a)[",
            first + 1, "]; #~array1d(a)[", second + 1, "]; solve max(sum(a));"),
        longest, {setting});
  });
  CHECK(tally["short cycles"] > 0);
}

TEST_CASE("joining: the subcycles of a tour are joined, in few rounds") {
  Flattened flattened("let on[r in 1..20, c in 1..20] = 1; hcp_grid(on);");
  Tally tally;
  solve::Options options;
  options.tally = &tally;
  CHECK(cegar::Oracle(flattened.task(options)).solve({}, {.rounds = 5}) ==
        sat::Answer::Satisfiable);
  CHECK(tally["joined"] > 0);
}

TEST_CASE("guesses: a true one decides the first solution, and a false one loses none") {
  Flattened flattened("var x, y :: 1..9; x #< y; guess(x #= 7); guess(y #= 3);");
  cegar::Oracle oracle(flattened.task({}));
  REQUIRE(oracle.solve() == sat::Answer::Satisfiable);
  CHECK(flattened.row(oracle.solution())[0] == 7);
  check_solutions("var x, y :: 1..3; x #< y; guess(x #= 2); guess(x #> y);",
                  {{1, 2}, {1, 3}, {2, 3}}, integer_settings());
  // Refuting this guess would take for ever.
  check_optimum("var h[0..15] :: 1..15; guess(all_different(h)); solve min(h[0]);", 1, {Setting()});
}

}  // namespace
}  // namespace gsolve::test
