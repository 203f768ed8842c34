#include "graph/common/components.hpp"
#include "graph/regions/clauses.hpp"

namespace gsolve::encode {

bool cut_loose_walls(Formula& formula, const Regions& network, const Components& regions) {
  // Each search may cover a whole region, so a round cuts only as many as a few passes pay for.
  int64_t steps_left = 20 * int64_t{network.size()};
  std::vector<uint32_t> searched_for(network.size(), Components::kNone);
  std::vector<uint32_t> way_in(network.size());
  bool has_cut = false;
  for (uint32_t wall = 0; wall < network.edges.size() && steps_left > 0; ++wall) {
    const auto [start, goal, is_open] = network.edges[wall];
    if (formula.value(is_open) || regions.label(start) == Components::kNone ||
        regions.label(start) != regions.label(goal))
      continue;
    std::vector<uint32_t> queue{start};
    searched_for[start] = wall;
    for (size_t i = 0; searched_for[goal] != wall; ++i, --steps_left) {
      for (const uint32_t edge : network.incident(queue[i])) {
        const uint32_t next = network.edges[edge].other(queue[i]);
        if (searched_for[next] == wall || !formula.value(network.edges[edge].chosen)) continue;
        searched_for[next] = wall;
        way_in[next] = edge;
        queue.push_back(next);
      }
    }
    std::vector<Lit> clause{is_open};
    for (uint32_t at = goal; at != start; at = network.edges[way_in[at]].other(at))
      clause.push_back(~network.edges[way_in[at]].chosen);
    formula.add(clause);
    has_cut = true;
  }
  return has_cut;
}

}  // namespace gsolve::encode
