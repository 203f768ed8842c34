// Two scc_grid constraints over the same variables. The encoder adds clauses where it finds that
// the two regions cannot cross, and these must lose no solution.

#include <doctest/doctest.h>

#include "harness/board.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

// A layout is a board of terms: 0, 1, or the variable x[i] as i + 1 and its negation as -i - 1.
int64_t negated(int64_t term) { return term == 0 || term == 1 ? 1 - term : -term; }

Board variables(int rows, int cols) { return {rows, cols, range(2, int64_t{rows} * cols + 1)}; }

Board opposite(Board layout) {
  for (int64_t& term : layout.cells) term = negated(term);
  return layout;
}

/// The part of `layout` from `corner` on, with `fill` where that lies outside it.
Board window(const Board& layout, Place corner, int rows, int cols, int64_t fill) {
  Board part{rows, cols};
  for (const Place& p : part.places())
    part.at(p) = layout.has(corner + p) ? layout(corner + p) : fill;
  return part;
}

std::string constraint(const Board& layout) {
  std::vector<std::string> terms;
  terms.reserve(layout.cells.size());
  for (const int64_t term : layout.cells) {
    terms.push_back(term == 0 || term == 1
                        ? cat(term)
                        : cat(term < 0 ? "#~" : "", "x[", std::abs(term) - 1, "]"));
  }
  return cat("scc_grid(array2d(1..", layout.rows, ", 1..", layout.cols, ", ", list_of(terms),
             "));\n");
}

bool is_connected(Board layout, const Row& x) {
  for (int64_t& term : layout.cells) {
    if (term != 0 && term != 1) term = term > 0 ? x[term - 2] : 1 - x[-term - 2];
  }
  return layout.groups(1).size() <= 1;
}

/// `fixed` holds the terms that are posted as true.
void check_pair(const Board& a, const Board& b, int count, const Row& fixed = {}) {
  std::vector<Row> domains(count, {0, 1});
  std::string model = cat("var x[1..", count, "] :: bool;\n");
  for (const int64_t term : fixed) {
    domains[std::abs(term) - 2] = {term > 0 ? 1 : 0};
    model += cat(term < 0 ? "#~" : "", "x[", std::abs(term) - 1, "];\n");
  }
  const Rows expected = assignments_where(
      domains, [&](const Row& x) { return is_connected(a, x) && is_connected(b, x); });
  check_solutions(model + constraint(a) + constraint(b), expected, graph_settings());
}

TEST_CASE("planarity: a region and its complement") {
  for (const auto& [rows, cols] : {Place{1, 5}, {5, 1}, {2, 2}, {2, 4}, {3, 3}, {3, 4}}) {
    const Board a = variables(rows, cols);
    check_pair(a, opposite(a), rows * cols);
  }
}

TEST_CASE("planarity: a region and its framed complement, in either order") {
  const Board a = variables(3, 3);
  for (const int fill : {0, 1}) {
    const Board b = window(opposite(a), {-1, -1}, 5, 5, fill);
    check_pair(a, b, 9);
    check_pair(b, a, 9);
  }
}

TEST_CASE("planarity: regions that share a fixed cell may cross there") {
  Board a = variables(3, 3);
  Board b = opposite(a);
  a.at({1, 1}) = b.at({1, 1}) = 1;
  check_pair(a, b, 9, {6});
  a = variables(3, 4);
  b = opposite(a);
  a.at({1, 2}) = b.at({1, 2}) = 1;
  check_pair(a, b, 12, {8});
}

TEST_CASE("planarity: the same terms in another shape") {
  const Board a = variables(2, 4);
  check_pair(a, {4, 2, opposite(a).cells}, 8);
}

TEST_CASE("planarity: shifted and partly overlapping regions with fixed cells") {
  for_each_case(30, [](Random& random) {
    const auto [rows, cols] = random.pick<Place>({{3, 3}, {2, 5}, {3, 4}});
    const Board all = variables(rows, cols);
    const auto somewhere_in = [&](const Board& layout) {
      const auto margin = [&] { return random.pick({0, 0, 0, 1, -1}); };
      const Place corner{margin(), margin()};
      const int height = std::max(1, layout.rows - corner.first + margin());
      const int width = layout.cols - corner.second + margin();
      Board part = window(layout, corner, height, width, random.between(0, 1));
      if (random.one_in(3)) {
        int64_t& term = part.cells[random.below(part.cells.size())];
        term = random.pick<int64_t>({0, 1, negated(term)});
      }
      return part;
    };
    const Board a = somewhere_in(all);
    const Board b = somewhere_in(opposite(all));
    Row fixed;
    for (const int64_t term : all.cells) {
      if (random.one_in(3)) fixed.push_back(random.pick({term, -term}));
    }
    check_pair(a, b, rows * cols, fixed);
  });
}

}  // namespace
}  // namespace gsolve::test
