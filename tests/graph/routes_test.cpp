// `routes` against brute force, on small random graphs.

#include <doctest/doctest.h>

#include "graph/shapes.hpp"
#include "harness/brute_force.hpp"
#include "harness/random.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

/// Follows each arc out of a depot, until it is at a depot again.
bool is_routes(const Chosen& g, uint32_t depots) {
  const auto is_depot = [&](size_t v) { return (depots >> v & 1) != 0; };
  uint32_t visited = 0;
  size_t used = 0;
  for (const auto& [home, first] : g.arcs) {
    if (!is_depot(home)) continue;
    if (is_depot(first)) return false;
    size_t here = first;
    for (++used; !is_depot(here); ++used) {
      const auto arc = std::ranges::find(g.arcs, here, &std::pair<size_t, size_t>::first);
      if (arc == g.arcs.end() || (visited >> here & 1) != 0) return false;
      visited |= 1U << here;
      here = arc->second;
    }
    if (here != home) return false;
  }
  return used == g.arcs.size() && visited == (g.vertices & ~depots);
}

TEST_CASE("routes has the solutions of its definition") {
  Random random(22);
  size_t with_several_routes = 0;
  for (int round = 0; round < 40; ++round) {
    const size_t size = random.between(2, 5);
    const uint32_t depots = 1U << random.below(size) | 1U << random.below(size);
    std::vector<std::pair<size_t, size_t>> arcs;
    while (arcs.size() < 9) {
      const std::pair arc(random.below(size), random.below(size));
      arcs.push_back(arc);
      if (random.one_in(2)) arcs.emplace_back(arc.second, arc.first);
    }
    std::vector<std::string> listed;
    listed.reserve(arcs.size());
    for (const auto& [from, to] : arcs)
      listed.push_back(cat("(", from, ", ", to, ", used[", listed.size() + 1, "])"));
    const std::string model =
        cat("var on[0..", size - 1, "], used[1..", arcs.size(), "] :: bool;\n",
            "routes([(v, on[v]) : v in indices(on)], [", join(listed, ", "),
            "], [v : v in indices(on), ", depots, " div 2 ** v mod 2 == 1]);");
    const auto holds = [&](const Row& bits) {
      Chosen g;
      for (size_t v = 0; v < size; ++v) g.vertices |= static_cast<uint32_t>(bits[v]) << v;
      for (size_t a = 0; a < arcs.size(); ++a) {
        if (bits[size + a] == 0) continue;
        if (!g.has(arcs[a].first) || !g.has(arcs[a].second)) return false;
        g.arcs.push_back(arcs[a]);
      }
      if (!is_routes(g, depots)) return false;
      with_several_routes += std::ssize(g.arcs) > std::popcount(g.vertices & ~depots) + 1 ? 1 : 0;
      return true;
    };
    check_solutions(model, assignments_where(std::vector(size + arcs.size(), Row{0, 1}), holds),
                    graph_settings());
  }
  CHECK(with_several_routes > 10);
}

}  // namespace
}  // namespace gsolve::test
