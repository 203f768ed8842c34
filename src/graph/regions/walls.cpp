#include "graph/common/components.hpp"
#include "graph/common/flood.hpp"
#include "graph/regions/clauses.hpp"

namespace gsolve::encode {

bool cut_loose_walls(Formula& formula, const Regions& network, const Components& regions) {
  // Each search may cover a whole region, so a round cuts only as many as a few passes pay for.
  int64_t steps_left = 20 * int64_t{network.size()};
  Flood flood(network);
  bool has_cut = false;
  for (uint32_t wall = 0; wall < network.edges.size() && steps_left > 0; ++wall) {
    const auto [start, goal, is_open] = network.edges[wall];
    if (formula.value(is_open) || regions.label(start) == Components::kNone ||
        regions.label(start) != regions.label(goal))
      continue;
    for (flood.start({&start, 1}); !flood.has(goal); --steps_left)
      flood.spread([&](const Edge& edge, uint32_t /*next*/) { return formula.value(edge.chosen); });
    std::vector<Lit> clause{is_open};
    for (uint32_t at = goal; at != start; at = flood.way_in(at)->other(at))
      clause.push_back(~flood.way_in(at)->chosen);
    formula.add(clause);
    has_cut = true;
  }
  return has_cut;
}

}  // namespace gsolve::encode
