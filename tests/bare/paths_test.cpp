// Bare disjoint paths are searched up to shortening and shifting. No answer may suffer by that.

#include <doctest/doctest.h>

#include <utility>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

/// A grid with some edges missing, and at times some more.
struct Board {
  explicit Board(Random& random) {
    const size_t width = random.between(2, 5);
    size = width * random.between(2, 4);
    const size_t gaps = random.pick({5, 12, 100});
    for (size_t cell = 0; cell < size; ++cell) {
      if ((cell + 1) % width != 0 && !random.one_in(gaps)) edges.emplace_back(cell, cell + 1);
      if (cell + width < size && !random.one_in(gaps)) edges.emplace_back(cell, cell + width);
    }
    for (int extra = random.pick({0, 0, 0, 1, 3}); extra > 0; --extra)
      edges.emplace_back(random.below(size), random.below(size));
    order = range(0, static_cast<int64_t>(size) - 1);
    for (size_t i = 1; i < size; ++i) std::swap(order[i], order[random.below(i + 1)]);
    order.resize(2 * std::min<size_t>(random.between(1, 4), size / 2));
  }

  std::string model() const {
    std::vector<std::string> listed;
    listed.reserve(edges.size());
    for (const auto& [a, b] : edges) listed.push_back(cat("(", a, ", ", b, ", new_var())"));
    std::vector<std::string> pairs;
    for (size_t i = 0; i < order.size(); i += 2)
      pairs.push_back(cat("(", order[i], ", ", order[i + 1], ")"));
    return cat("let edges = ", list_of(listed), ";\ndisjoint_paths([(v, new_var()) : v in 0..",
               size - 1, "], edges, ", list_of(pairs),
               ");\nlet bit = [x : (_, _, x) in edges];\nshow bit;\n");
  }

  Rows linkages() const {
    uint32_t ends = 0;
    for (const int64_t end : order) ends |= 1U << end;
    Row taken(edges.size());
    Rows rows;
    extend(0, order[0], ends, taken, rows);
    return rows;
  }

  /// `goal` is the place in `order` of the path's start.
  void extend(size_t goal, size_t here, uint32_t used, Row& taken, Rows& rows) const {
    for (size_t edge = 0; edge < edges.size(); ++edge) {
      const auto [a, b] = edges[edge];
      if (a != here && b != here) continue;
      const size_t next = a ^ b ^ here;
      const int64_t before = std::exchange(taken[edge], 1);
      if (std::cmp_equal(next, order[goal + 1])) {
        if (goal + 2 == order.size()) rows.insert(taken);
        if (goal + 2 < order.size()) extend(goal + 2, order[goal + 2], used, taken, rows);
      }
      if ((used >> next & 1) == 0) extend(goal, next, used | 1U << next, taken, rows);
      taken[edge] = before;
    }
  }

  size_t size;
  std::vector<std::pair<size_t, size_t>> edges;
  /// The two ends of each path.
  Row order;
};

TEST_CASE("bare paths: a model keeps its whole solution set") {
  Tally tally;
  Settings settings(1);
  settings[0].options.tally = &tally;
  settings[0].options.params.delay_factor = 1e3;
  for_each_case(800, [&](Random& random) {
    const Board board(random);
    const Rows rows = board.linkages();
    if (rows.size() > 12) return;
    const uint64_t proofs = tally["paths exhausted"];
    check_solutions(board.model(), rows, settings);
    if (tally["paths exhausted"] > proofs) tally.count(rows.empty() ? "no linkage" : "all listed");
  });
  for (const char* name : {"irreducible paths", "paths rerouted", "no linkage", "all listed"})
    CHECK_MESSAGE(tally[name] > 0, std::string(name));
}

}  // namespace
}  // namespace gsolve::test
