#include "relax/linear_model.hpp"

namespace gsolve::relax {

std::vector<uint32_t> Graph::forced() const {
  std::vector<uint32_t> found;
  for (uint32_t vertex = 0; vertex < size(); ++vertex) {
    if (vertices[vertex] == kOne) found.push_back(vertex);
  }
  return found;
}

Column LinearModel::add_column(Quantity quantity, Range range) {
  quantities.push_back(quantity);
  bounds.push_back(range);
  return size() - 1;
}

std::vector<Column> LinearModel::decisive_bits() const {
  std::vector<bool> is_in_graph(size());
  for (const Graph& graph : graphs) {
    for (const Bit vertex : graph.vertices) is_in_graph[vertex.column] = true;
    for (const Edge& edge : graph.edges) is_in_graph[edge.chosen.column] = true;
  }
  std::vector<Column> found;
  for (Column column = 1; column < size(); ++column) {
    if ((is_in_graph[column] || cost.weights[column] != 0) && bounds[column] == Range{0, 1})
      found.push_back(column);
  }
  return found;
}

}  // namespace gsolve::relax
