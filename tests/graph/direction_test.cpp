// A cycle's direction may be dropped only where the model cannot see it. These models list paths of
// arcs both ways, or nearly so.

#include <doctest/doctest.h>

#include "graph/shapes.hpp"
#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

constexpr size_t kVertices = 5;
using Arc = std::pair<size_t, size_t>;
using Arcs = std::vector<Arc>;

/// Every directed cycle of the complete graph, with those of one vertex and of none.
std::vector<Chosen> all_cycles() {
  std::vector<Chosen> cycles;
  for (uint32_t vertices = 0; vertices < 1U << kVertices; ++vertices) {
    std::vector<size_t> order;
    for (size_t v = 0; v < kVertices; ++v) {
      if ((vertices >> v & 1) != 0) order.push_back(v);
    }
    do {
      Chosen& cycle = cycles.emplace_back(Chosen{vertices, {}});
      for (size_t i = 0; i < order.size() && order.size() > 1; ++i)
        cycle.arcs.emplace_back(order[i], order[(i + 1) % order.size()]);
    } while (!order.empty() && std::next_permutation(order.begin() + 1, order.end()));
  }
  return cycles;
}

/// A disjunction of conjunctions of arcs, perhaps negated.
struct Cases {
  std::vector<Arcs> cases;
  bool is_negated = false;

  bool in(const Chosen& cycle) const {
    const auto is_chosen = [&](Arc arc) { return std::ranges::count(cycle.arcs, arc) > 0; };
    return is_negated != std::ranges::any_of(cases, [&](const Arcs& arcs) {
             return std::ranges::all_of(arcs, is_chosen);
           });
  }
  std::string text() const {
    std::vector<std::string> conjunctions;
    for (const Arcs& arcs : cases) {
      std::vector<std::string> terms;
      for (const auto& [from, to] : arcs) terms.push_back(cat("a[", from, ", ", to, "]"));
      conjunctions.push_back(cat("all(", list_of(terms), ")"));
    }
    return cat(is_negated ? "(#~any(" : "(any(", list_of(conjunctions), "))");
  }
};

/// Mostly a path. It may also double back, close, fork, or have a gap.
Arcs random_arcs(Random& random, bool is_tidy) {
  Row order = range(0, kVertices - 1);
  for (size_t i = 1; i < kVertices; ++i) std::swap(order[i], order[random.below(i + 1)]);
  Arcs arcs;
  for (int64_t i = random.between(1, 3); i > 0; --i) arcs.emplace_back(order[i], order[i - 1]);
  if (arcs.size() > 1 && random.one_in(5)) arcs.emplace_back(order[0], arcs[0].first);
  if (is_tidy || !random.one_in(3)) return arcs;
  const size_t from = random.below(kVertices);
  arcs.emplace_back(from, (from + random.between(1, kVertices - 1)) % kVertices);
  return arcs;
}

Cases random_cases(Random& random, bool is_tidy, bool is_lopsided) {
  Cases result{{}, random.one_in(3)};
  for (int64_t i = random.between(1, 4); i > 0; --i) {
    Arcs arcs = result.cases.emplace_back(random_arcs(random, is_tidy));
    if (is_lopsided && random.one_in(4)) continue;
    for (auto& [from, to] : arcs) {
      if (!is_lopsided || !random.one_in(8)) std::swap(from, to);
    }
    result.cases.push_back(arcs);
  }
  return result;
}

TEST_CASE("graph constraints: lists of directed paths match brute force") {
  const std::vector<Chosen> cycles = all_cycles();
  for_each_case(120, [&](Random& random) {
    const bool is_tidy = random.one_in(2);
    const bool is_lopsided = random.one_in(3);
    const int64_t least = random.pick({0, 0, 2, 3, 3, 5});
    const size_t needed = random.between(0, 3);
    std::string model =
        cat("let places = 0..", kVertices - 1, ";\nvar on[places] :: bool;\n",
            "let a[u in places, v in places] = cond(u == v, 0, new_var());\n",
            "hcp(zip(places, on), [(u, v, a[u, v]) : u in places, v in places, u != v]);\n",
            "sum(on) #>= ", least, ";\nall([on[v] : v in places, v < ", needed, "]);\n");
    std::vector<Cases> posted(random.between(0, 2));
    for (Cases& cases : posted) {
      cases = random_cases(random, is_tidy, is_lopsided);
      model += cases.text() + ";\n";
    }
    std::vector<Cases> shown = {random_cases(random, is_tidy, is_lopsided)};
    for (size_t u = 0; u < kVertices; ++u) {
      for (size_t v = 0; v < u; ++v) {
        if (!random.one_in(3)) shown.push_back({{{{u, v}}, {{v, u}}}});
      }
    }
    std::vector<std::string> terms;
    terms.reserve(shown.size());
    for (const Cases& cases : shown) terms.push_back(cases.text());

    Rows expected;
    for (const Chosen& cycle : cycles) {
      const auto holds = [&](const Cases& cases) { return cases.in(cycle); };
      if (cycle.size() < least || (~cycle.vertices & ((1U << needed) - 1)) != 0 ||
          !std::ranges::all_of(posted, holds))
        continue;
      Row row;
      for (const Cases& cases : shown) row.push_back(holds(cases) ? 1 : 0);
      expected.insert(row);
    }
    check_solutions(cat(model, "let shown = ", list_of(terms), ";\nshow shown;\n"), expected,
                    graph_settings());
  });
}

}  // namespace
}  // namespace gsolve::test
