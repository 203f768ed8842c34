// Rooms, patterns and clues that a formula gives, judged by brute force on tiny boards.

#include <doctest/doctest.h>

#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "harness/board.hpp"
#include "harness/random.hpp"
#include "harness/shell.hpp"
#include "library/generation.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

constexpr int kSide = 4;

Puzzle made(const std::string& model, Random& random, Tally& tally, int side = kSide) {
  library::Session session({});
  const std::vector<Puzzle> puzzles = library::generate_puzzles(
      session, {.blanks = {}, .strategy = {.seed = static_cast<uint32_t>(random.below(1000))}},
      {model.find(';') == std::string::npos ? model_file(model) : model_text(model),
       data_text(cat("rows = ", side, "; cols = ", side, ";"))},
      {}, &tally);
  REQUIRE(puzzles.size() == 1);
  return puzzles[0];
}

Row values_of(const Puzzle& puzzle, const std::string& name) {
  const auto found = std::ranges::find(puzzle.data, name, &NamedValue::name);
  REQUIRE(found != puzzle.data.end());
  return found->value.integers();
}

void check_only_shading(const Puzzle& puzzle, const std::function<bool(const Board&)>& obeys) {
  INFO(puzzle.to_dzn());
  CHECK((shadings_where(kSide, kSide, obeys) == Rows{puzzle.solution["black"].integers()}));
}

TEST_CASE("generate: rooms are in one piece, have the declared sizes, and leave one solution") {
  Tally tally;
  for_each_case(4, [&](Random& random) {
    const Puzzle puzzle = made("norinori", random, tally);
    const Board room{kSide, kSide, values_of(puzzle, "room")};
    std::vector<std::vector<Place>> rooms;
    for (int64_t number = 1; number <= std::ranges::max(room.cells); ++number) {
      REQUIRE(room.groups(number).size() == 1);
      const size_t size = rooms.emplace_back(room.groups(number)[0]).size();
      CHECK((size >= 2 && size <= 12));
    }
    check_only_shading(puzzle, [&](const Board& black) {
      const auto has_two = [&](const std::vector<Place>& cells) {
        return std::ranges::count_if(cells, [&](Place p) { return black(p) == 1; }) == 2;
      };
      return std::ranges::all_of(rooms, has_two) &&
             std::ranges::all_of(black.groups(1), [](auto& group) { return group.size() == 2; });
    });
  });
  CHECK(tally["rooms changed"] > 0);
}

TEST_CASE("generate: rectangles are rectangles, and a count of rooms is kept") {
  Tally tally;
  for_each_case(3, [&](Random& random) {
    const Board room{5, 5, values_of(made("heyawake", random, tally, 5), "room")};
    // Three cells of a 2-by-2 block are never one room's without the fourth.
    for (const Place& p : Board{4, 4}.places()) {
      std::map<int64_t, int> counts;
      for (const Place& step : Board{2, 2}.places()) ++counts[room(p + step)];
      for (const auto& [number, count] : counts) CHECK(count != 3);
    }
    CHECK(std::ranges::max(values_of(made("starbattle", random, tally, 6), "room")) == 6);
  });
}

TEST_CASE("generate: clues that a formula gives all stay, and leave one solution") {
  const std::string model = R"(param rows, cols :: int;
    param across[1..rows] :: -1..cols :: kept(-1, [sum(black[r, ..]) : r in 1..rows]);
    param down[1..cols] :: -1..rows :: kept(-1, [sum(black[.., c]) : c in 1..cols]);
    var black[1..rows, 1..cols] :: bool;
    foreach (r in 1..rows, across[r] >= 0) sum(black[r, ..]) #= across[r]; end
    foreach (c in 1..cols, down[c] >= 0) sum(black[.., c]) #= down[c]; end)";
  Tally tally;
  for_each_case(6, [&](Random& random) {
    const Puzzle puzzle = made(model, random, tally);
    CHECK(puzzle.clue_count == 2 * kSide);
    const auto wanted = std::pair(values_of(puzzle, "across"), values_of(puzzle, "down"));
    check_only_shading(puzzle, [&](const Board& black) {
      std::pair sums{Row(kSide), Row(kSide)};
      for (const Place& p : black.places()) {
        sums.first[p.first] += black(p);
        sums.second[p.second] += black(p);
      }
      return sums == wanted;
    });
  });
  CHECK(tally["solution replanted"] > 0);
}

TEST_CASE("generate: a pattern is repaired until it grants the wishes") {
  Tally tally;
  for_each_case(2, [&](Random& random) {
    const Board black{6, 6, values_of(made("kakuro", random, tally, 6), "black")};
    CHECK(black.every([&](Place p) { return black(p) == 1 || (p.first > 0 && p.second > 0); }));
    CHECK(std::ranges::count(black.cells, 0) >= 9);
  });
  CHECK(tally["board repaired"] > 0);
  CHECK(tally["pattern changed"] > 0);
}

TEST_CASE("generate: clues that must share out the board start as one") {
  Tally tally;
  for_each_case(2, [&](Random& random) {
    const Row clue = values_of(made("shikaku", random, tally, 8), "clue");
    CHECK(std::accumulate(clue.begin(), clue.end(), int64_t{0}) == 64);
    CHECK(std::ranges::max(clue) < 32);
  });
  CHECK(tally["lone clues tried"] > 0);
}

TEST_CASE("generate: each kind makes a small puzzle, which its model finds unique") {
  for (const BundledModel& model : bundled_models()) {
    const std::string text(model.text);
    if (text.find(":: clue(") == std::string::npos && text.find(":: kept(") == std::string::npos &&
        text.find(":: rooms(") == std::string::npos &&
        text.find(":: pattern(") == std::string::npos)
      continue;
    const std::string name(model.name);
    const std::string size = name == "sudoku"        ? "box=2;"
                             : name == "skyscrapers" ? "n=4;"
                             : name == "battleship"  ? "rows=5; cols=5; fleet=[3, 2, 1];"
                             : name == "starbattle"  ? "rows=6; cols=6;"
                                                     : "rows=5; cols=6;";
    const Finished run =
        shell(cat("gsolve ", name, " -D '", size, "' --generate | gsolve ", name, " - --unique"));
    CHECK_MESSAGE(run.out.ends_with("% unique\n==========\n"), name, ": ", run.err);
  }
}

TEST_CASE("generate: a typed rule that uniqueness needs is warned of, and a wish is not") {
  const Scratch scratch;
  const auto errors = [&](const std::string& statement) {
    scratch.write("typed", cat(":generate slitherlink\n", statement, "\n:generate new\n"));
    return shell("gsolve -D 'rows=4; cols=4;' <typed", scratch.path()).err;
  };
  CHECK(errors("sum(inside) #>= 13;").c_str() == Contains("unique only with what was typed"));
  CHECK(errors("wish(sum(inside) #>= 13);").find("warning") == std::string::npos);
}

TEST_CASE("generate: a board with nothing to solve is no success") {
  const Scratch scratch;
  scratch.write("m.mdl", R"(param black[1..4, 1..4] :: bool;
    let digit[r in 1..4, c in 1..4] = cond(black[r, c], 0, new_var(1..9)); show digit;)");
  const Finished run = shell("gsolve m.mdl --generate black=0", scratch.path());
  CHECK(run.status == 1);
  CHECK(run.out == "");
  CHECK(run.err.c_str() == Contains("the search found"));
}

}  // namespace
}  // namespace gsolve::test
