#pragma once

#include <doctest/doctest.h>

#include <functional>

#include "harness/board.hpp"
#include "harness/random.hpp"
#include "harness/shell.hpp"

/// Tiny boards, and all their solutions by a second statement of the rules.
namespace gsolve::test {

struct Puzzle {
  std::string data;
  Rows solutions;
};

inline void check_model(const std::string& name, const std::function<Puzzle(Random&)>& make) {
  std::string model = read_file(project_root() / "models" / (name + ".mdl"));
  // Without its objective, a model lists every solution.
  if (const size_t at = model.find("\nsolve "); at != std::string::npos) model.insert(at + 1, "% ");
  size_t solutions = 0;
  for_each_case(25, [&](Random& random) {
    const Puzzle puzzle = make(random);
    const Outcome outcome = run(model, puzzle.data);
    INFO(name, ": ", puzzle.data);
    CHECK(outcome.error == "");
    CHECK(outcome.solutions.size() == puzzle.solutions.size());
    CHECK((outcome.solutions == puzzle.solutions));
    solutions += puzzle.solutions.size();
  });
  CHECK(solutions > 0);
}

/// A tiny board with up to `most` clues.
inline Board scatter(Random& random, int most, const Row& clues, int64_t blank = 0) {
  const auto [rows, cols] = random.pick<Place>({{3, 4}, {4, 3}, {3, 3}, {2, 5}, {3, 4}, {1, 4}});
  Board board{rows, cols, Row(static_cast<size_t>(rows) * cols, blank)};
  for (int64_t left = random.between(1, most); left > 0; --left)
    board.cells[random.below(board.cells.size())] = random.pick(clues);
  return board;
}

inline std::string data(const std::string& name, const Board& board) {
  return cat("rows = ", board.rows, "; cols = ", board.cols, "; ", name, " = ", board.dzn(), ";");
}

inline Puzzle shading(const std::string& name, const Board& clues,
                      const std::function<bool(const Board&)>& obeys) {
  return {data(name, clues), shadings_where(clues.rows, clues.cols, obeys)};
}

inline bool has_block(const Board& board, int64_t value) {
  return !board.every([&](Place p) {
    return !board.has(p + Place{1, 1}) || board(p) != value || board(p + Place{0, 1}) != value ||
           board(p + Place{1, 0}) != value || board(p + Place{1, 1}) != value;
  });
}

inline bool stands_apart(const Board& black) {
  return std::ssize(black.groups(1)) == std::ranges::count(black.cells, 1);
}

/// The cells beyond p, up to the edge or the first that is not 0.
inline std::vector<Place> in_sight(const Board& walls, Place p, Place step) {
  std::vector<Place> seen;
  for (p = p + step; walls.has(p) && walls(p) == 0; p = p + step) seen.push_back(p);
  return seen;
}

inline int64_t total(const Board& board, const std::vector<Place>& places) {
  int64_t sum = 0;
  for (const Place& p : places) sum += board(p);
  return sum;
}

struct Loop {
  Board on;
  Board right;
  Board down;

  /// Ways are numbered as in kSteps.
  bool leaves(Place p, int way) const {
    return (way % 2 == 0 ? down : right)(way == 1 || way == 2 ? p : p + kSteps[way]) != 0;
  }
  /// The length of the straight line from p in each way.
  std::array<int, 4> arms(Place p) const {
    std::array<int, 4> lengths{};
    for (int way = 0; way < 4; ++way) {
      for (Place q = p; leaves(q, way); q = q + kSteps[way]) ++lengths[way];
    }
    return lengths;
  }
  /// Whether it goes straight through a white pearl (1), or turns on a black one (2).
  bool suits(Place p, int64_t pearl) const {
    return on(p) == 1 && (leaves(p, 0) == leaves(p, 2)) == (pearl == 1);
  }
  Row shown_after(Row row = {}) const {
    for (const Board* links : {&right, &down})
      row.insert(row.end(), links->cells.begin(), links->cells.end());
    return row;
  }
};

inline Loop loop_along(const std::vector<Place>& path, int rows, int cols) {
  Loop loop{{rows, cols}, {rows, cols - 1}, {rows - 1, cols}};
  for (size_t i = 0; i < path.size(); ++i) {
    const auto [p, q] = std::minmax(path[i], path[(i + 1) % path.size()]);
    loop.on.at(path[i]) = 1;
    (p.first == q.first ? loop.right : loop.down).at(p) = 1;
  }
  return loop;
}

/// Every loop, found by walking from its first cell.
inline std::vector<Loop> all_loops(int rows, int cols) {
  const Board board{rows, cols};
  std::vector<Loop> loops;
  std::vector<std::vector<Place>> paths;
  for (const Place& p : board.places()) paths.push_back({p, p + Place{0, 1}});
  while (!paths.empty()) {
    const std::vector<Place> path = paths.back();
    paths.pop_back();
    if (!board.has(path.back())) continue;
    for (const Place& step : kSteps) {
      const Place next = path.back() + step;
      if (next == path[0] && path.size() > 2) loops.push_back(loop_along(path, rows, cols));
      if (next > path[0] && std::ranges::count(path, next) == 0)
        paths.emplace_back(path).push_back(next);
    }
  }
  return loops;
}

inline Rows loops_where(const Board& board, const std::function<bool(const Loop&, Place)>& obeys) {
  Rows rows;
  for (const Loop& loop : all_loops(board.rows, board.cols)) {
    if (board.every([&](Place p) { return obeys(loop, p); })) rows.insert(loop.shown_after());
  }
  return rows;
}

}  // namespace gsolve::test
