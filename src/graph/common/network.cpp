#include "graph/common/network.hpp"

#include <numeric>
#include <utility>

namespace gsolve::encode {

Network::Network(std::vector<Lit> vertex_lits, std::vector<Edge> edge_list, bool has_arcs,
                 bool is_induced)
    : vertices(std::move(vertex_lits)),
      edges(std::move(edge_list)),
      is_directed(has_arcs),
      induced(is_induced),
      first_(vertices.size() + 1),
      incident_(2 * edges.size()) {
  for (const Edge& edge : edges) {
    ++first_[edge.from];
    ++first_[edge.to];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  for (auto i = static_cast<uint32_t>(edges.size()); i-- > 0;) {
    incident_[--first_[edges[i].from]] = i;
    incident_[--first_[edges[i].to]] = i;
  }
}

std::vector<uint32_t> Network::forced(const Formula& formula) const {
  std::vector<uint32_t> found;
  for (uint32_t vertex = 0; vertex < size(); ++vertex) {
    if (formula.is_true(vertices[vertex])) found.push_back(vertex);
  }
  return found;
}

}  // namespace gsolve::encode
