#include "local/heuristic.hpp"

namespace gsolve::local {

std::unique_ptr<Heuristic> make_heuristic(const Terrain& terrain, uint32_t seed,
                                          const Budget& budget) {
  // Sums of the weights, and of the price of a missing edge, must fit in 64 bits.
  constexpr uint32_t kMostCycleVertices = 1 << 15;
  constexpr size_t kMostTreeEdges = 1 << 21;
  const relax::Graph& graph = terrain.graph;
  if (graph.edges.empty()) return nullptr;
  if (ir::is_cycle(graph.shape)) {
    if (graph.size() > kMostCycleVertices) return nullptr;
    return graph.forced().size() == graph.size() ? make_tour_search(terrain, seed, budget)
                                                 : make_route_search(terrain, seed, budget);
  }
  const bool is_searchable =
      ir::is_undirected(graph.shape) && graph.size() + graph.edges.size() <= kMostTreeEdges;
  return is_searchable ? make_tree_search(terrain, seed, budget) : nullptr;
}

}  // namespace gsolve::local
