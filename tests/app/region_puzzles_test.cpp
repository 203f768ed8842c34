// The bundled puzzles of rooms, regions and paths, against a second statement of their rules.

#include <map>

#include "app/tiny_puzzles.hpp"

namespace gsolve::test {
namespace {

/// Up to `count` connected rooms.
Board random_rooms(Random& random, int rows, int cols, int64_t count) {
  Board room{rows, cols};
  for (int64_t k = 1; k <= count; ++k) room.cells[random.below(room.cells.size())] = k;
  while (std::ranges::count(room.cells, 0) > 0) {
    const Place p = random.pick(room.places());
    if (room(p) == 0) room.at(p) = room(p + random.pick(kSteps));
  }
  return room;
}

std::vector<Place> cells_of(const Board& room, Place p) {
  std::vector<Place> cells = room.places();
  std::erase_if(cells, [&](Place q) { return room(q) != room(p); });
  return cells;
}

/// Rooms, and the walls inside them as the models take those.
struct Plan {
  Board room;
  Board wall;

  bool has_inner_wall(Place p, Place q) const {
    return (wall(std::min(p, q)) & (p.first == q.first ? 1 : 2)) != 0;
  }
  bool has_wall(Place p, Place q) const { return room(p) != room(q) || has_inner_wall(p, q); }
  std::string data() const { return cat("wall = ", wall.dzn(), ";"); }
};

Plan with_inner_walls(Random& random, const Board& room) {
  Plan plan{room, {room.rows, room.cols}};
  const Place p = random.pick(room.places());
  for (const auto& [bit, step] : {std::pair(1, kSteps[1]), std::pair(2, kSteps[2])}) {
    if (room(p + step) == room(p) && random.one_in(2)) plan.wall.at(p) += bit;
  }
  return plan;
}

/// Whether the test holds for each two neighbours with a wall between them.
bool every_wall(const Plan& plan, const std::function<bool(Place, Place)>& test) {
  return plan.room.every([&](Place p) {
    return std::ranges::all_of(kSteps, [&](Place step) {
      return !plan.room.has(p + step) || !plan.has_wall(p, p + step) || test(p, p + step);
    });
  });
}

Board without(const Board& board) {
  Board other = board;
  for (int64_t& cell : other.cells) cell = 1 - cell;
  return other;
}

TEST_CASE("puzzle rules: Cave") {
  check_model("cave", [](Random& random) {
    const Board clue = scatter(random, 3, {-1, 2, 3, 4, 5});
    Puzzle puzzle{data("clue", clue), {}};
    for (const Loop& loop : all_loops(clue.rows + 1, clue.cols + 1)) {
      Board inside{clue.rows, clue.cols};
      for (const Place& p : inside.places()) inside.at(p) = inside(p + Place{0, -1}) ^ loop.down(p);
      const auto is_met = [&](Place p) {
        int64_t seen = 1;
        for (const Place& step : kSteps) seen += std::ssize(in_sight(without(inside), p, step));
        return clue(p) == 0 || (inside(p) == 1 && (clue(p) < 0 || clue(p) == seen));
      };
      if (clue.every(is_met)) puzzle.solutions.insert(inside.cells);
    }
    return puzzle;
  });
}

TEST_CASE("puzzle rules: LITS") {
  check_model("lits", [](Random& random) {
    const Board room = random_rooms(random, 3, random.pick({3, 4, 4}), 2);
    const Plan plan = with_inner_walls(random, room);
    Puzzle puzzle = shading("room", room, [&](const Board& black) {
      // The distances between its cells tell a tetromino's shape. It is empty for anything else.
      const auto shape = [&](Place at) {
        Board own{room.rows, room.cols};
        for (const Place& p : cells_of(room, at)) own.at(p) = black(p);
        std::multiset<int> distances;
        const auto pieces = own.groups(1);
        if (pieces.size() != 1 || pieces[0].size() != 4) return distances;
        for (const auto& [a, b] : pieces[0]) {
          for (const auto& [c, d] : pieces[0])
            distances.insert((a - c) * (a - c) + (b - d) * (b - d));
        }
        return distances;
      };
      return black.groups(1).size() == 1 && !has_block(black, 1) &&
             room.every([&](Place p) { return !shape(p).empty(); }) &&
             every_wall(plan, [&](Place p, Place q) {
               return black(p) + black(q) < 2 || shape(p) != shape(q);
             });
    });
    puzzle.data += plan.data();
    return puzzle;
  });
}

TEST_CASE("puzzle rules: Heyawake") {
  check_model("heyawake", [](Random& random) {
    const Board clue = scatter(random, 2, {0, 1, 2}, -1);
    const Board room = random_rooms(random, clue.rows, clue.cols, 4);
    const Plan plan = with_inner_walls(random, room);
    Puzzle puzzle = shading("clue", clue, [&](const Board& black) {
      const auto is_short = [&](Place p, Place step) {
        int walls = 0;
        for (const Place& q : in_sight(black, p, step))
          walls += plan.has_wall(std::exchange(p, q), q);
        return walls < 2;
      };
      return stands_apart(black) && black.groups(0).size() == 1 && clue.every([&](Place p) {
        return (clue(p) < 0 || clue(p) == total(black, cells_of(room, p))) &&
               (black(p) == 1 || (is_short(p, kSteps[1]) && is_short(p, kSteps[2])));
      });
    });
    puzzle.data += cat("room = ", room.dzn(), ";", plan.data());
    return puzzle;
  });
}

TEST_CASE("puzzle rules: Country Road") {
  check_model("country_road", [](Random& random) {
    const Board clue = scatter(random, 1, range(0, 4));
    const Board room = random_rooms(random, clue.rows, clue.cols, random.between(2, 4));
    const Plan plan = with_inner_walls(random, room);
    const auto obeys = [&](const Loop& loop, Place at) {
      int crossings = 0;
      for (const Place& p : cells_of(room, at)) {
        for (int way = 0; way < 4; ++way)
          crossings += loop.leaves(p, way) && plan.has_wall(p, p + kSteps[way]);
      }
      return crossings == 2 && (clue(at) == 0 || clue(at) == total(loop.on, cells_of(room, at))) &&
             every_wall(plan, [&](Place p, Place q) { return loop.on(p) + loop.on(q) > 0; });
    };
    return Puzzle{data("clue", clue) + cat("room = ", room.dzn(), ";", plan.data()),
                  loops_where(room, obeys)};
  });
}

/// Adds each way to go on from `at` to the other cell with that number, and to join the lower ones.
void add_paths(const Board& clue, Loop paths, Place at, int64_t number, Rows& found) {
  paths.on.at(at) = 1;
  for (const Place& step : kSteps) {
    const Place next = at + step;
    if (!clue.has(next) || paths.on(next) == 1 || (clue(next) != 0 && clue(next) != number))
      continue;
    Loop longer = paths;
    (step.first == 0 ? longer.right : longer.down).at(std::min(at, next)) = 1;
    if (clue(next) == 0) {
      add_paths(clue, longer, next, number, found);
    } else if (number == 1) {
      found.insert(longer.shown_after());
    } else {
      add_paths(clue, longer, clue.groups(number - 1)[0][0], number - 1, found);
    }
  }
}

TEST_CASE("puzzle rules: Numberlink") {
  check_model("number_link", [](Random& random) {
    Board clue = scatter(random, 1, {0});
    const int64_t pairs = random.between(1, clue.rows);
    for (int64_t placed = 0; placed < 2 * pairs;) {
      int64_t& cell = clue.cells[random.below(clue.cells.size())];
      if (cell == 0) cell = 1 + placed++ / 2;
    }
    Puzzle puzzle{data("clue", clue), {}};
    add_paths(clue, loop_along({}, clue.rows, clue.cols), clue.groups(pairs)[0][0], pairs,
              puzzle.solutions);
    return puzzle;
  });
}

TEST_CASE("puzzle rules: Fillomino") {
  const Rows all = assignments_where(std::vector<Row>(6, range(1, 6)), [](const Row& cells) {
    return Board{2, 3, cells}.group_sizes().cells == cells;
  });
  check_model("fillomino", [&](Random& random) {
    Board clue{2, 3};
    for (int64_t& cell : clue.cells) cell = random.one_in(4) ? random.between(-1, 5) : 0;
    Puzzle puzzle{data("clue", clue), all};
    std::erase_if(puzzle.solutions, [&](const Row& cells) {
      return !std::ranges::equal(clue.cells, cells,
                                 [](int64_t a, int64_t b) { return a <= 0 || a == b; });
    });
    return puzzle;
  });
}

TEST_CASE("puzzle rules: Galaxies") {
  check_model("galaxies", [](Random& random) {
    const int rows = random.pick({2, 3});
    Board dot{rows, rows == 2 ? 4 : 3};
    // Dots at the middles of a few rectangles that tile the board, or nearly so.
    const int cut = static_cast<int>(random.between(1, dot.cols - 1));
    const int level = static_cast<int>(random.between(1, rows - 1));
    for (const Place& twice : {Place{rows - 1, cut - 1}, Place{level - 1, cut + dot.cols - 1},
                               Place{level + rows - 1, cut + dot.cols - 1}}) {
      dot.at({twice.first / 2, twice.second / 2}) =
          random.one_in(6) ? random.between(1, 4) : 1 + 2 * (twice.first % 2) + twice.second % 2;
    }
    std::vector<std::pair<Place, Place>> dots;
    for (const Place& p : dot.places()) {
      if (dot(p) > 0) dots.emplace_back(p, p + Place{dot(p) > 2 ? 1 : 0, 1 - dot(p) % 2});
    }
    const auto obeys = [&](const Row& cells) {
      const Board owner{dot.rows, dot.cols, cells};
      for (int k = 1; k <= std::ssize(dots); ++k) {
        const auto [p, q] = dots[k - 1];
        if (owner(p) != k || owner({p.first, q.second}) != k || owner.groups(k).size() != 1)
          return false;
      }
      return owner.every([&](Place x) {
        const auto [p, q] = dots[owner(x) - 1];
        return owner(p + q + Place{-x.first, -x.second}) == owner(x);
      });
    };
    return Puzzle{
        data("dot", dot),
        assignments_where(std::vector(dot.cells.size(), range(1, std::ssize(dots))), obeys)};
  });
}

TEST_CASE("puzzle rules: Hashi") {
  // Four corners and the middle of each side. The two spans through the centre cross.
  const std::vector<std::pair<Place, Place>> spans = {
      {{0, 0}, {0, 2}}, {{0, 2}, {0, 4}}, {{4, 0}, {4, 2}}, {{4, 2}, {4, 4}}, {{0, 0}, {2, 0}},
      {{2, 0}, {4, 0}}, {{0, 4}, {2, 4}}, {{2, 4}, {4, 4}}, {{2, 0}, {2, 4}}, {{0, 2}, {4, 2}}};
  const auto clues_of = [&](const Row& counts) {
    Board clue{5, 5};
    for (size_t i = 0; i < spans.size(); ++i) {
      for (const Place& end : {spans[i].first, spans[i].second}) clue.at(end) += counts[i];
    }
    return clue;
  };
  std::map<Row, Rows> solutions;
  for_each_assignment(std::vector<Row>(spans.size(), {0, 1, 2}), [&](const Row& counts) {
    const Board clue = clues_of(counts);
    if (std::ranges::count(clue.cells, 0) != 25 - 8) return;
    Board bridges[2] = {{5, 5}, {5, 5}};
    Board land{5, 5};
    for (size_t i = 0; i < spans.size(); ++i) {
      const auto [from, to] = spans[i];
      const int way = from.first == to.first ? 0 : 1;
      for (Place p = from; counts[i] > 0 && p <= to; p = p + kSteps[1 + way]) {
        land.at(p) = 1;
        if (p != from && p != to) bridges[way].at(p) = counts[i];
      }
    }
    Rows& found = solutions[clue.cells];
    Row shown = bridges[0].cells;
    shown.insert(shown.end(), bridges[1].cells.begin(), bridges[1].cells.end());
    if (counts[8] * counts[9] == 0 && land.groups(1).size() == 1) found.insert(shown);
  });
  check_model("hashi", [&](Random& random) {
    const auto chosen = std::next(solutions.begin(), random.between(0, std::ssize(solutions) - 1));
    return Puzzle{data("clue", {5, 5, chosen->first}), chosen->second};
  });
}

}  // namespace
}  // namespace gsolve::test
