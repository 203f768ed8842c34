#include "graph/common/components.hpp"

#include <numeric>

namespace gsolve::encode {

Components Components::of_model(const Formula& formula, const Network& network) {
  return {
      network, [&](uint32_t vertex) { return formula.value(network.vertices[vertex]); },
      [&](uint32_t edge) { return network.induced || formula.value(network.edges[edge].chosen); }};
}

Components Components::strong(const Formula& formula, const Network& network) {
  // Kosaraju's method: order the vertices by a depth-first search, then gather against the arcs.
  std::vector<uint32_t> finished;
  std::vector<uint8_t> is_seen(network.size());
  std::vector<std::pair<uint32_t, uint32_t>> stack;
  const auto enter = [&](uint32_t vertex) {
    if (is_seen[vertex] != 0 || !formula.value(network.vertices[vertex])) return;
    is_seen[vertex] = 1;
    stack.emplace_back(vertex, 0);
  };
  for (uint32_t seed = 0; seed < network.size(); ++seed) {
    for (enter(seed); !stack.empty();) {
      const uint32_t vertex = stack.back().first;
      const uint32_t next = stack.back().second++;
      if (next == network.incident(vertex).size()) {
        finished.push_back(vertex);
        stack.pop_back();
      } else if (const Edge& arc = network.edges[network.incident(vertex)[next]];
                 formula.value(arc.chosen)) {
        enter(arc.to);
      }
    }
  }
  Components components(network.size());
  for (auto seed = finished.rbegin(); seed != finished.rend(); ++seed) {
    components.grow(network, *seed, [&](uint32_t edge, uint32_t next) {
      return network.edges[edge].from == next && formula.value(network.edges[edge].chosen);
    });
  }
  return components;
}

}  // namespace gsolve::encode
