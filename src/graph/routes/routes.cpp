#include "graph/routes/routes.hpp"

#include "graph/common/check.hpp"

namespace gsolve::graph {
namespace {

bool is_routes(const ir::Chosen& chosen) {
  const uint32_t depots = chosen.subgraph.depots;
  const size_t size = chosen.subgraph.vertices.size();
  std::vector<std::array<uint32_t, 2>> degrees(size);
  std::vector<uint32_t> next(size);
  for (const ir::Edge& arc : chosen.edges) {
    ++degrees[arc.from][0];
    ++degrees[arc.to][1];
    next[arc.from] = arc.to;
  }
  size_t stops = 0;
  for (const uint32_t vertex : chosen.vertices) {
    if (vertex < depots) continue;
    if (degrees[vertex] != std::array{1U, 1U}) return false;
    ++stops;
  }
  for (const ir::Edge& arc : chosen.edges) {
    if (arc.from >= depots) continue;
    uint32_t at = arc.to;
    for (; at >= depots; at = next[at]) --stops;
    if (at != arc.from) return false;
  }
  return stops == 0;
}

}  // namespace

const ir::Shape kRoutes{.is_directed = true,
                        .allows_loops = false,
                        .holds = is_routes,
                        .encode = encode::encode_routes};

}  // namespace gsolve::graph
