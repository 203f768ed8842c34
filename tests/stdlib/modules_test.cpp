#include <doctest/doctest.h>

#include "harness/run.hpp"

namespace gsolve::test {
namespace {

std::string printed(const std::string& expression) {
  const Outcome outcome = run("import grid; import loop; import polyomino; import room;\nprint(" +
                              expression + "); output end");
  return outcome.error + outcome.output.substr(0, outcome.output.find("\n-"));
}

TEST_CASE("modules: rooms") {
  CHECK(
      printed("values(room_cells([| 2, 0 | 2, 1 |]))").starts_with("[[(1, 1), (2, 1)], [(2, 2)]]"));
  CHECK(
      printed("room_walls([| 1, 2 | 1, 2 |])").starts_with("[((1, 1), (1, 2)), ((2, 1), (2, 2))]"));
  CHECK(printed("len(exits([(1, 1), (1, 2), (2, 1)]))").starts_with("8"));
}

TEST_CASE("modules: polyominoes") {
  CHECK(
      printed(
          R"([len(orientations(shape_of(s))) : s in [["##", "##"], ["####"], ["###", " #"], ["###", "#"]]])")
          .starts_with("[1, 2, 4, 8]"));
  CHECK(printed(R"(placements([shape_of([" #", "##"])], [(1, 2), (2, 1), (2, 2), (2, 3)]))")
            .starts_with("[[(1, 2), (2, 1), (2, 2)]]"));
}

TEST_CASE("modules: runs") {
  CHECK(printed("[runs([1, 0, 1, 1]), cyclic_runs([1, 0, 1, 0, 1]), cyclic_runs([1, 1]), runs([])]")
            .starts_with("[[1, 2], [2, 1], [2], []]"));
}

TEST_CASE("modules: the inside of a loop is what `enclosed` allows") {
  const Outcome loops =
      run("import loop; var on[1..4, 1..4] :: bool; let inside = inside_of(grid_loop(on)); show "
          "inside;");
  CHECK(loops.solutions.size() == 213);
  CHECK((loops.solutions == run("import loop; var a[1..3, 1..3] :: bool; enclosed(a);").solutions));
}

}  // namespace
}  // namespace gsolve::test
