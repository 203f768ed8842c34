#include "graph/common/reach.hpp"

#include <algorithm>
#include <utility>

#include "support/buckets.hpp"

namespace gsolve::presolve {
namespace {

/// By vertex: whether edges that may be chosen lead to it from the root, by way of at most `room`
/// open vertices.
std::vector<uint8_t> reach(const Domains& domains, const ir::Subgraph& subgraph, uint32_t root,
                           bool is_against, int64_t room) {
  const Buckets steps(subgraph.vertices.size(), [&](auto add) {
    for (const auto& [from, to, chosen] : subgraph.edges) {
      if (domains.is_false(subgraph.vertices[from]) || domains.is_false(subgraph.vertices[to]) ||
          (!subgraph.induced && domains.is_false(chosen)))
        continue;
      if (!is_against) add(from, to);
      if (is_against || !subgraph.shape->is_directed) add(to, from);
    }
  });
  std::vector<uint8_t> is_reached(subgraph.vertices.size());
  is_reached[root] = 1;
  for (std::vector<uint32_t> layer{root}, next; !layer.empty(); layer.swap(next), --room) {
    while (!layer.empty()) {
      const uint32_t from = layer.back();
      layer.pop_back();
      for (const uint32_t to : steps[from]) {
        const bool is_free = domains.is_true(subgraph.vertices[to]);
        if ((is_free || room > 0) && std::exchange(is_reached[to], 1) == 0)
          (is_free ? layer : next).push_back(to);
      }
    }
  }
  return is_reached;
}

}  // namespace

void drop_unreachable(Domains& domains, const ir::Subgraph& subgraph, int64_t room) {
  const std::vector<Term>& vertices = subgraph.vertices;
  const auto root = std::ranges::find_if(vertices, [&](Term v) { return domains.is_true(v); });
  if (root == vertices.end()) return;
  for (int way = 0; way < (subgraph.shape->is_directed ? 2 : 1); ++way) {
    const std::vector<uint8_t> is_reached =
        reach(domains, subgraph, root - vertices.begin(), way == 1, room);
    for (size_t vertex = 0; vertex < vertices.size(); ++vertex) {
      if (is_reached[vertex] == 0) domains.require(~vertices[vertex]);
    }
  }
}

}  // namespace gsolve::presolve
