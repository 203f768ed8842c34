// Each bundled puzzle's whole solution set on tiny boards, against a second statement of its rules.

#include "app/tiny_puzzles.hpp"
#include "harness/notation.hpp"

namespace gsolve::test {
namespace {

/// The lengths of the black runs around p, as the ascending digits of one number.
int64_t tapa_clue(const Board& black, Place p) {
  constexpr Place kRing[] = {{-1, -1}, {-1, 0}, {-1, 1}, {0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}};
  Board ring{3, 3};
  for (const Place& step : kRing) ring.at(step + Place{1, 1}) = black(p + step);
  std::string digits = "0";
  for (const auto& group : ring.groups(1)) digits += cat(group.size());
  std::ranges::sort(digits);
  return std::stoll(digits);
}

TEST_CASE("puzzle rules: the walk finds the 213 loops of a 4-by-4 grid") {
  CHECK(all_loops(4, 4).size() == 213);
}

TEST_CASE("puzzle rules: Hitori") {
  check_model("hitori", [](Random& random) {
    Board number = scatter(random, 1, {0});
    for (int64_t& cell : number.cells) cell = random.between(-2, 5);
    return shading("number", number, [&](const Board& black) {
      return stands_apart(black) && black.groups(0).size() <= 1 && number.every([&](Place p) {
        return number.every([&](Place q) {
          return (p.first == q.first) == (p.second == q.second) || number(p) != number(q) ||
                 number(p) < 0 || black(p) + black(q) > 0;
        });
      });
    });
  });
}

TEST_CASE("puzzle rules: Kuromasu") {
  check_model("kuromasu", [](Random& random) {
    const Board clue = scatter(random, 2, range(-1, 5));
    return shading("clue", clue, [&](const Board& black) {
      return stands_apart(black) && black.groups(0).size() <= 1 && clue.every([&](Place p) {
        int64_t seen = 1;
        for (const Place& step : kSteps) seen += std::ssize(in_sight(black, p, step));
        return clue(p) == 0 || (black(p) == 0 && (clue(p) < 0 || seen == clue(p)));
      });
    });
  });
}

TEST_CASE("puzzle rules: Nurikabe") {
  check_model("nurikabe", [](Random& random) {
    const Board clue = scatter(random, 3, range(-1, 4));
    return shading("clue", clue, [&](const Board& black) {
      // An island with no number is as large as it happens to be.
      Board sizes = clue;
      for (const std::vector<Place>& island : black.groups(0)) {
        for (const Place& p : island) sizes.at(p) = clue(p) < 0 ? std::ssize(island) : clue(p);
      }
      return std::ranges::count(sizes.cells, -1) == 0 && has_sized_groups(black, 0, sizes) &&
             black.groups(1).size() <= 1 && !has_block(black, 1);
    });
  });
}

/// In a clue, 9 stands for any digit.
bool fits_runs(int64_t runs, int64_t clue) {
  std::string digits = std::to_string(runs);
  const auto fits = [](char digit, char wanted) { return wanted == '9' || digit == wanted; };
  do {
    if (std::ranges::equal(digits, std::to_string(clue), fits)) return runs > 0 || clue == 0;
  } while (std::ranges::next_permutation(digits).found);
  return false;
}

TEST_CASE("puzzle rules: Tapa") {
  check_model("tapa", [](Random& random) {
    const Board clue =
        scatter(random, 2, {0, 1, 2, 3, 4, 5, 7, 8, 11, 12, 13, 22, 111, 9, 19, 99, 299}, -1);
    return shading("clue", clue, [&](const Board& black) {
      return black.groups(1).size() <= 1 && !has_block(black, 1) && clue.every([&](Place p) {
        return clue(p) < 0 || (black(p) == 0 && fits_runs(tapa_clue(black, p), clue(p)));
      });
    });
  });
}

TEST_CASE("puzzle rules: Yin-Yang") {
  check_model("yin_yang", [](Random& random) {
    const Board stone = scatter(random, 3, {0, 1, 2});
    return shading("stone", stone, [&](const Board& black) {
      return stone.every([&](Place p) { return stone(p) == 0 || stone(p) == black(p) + 1; }) &&
             black.groups(0).size() == 1 && black.groups(1).size() == 1 && !has_block(black, 0) &&
             !has_block(black, 1);
    });
  });
}

TEST_CASE("puzzle rules: Slitherlink") {
  check_model("slitherlink", [](Random& random) {
    const Board clue = scatter(random, 4, {-2, 0, 1, 1, 2, 2, 3, 3, 4}, -1);
    Puzzle puzzle{data("clue", clue), {}};
    for (const Loop& loop : all_loops(clue.rows + 1, clue.cols + 1)) {
      const auto sides = [&](Place p) {
        return loop.right(p) + loop.right(p + Place{1, 0}) + loop.down(p) +
               loop.down(p + Place{0, 1});
      };
      if (!clue.every([&](Place p) { return clue(p) < 0 || clue(p) == sides(p); })) continue;
      Board inside{clue.rows, clue.cols};
      for (const Place& p : inside.places()) inside.at(p) = inside(p + Place{0, -1}) ^ loop.down(p);
      puzzle.solutions.insert(inside.cells);
    }
    return puzzle;
  });
}

TEST_CASE("puzzle rules: Simple Loop") {
  check_model("simple_loop", [](Random& random) {
    const Board blocked = scatter(random, 3, {0, 1});
    return Puzzle{data("blocked", blocked), loops_where(blocked, [&](const Loop& loop, Place p) {
                    return loop.on(p) != blocked(p);
                  })};
  });
}

TEST_CASE("puzzle rules: Masyu") {
  check_model("masyu", [](Random& random) {
    const Board pearl = scatter(random, 2, {1, 2});
    return Puzzle{data("pearl", pearl), loops_where(pearl, [&](const Loop& loop, Place p) {
                    const bool turns_next = std::ranges::count(loop.arms(p), 1) > 0;
                    return pearl(p) == 0 ||
                           (loop.suits(p, pearl(p)) && turns_next == (pearl(p) == 1));
                  })};
  });
}

TEST_CASE("puzzle rules: Shingoki") {
  check_model("shingoki", [](Random& random) {
    const Board pearl = scatter(random, 2, {1, 2});
    Board length = pearl;
    for (int64_t& cell : length.cells) cell = cell == 0 ? 0 : random.between(2, 2 + cell);
    return Puzzle{data("pearl", pearl) + cat("length = ", length.dzn(), ";"),
                  loops_where(pearl, [&](const Loop& loop, Place p) {
                    const auto [up, right, down, left] = loop.arms(p);
                    return pearl(p) == 0 ||
                           (loop.suits(p, pearl(p)) && up + right + down + left == length(p));
                  })};
  });
}

TEST_CASE("puzzle rules: Yajilin") {
  check_model("yajilin", [](Random& random) {
    const Board arrow = scatter(random, 2, range(1, 5));
    const Board empty{arrow.rows, arrow.cols};
    Board count = arrow;
    for (int64_t& cell : count.cells)
      cell = cell == 0 ? random.pick({0, -9, 99999}) : random.pick({-1, 0, 0, 1});
    Puzzle puzzle{data("arrow", arrow) + cat("count = ", count.dzn(), ";"), {}};
    for (const Loop& loop : all_loops(arrow.rows, arrow.cols)) {
      Board black = empty;
      for (const Place& p : black.places()) black.at(p) = loop.on(p) + arrow(p) == 0 ? 1 : 0;
      const auto is_met = [&](Place p) {
        return arrow(p) == 0 ||
               (loop.on(p) == 0 &&
                (arrow(p) == 5 || count(p) < 0 ||
                 total(black, in_sight(empty, p, kSteps[arrow(p) - 1])) == count(p)));
      };
      if (stands_apart(black) && arrow.every(is_met))
        puzzle.solutions.insert(loop.shown_after(black.cells));
    }
    return puzzle;
  });
}

/// The cells that are no hill, hold no laser, and see none. It is empty if two lasers meet.
Board safe_cells(const Board& hill, const Board& laser) {
  Board safe{hill.rows, hill.cols};
  for (const Place& p : hill.places()) {
    int64_t seen = 0;
    for (const Place& step : kSteps) seen += total(laser, in_sight(hill, p, step));
    if (laser(p) == 1 && seen + hill(p) > 0) return {hill.rows, hill.cols};
    safe.at(p) = hill(p) + laser(p) + seen == 0 ? 1 : 0;
  }
  return safe;
}

TEST_CASE("puzzle rules: Road Runner") {
  check_model("roadrunner", [](Random& random) {
    const Board hill = scatter(random, 3, {1});
    Row xs;
    Row ys;
    const std::vector<std::vector<Place>> hills = hill.groups(1);
    for (const Place& p : hill.places()) {
      if (hill(p) == 0) continue;
      xs.push_back(p.first + 1);
      ys.push_back(p.second + 1);
    }
    const Place numbered = hills.back().back();
    const int64_t number = random.between(0, 2);
    Puzzle puzzle{cat("xcoord1 = ", list_of(range(1, hill.rows)),
                      "; ycoord1 = ", list_of(range(1, hill.cols)), "; hill1 = ", list_of(xs),
                      "; hill2 = ", list_of(ys), "; number1 = [", numbered.first + 1,
                      "]; number2 = [", numbered.second + 1, "]; number3 = [", number, "];"),
                  {}};
    Rows circuits;
    for (const Loop& loop : all_loops(hill.rows, hill.cols)) circuits.insert(loop.on.cells);
    for_each_assignment(std::vector<Row>(hill.cells.size(), {0, 1}), [&](const Row& cells) {
      const Board laser{hill.rows, hill.cols, cells};
      int64_t beside = 0;
      for (const Place& step : kSteps) beside += laser(numbered + step);
      if (beside != number) return;
      const Board road = safe_cells(hill, laser);
      const int64_t length = std::ranges::count(road.cells, 1);
      // One cell, or two neighbours, count as a circuit.
      if (length <= 2 ? road.groups(1).size() != 1 : !circuits.contains(road.cells)) return;
      Row shown{length};
      for (const Row* part : {&road.cells, &cells})
        shown.insert(shown.end(), part->begin(), part->end());
      puzzle.solutions.insert(shown);
    });
    return puzzle;
  });
}

TEST_CASE("puzzle rules: each sample has one solution") {
  for (const std::string name : {"hitori", "kuromasu", "nurikabe", "simple_loop", "slitherlink",
                                 "yajilin", "yin_yang", "hashi", "cave", "lits", "heyawake",
                                 "country_road", "number_link", "fillomino", "galaxies"}) {
    INFO(name);
    CHECK(run(read_file(project_root() / "models" / (name + ".mdl")),
              read_file(project_root() / "models" / "data" / (name + ".dzn")))
              .solutions.size() == 1);
  }
}

}  // namespace
}  // namespace gsolve::test
