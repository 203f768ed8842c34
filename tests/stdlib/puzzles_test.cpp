// What the puzzles share, against brute force.

#include "app/tiny_puzzles.hpp"
#include "harness/notation.hpp"

namespace gsolve::test {
namespace {

const std::string kModules = "import grid; import loop; import polyomino; import room;\n";

/// Returns how many solutions there are.
size_t check_shading(const std::string& statements,
                     const std::function<bool(const Board&)>& obeys) {
  const Rows expected = shadings_where(3, 4, obeys);
  check_solutions(cat(kModules, "var a[1..3, 1..4] :: bool;\n", statements, "; show a;"), expected,
                  {{}});
  return expected.size();
}

Row runs_of(const Row& line) {
  Row lengths;
  for (const auto& run : Board{1, static_cast<int>(line.size()), line}.groups(1))
    lengths.push_back(std::ssize(run));
  return lengths;
}

TEST_CASE("puzzle modules: corners, runs and lines of sight") {
  check_shading("none_touch_at_corners(a)", [](const Board& a) {
    return a.every([&](Place p) { return a(p) * (a(p + Place{1, 1}) + a(p + Place{1, -1})) == 0; });
  });
  check_shading("no_run(a, 3)", [](const Board& a) {
    return a.every([&](Place p) {
      return a(p) * a(p + Place{0, 1}) * a(p + Place{0, 2}) == 0 &&
             a(p) * a(p + Place{1, 0}) * a(p + Place{2, 0}) == 0;
    });
  });
  check_shading("seen_from(opposite(a), (2, 2), 9) #= 3", [](const Board& a) {
    size_t seen = 0;
    for (const Place& step : kSteps) seen += in_sight(a, {1, 1}, step).size();
    return seen == 3;
  });
}

TEST_CASE("puzzle modules: the groups round a cell") {
  for (const int64_t size : {1, 2, 3, 6, 12}) {
    const auto obeys = [&](Board a) {
      a.at({1, 1}) = 1;
      return a.group_sizes()({1, 1}) == size;
    };
    CHECK(check_shading(cat("region_around(a, (2, 2), ", size, ")"), obeys) > 0);
  }
}

TEST_CASE("puzzle modules: a line has the given runs") {
  for (const Row& lengths : std::vector<Row>{{0}, {3}, {1, 2}, {2, -1, 1}, {-1, -1}, {4, 4}}) {
    const auto obeys = [&](const Row& line) {
      const Row runs = runs_of(line);
      const auto fits = [](int64_t run, int64_t wanted) { return wanted < 0 || run == wanted; };
      return std::ranges::equal(runs.empty() ? Row{0} : runs, lengths, std::equal_to()) ||
             std::ranges::equal(runs, lengths, fits);
    };
    check_solutions(cat(kModules, "var x[1..8] :: bool; has_runs(x, ", list_of(lengths), ");"),
                    assignments_where(std::vector(8, range(0, 1)), obeys), {{}});
  }
}

TEST_CASE("puzzle modules: records and sums of distinct values") {
  const auto has_two_records = [](const Row& x) {
    int records = 0;
    for (auto at = x.begin(); at != x.end(); ++at)
      records += *at > 0 && std::all_of(x.begin(), at, [&](int64_t v) { return v < *at; }) ? 1 : 0;
    return records == 2;
  };
  const std::vector domains(4, range(0, 4));
  const std::string variables = kModules + "var x[1..4] :: 0..4;";
  check_solutions(variables + "record_count(x) #= 2;", assignments_where(domains, has_two_records),
                  integer_settings());
  const auto adds_up = [](const Row& x) {
    return std::set(x.begin(), x.end() - 1).size() == 3 && x[0] * x[1] * x[2] != 0 &&
           x[0] + x[1] + x[2] == x[3] + 5;
  };
  check_solutions(variables + "distinct_sum(x[1..3], 1..4, x[4] + 5);",
                  assignments_where(domains, adds_up), integer_settings());
}

/// Whether the line that goes straight over crossings comes back after all the links.
bool is_one_crossing_loop(const Loop& loop, const Board& may_cross) {
  int64_t ends = 0;
  const bool has_degrees = may_cross.every([&](Place p) {
    int degree = 0;
    for (int way = 0; way < 4; ++way) degree += loop.leaves(p, way) ? 1 : 0;
    ends += degree;
    return degree == 2 || (degree == 4 && may_cross(p) == 1);
  });
  if (!has_degrees) return false;
  int way = 1;
  for (Place p = kSteps[way]; ends -= 2, p != Place{0, 0}; p = p + kSteps[way]) {
    if (!loop.leaves(p, way)) way = (way + (loop.leaves(p, (way + 1) % 4) ? 1 : 3)) % 4;
  }
  return ends == 0;
}

Loop links_of(const Row& row, int rows, int cols) {
  const auto split = row.begin() + static_cast<ptrdiff_t>(rows) * (cols - 1);
  return {
      {rows, cols}, {rows, cols - 1, {row.begin(), split}}, {rows - 1, cols, {split, row.end()}}};
}

TEST_CASE("puzzle modules: a loop that may cross itself") {
  // Links that meet in even numbers are the border of some of the nine blocks.
  Rows borders;
  for (const Row& row : shadings_where(3, 3, [](const Board&) { return true; })) {
    const Board inside{3, 3, row};
    Row links;
    for (const Place& p : Board{4, 3}.places())
      links.push_back(inside(p) ^ inside(p + Place{-1, 0}));
    for (const Place& p : Board{3, 4}.places())
      links.push_back(inside(p) ^ inside(p + Place{0, -1}));
    borders.insert(links);
  }
  size_t most = 0;
  for_each_case(6, [&](Random& random) {
    Board may_cross{4, 4};
    for (int64_t& cell : may_cross.cells) cell = random.one_in(4) ? 0 : 1;
    Rows expected = borders;
    std::erase_if(expected, [&](const Row& row) {
      return !is_one_crossing_loop(links_of(row, 4, 4), may_cross);
    });
    check_solutions(cat(kModules, "let (right, down) = crossing_loop(array2d(1..4, 1..4, ",
                        list_of(may_cross.cells), ")); show right, down;"),
                    expected, graph_settings());
    most = std::max(most, expected.size());
  });
  // Six loops have no crossing.
  CHECK(most > 6);
}

using Shape = std::vector<Place>;

/// The least of its turned and flipped forms.
Shape form_of(Shape shape) {
  std::set<Shape> forms;
  for (int turn = 0; turn < 8; ++turn) {
    for (Place& p : shape) p = turn == 4 ? Place{p.second, p.first} : Place{p.second, -p.first};
    std::ranges::sort(shape);
    Shape moved = shape;
    for (Place& p : moved) p = p + Place{-shape[0].first, -shape[0].second};
    forms.insert(moved);
  }
  return *forms.begin();
}

/// Each way to part the board into connected pieces that pass the test, as its walls.
Rows partings_where(int rows, int cols, const std::function<bool(const Board&)>& is_piece) {
  std::vector<Board> pieces;
  const auto passes = [&](const Board& a) { return a.groups(1).size() == 1 && is_piece(a); };
  for (const Row& cells : shadings_where(rows, cols, passes)) pieces.push_back({rows, cols, cells});
  Rows partings;
  for (std::vector<Board> left{{rows, cols}}; !left.empty();) {
    const Board owner = left.back();
    left.pop_back();
    const auto first = std::ranges::find(owner.cells, 0) - owner.cells.begin();
    if (first == std::ssize(owner.cells)) {
      Loop walls{owner, {rows, cols - 1}, {rows - 1, cols}};
      for (const Place& p : walls.right.places())
        walls.right.at(p) = owner(p) != owner(p + kSteps[1]) ? 1 : 0;
      for (const Place& p : walls.down.places())
        walls.down.at(p) = owner(p) != owner(p + kSteps[2]) ? 1 : 0;
      partings.insert(walls.shown_after());
      continue;
    }
    for (const Board& piece : pieces) {
      if (piece.cells[first] == 0 ||
          !piece.every([&](Place p) { return piece(p) * owner(p) == 0; }))
        continue;
      Board& more = left.emplace_back(owner);
      for (const Place& p : piece.places()) more.at(p) += piece(p) * (first + 1);
    }
  }
  return partings;
}

TEST_CASE("puzzle modules: tilings by pentominoes") {
  const Rows expected =
      partings_where(3, 5, [](const Board& a) { return std::ranges::count(a.cells, 1) == 5; });
  CHECK(expected.size() == 56);
  check_solutions(kModules + R"(let open[r in 1..3, c in 1..5] = true;
      let (right, down) = tiling(open, placements([s : ways in pentominoes, s in ways], indices(open)));
      show right, down;)",
                  expected, {{}});
}

TEST_CASE("puzzle modules: blocks of two halves with one shape") {
  size_t largest = 0;
  for_each_case(16, [&](Random& random) {
    Board grey{3, 4, {0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 1}};
    for (int64_t swaps = random.between(0, 2); swaps > 0; --swaps)
      std::swap(grey.cells[random.below(12)], grey.cells[random.below(12)]);
    Board size{3, 4};
    size.cells[random.below(12)] = random.pick({0, 0, 1, 2, 3, 6});
    const Rows expected = partings_where(3, 4, [&](const Board& piece) {
      Board half = piece;
      for (const Place& p : half.places()) half.at(p) *= 1 + grey(p);
      const auto [whites, greys] = std::pair(half.groups(1), half.groups(2));
      const bool is_block = whites.size() == 1 && greys.size() == 1 &&
                            form_of(whites[0]) == form_of(greys[0]) && size.every([&](Place p) {
                              return piece(p) * size(p) == 0 || size(p) == std::ssize(greys[0]);
                            });
      if (is_block) largest = std::max(largest, greys[0].size());
      return is_block;
    });
    const Outcome outcome = run(read_file(project_root() / "models/dbchoco.mdl"),
                                cat(data("grey", grey), "clue = ", size.dzn(), ";"));
    INFO(grey.dzn(), size.dzn(), outcome.error);
    CHECK((outcome.solutions == expected));
  });
  // Such halves are too large to be listed.
  CHECK(largest == 6);
}

}  // namespace
}  // namespace gsolve::test
