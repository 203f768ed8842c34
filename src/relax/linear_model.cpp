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

}  // namespace gsolve::relax
