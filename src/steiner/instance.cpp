#include "steiner/instance.hpp"

namespace gsolve::steiner {

std::vector<uint32_t> Instance::terminals() const {
  std::vector<uint32_t> found;
  for (uint32_t vertex = 0; vertex < size(); ++vertex) {
    if (vertices[vertex].is_terminal) found.push_back(vertex);
  }
  return found;
}

Buckets Instance::incidence() const {
  return {size(), [this](auto add) {
            for (auto number = static_cast<uint32_t>(edges.size()); number-- > 0;) {
              add(edges[number].from, number);
              add(edges[number].to, number);
            }
          }};
}

void Instance::remove(const std::vector<uint8_t>& vertex_marks,
                      const std::vector<uint8_t>& edge_marks) {
  Instance rest;
  std::vector<uint32_t> numbers(size(), kNone);
  for (uint32_t vertex = 0; vertex < size(); ++vertex) {
    if (vertex_marks[vertex] != 0) continue;
    numbers[vertex] = rest.size();
    rest.vertices.push_back(vertices[vertex]);
  }
  for (size_t number = 0; number < edges.size(); ++number) {
    const auto [from, to, cost, piece] = edges[number];
    if (edge_marks[number] == 0 && numbers[from] != kNone && numbers[to] != kNone)
      rest.edges.push_back({numbers[from], numbers[to], cost, piece});
  }
  *this = std::move(rest);
}

void Ledger::record(int64_t cost, std::vector<Piece> pieces) {
  if (cost > cutoff_) return;
  cutoff_ = cost - 1;
  std::vector<Piece>& found = news_.emplace();
  while (!pieces.empty()) {
    const Piece piece = pieces.back();
    pieces.pop_back();
    if (piece < first_) {
      found.push_back(piece);
    } else {
      pieces.insert(pieces.end(), {joins_[piece - first_].first, joins_[piece - first_].second});
    }
  }
  work += 4 * found.size();
}

}  // namespace gsolve::steiner
