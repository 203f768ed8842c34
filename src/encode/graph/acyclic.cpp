#include "encode/graph/acyclic.hpp"

#include "encode/graph/components.hpp"

namespace gsolve::encode {

bool cut_cycles(Formula& formula, const Network& network) {
  const Components components = Components::strong(formula, network);
  constexpr uint32_t kNone = Components::kNone;
  std::vector<uint32_t> searched_from(network.size(), kNone);
  std::vector<uint32_t> arrival(network.size());
  std::vector<uint8_t> is_covered(network.size());
  std::vector<uint32_t> queue;
  std::vector<Lit> clause;
  for (const uint32_t start : components.members()) {
    if (is_covered[start] != 0 || components.members(components.label(start)).size() == 1) continue;
    formula.budget().poll();
    // A breadth-first search inside the component finds a shortest way back.
    queue.assign(1, start);
    for (size_t i = 0; searched_from[start] != start; ++i) {
      for (const uint32_t edge : network.incident(queue[i])) {
        const auto& [from, to, chosen] = network.edges[edge];
        if (from != queue[i] || searched_from[to] == start || !formula.value(chosen) ||
            components.label(to) != components.label(start)) {
          continue;
        }
        searched_from[to] = start;
        arrival[to] = edge;
        queue.push_back(to);
      }
    }
    clause.clear();
    for (uint32_t at = start; at != start || clause.empty(); at = network.edges[arrival[at]].from) {
      is_covered[at] = 1;
      clause.push_back(~network.edges[arrival[at]].chosen);
    }
    formula.add(clause);
  }
  return !clause.empty();
}

}  // namespace gsolve::encode
