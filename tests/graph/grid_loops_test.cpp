// hcp_grid on whole grids, against a walk that lists every cycle. These grids are large enough for
// several cycles at once, and the models read the arcs in each way that bears on whether the
// encoder may forget their direction.

#include <doctest/doctest.h>

#include <functional>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

/// The cells of a directed cycle, in order.
using Loop = std::vector<int>;

struct Term {
  std::string text;
  std::function<bool(const Loop&)> holds;
};

bool has_arc(const Loop& loop, int from, int to) {
  const auto place = std::ranges::find(loop, from);
  return place != loop.end() && loop[(place - loop.begin() + 1) % loop.size()] == to;
}

struct Grid {
  int height;
  int width;

  int size() const { return height * width; }
  std::string name(int p) const { return cat("(", p / width + 1, ", ", p % width + 1, ")"); }
  bool are_adjacent(int p, int q) const {
    return std::abs(p / width - q / width) + std::abs(p % width - q % width) == 1;
  }

  /// Each starts at its least cell.
  std::vector<Loop> loops() const {
    std::vector<Loop> found{{}};
    for (std::vector<Loop> paths{{}}; !paths.empty();) {
      const Loop path = paths.back();
      paths.pop_back();
      if (path.size() == 1 || (path.size() > 1 && are_adjacent(path[0], path.back()))) {
        found.push_back(path);
      }
      for (int p = path.empty() ? 0 : path[0] + 1; p < size(); ++p) {
        if (!path.empty() && (!are_adjacent(path.back(), p) || std::ranges::count(path, p) > 0)) {
          continue;
        }
        paths.emplace_back(path).push_back(p);
      }
    }
    return found;
  }

  std::vector<Term> cells() const {
    std::vector<Term> terms;
    terms.reserve(size());
    for (int p = 0; p < size(); ++p) {
      terms.push_back({cat("on[", name(p), "]"),
                       [p](const Loop& loop) { return std::ranges::count(loop, p) > 0; }});
    }
    return terms;
  }

  /// Links have no direction; arcs do.
  std::vector<Term> sides(bool are_links) const {
    std::vector<Term> terms;
    for (int p = 0; p < size(); ++p) {
      for (int q = are_links ? p : 0; q < size(); ++q) {
        if (!are_adjacent(p, q)) continue;
        terms.push_back(
            {cat(are_links ? "link(" : "arc(", name(p), ", ", name(q), ")"), [=](const Loop& loop) {
               return has_arc(loop, p, q) || (are_links && has_arc(loop, q, p));
             }});
      }
    }
    return terms;
  }
};

/// A random model of one loop, and the loops that satisfy it.
struct Puzzle {
  explicit Puzzle(Random& random)
      : grid{random.pick({1, 2, 3, 3, 4}), random.pick({1, 2, 3, 4, 4})},
        loops(grid.loops()),
        terms(grid.cells()),
        model(cat("var on[1..", grid.height, ", 1..", grid.width, "] :: bool;\n")) {
    const bool names_arcs = !random.one_in(4);
    std::string arcs = names_arcs ? ", arcs" : random.one_in(2) ? ", _" : "";
    if (names_arcs) name_arcs(random.one_in(4));
    if (!arcs.empty() && random.one_in(2)) {
      const int64_t least = random.between(0, grid.size());
      const int64_t most = least + random.pick({0, 2, 16});
      model += cat("var k :: ", least, "..", most, ";\n");
      arcs += ", k";
      std::erase_if(loops, [&](auto& l) { return std::ssize(l) < least || std::ssize(l) > most; });
    }
    model += cat("hcp_grid(on", arcs, ");\n");
    for (int64_t i = random.between(0, 4); i > 0; --i) add_clause(random);
  }

  void name_arcs(bool reads_direction) {
    model += R"(let arcs = grid_arcs(on);
let by_ends = new_map([((p, q), b) : (p, q, b) in arcs]);
func arc(p, q) = by_ends.get((p, q));
func link(p, q) = arc(p, q) #\/ arc(q, p);
)";
    for (const Term& link : grid.sides(true)) terms.push_back(link);
    if (!reads_direction) return;
    for (const Term& arc : grid.sides(false)) terms.push_back(arc);
  }

  void add_clause(Random& random) {
    std::vector<std::string> texts;
    std::vector<Loop> failing = loops;
    for (int64_t i = random.between(1, 2); i > 0; --i) {
      const Term& term = random.pick(terms);
      const bool is_negated = random.one_in(3);
      texts.push_back(cat(is_negated ? "#~" : "", term.text));
      std::erase_if(failing, [&](const Loop& loop) { return term.holds(loop) != is_negated; });
    }
    std::erase_if(loops, [&](const Loop& loop) { return std::ranges::count(failing, loop) > 0; });
    model += cat("any(", list_of(texts), ");\n");
  }

  Grid grid;
  std::vector<Loop> loops;
  std::vector<Term> terms;
  std::string model;
};

TEST_CASE("grid loops: solutions match a walk") {
  for_each_case(100, [](Random& random) {
    Puzzle puzzle(random);
    if (random.one_in(2)) std::erase_if(puzzle.terms, [&](auto&) { return !random.one_in(3); });
    std::vector<std::string> shown;
    shown.reserve(puzzle.terms.size());
    for (const Term& term : puzzle.terms) shown.push_back(term.text);
    Rows expected;
    for (const Loop& loop : puzzle.loops) {
      Row row;
      for (const Term& term : puzzle.terms) row.push_back(term.holds(loop) ? 1 : 0);
      expected.insert(row);
    }
    check_solutions(cat(puzzle.model, "let shown = ", list_of(shown), ";\nshow shown;"), expected,
                    graph_settings());
  });
}

TEST_CASE("grid loops: optima match a walk") {
  const Settings settings = with_each_optimiser(graph_settings());
  for_each_case(20, [&](Random& random) {
    const Puzzle puzzle(random);
    std::vector<std::string> addends;
    Row totals(puzzle.loops.size());
    for (const Term& term : puzzle.terms) {
      const int64_t weight = random.between(-4, 6);
      addends.push_back(cat(weight, " * ", term.text));
      for (size_t i = 0; i < totals.size(); ++i) {
        if (term.holds(puzzle.loops[i])) totals[i] += weight;
      }
    }
    std::set<int64_t> sizes;
    for (const Loop& loop : puzzle.loops) sizes.insert(std::ssize(loop));
    check_extremes(puzzle.model, "sum(on)", sizes, settings);
    check_extremes(puzzle.model, cat("sum(", list_of(addends), ")"), {totals.begin(), totals.end()},
                   settings);
  });
}

}  // namespace
}  // namespace gsolve::test
