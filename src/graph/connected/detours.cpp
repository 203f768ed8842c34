#include <algorithm>
#include <queue>

#include "graph/connected/arborescence.hpp"

namespace gsolve::lp {
namespace {

struct Step {
  uint32_t to;
  Wide extra;
};

/// From the nearest start. A distance of more than `room` is given as `room + 1`.
std::vector<Wide> distances_from(const std::vector<uint32_t>& starts,
                                 const std::vector<std::vector<Step>>& steps, Wide room) {
  std::vector<Wide> distances(steps.size(), room + 1);
  using Visit = std::pair<Wide, uint32_t>;
  std::priority_queue<Visit, std::vector<Visit>, std::greater<>> queue;
  for (const uint32_t start : starts) queue.emplace(distances[start] = 0, start);
  while (!queue.empty()) {
    const auto [distance, vertex] = queue.top();
    queue.pop();
    if (distance > distances[vertex]) continue;
    for (const auto [to, extra] : steps[vertex]) {
      if (distance + extra < distances[to]) queue.emplace(distances[to] = distance + extra, to);
    }
  }
  return distances;
}

}  // namespace

void rule_out_detours(const Arborescence& tree, Narrowing& narrowing) {
  const auto is_out = [&](Column column) { return narrowing.bounds[column].hi == 0; };
  const auto extra_of = [&](Column column) {
    return narrowing.bounds[column].is_fixed() ? 0
                                               : std::max<Wide>(narrowing.reduced_costs[column], 0);
  };
  // A vertex's column is counted only where it is known to stand for that vertex alone.
  const auto extra = [&](const Arborescence::Arc& arc) {
    return extra_of(arc.column) +
           (tree.is_inner[arc.to] ? extra_of(tree.vertices[arc.to].column) : 0);
  };
  std::vector<std::vector<Step>> forward(tree.vertices.size());
  std::vector<std::vector<Step>> backward(tree.vertices.size());
  for (const Arborescence::Arc& arc : tree.arcs) {
    if (is_out(arc.column)) continue;
    forward[arc.from].push_back({arc.to, extra(arc)});
    backward[arc.to].push_back({arc.from, extra(arc)});
  }
  std::vector<uint32_t> leaves;
  for (uint32_t vertex = 0; vertex < tree.vertices.size(); ++vertex) {
    if (!tree.is_inner[vertex] && vertex != tree.root) leaves.push_back(vertex);
  }
  const std::vector<Wide> before = distances_from({tree.root}, forward, narrowing.room);
  const std::vector<Wide> after = distances_from(leaves, backward, narrowing.room);
  for (const Arborescence::Arc& arc : tree.arcs) {
    // The vertex that an added root enters may be the whole tree.
    const Wide onward = tree.is_root_added && arc.from == tree.root ? 0 : after[arc.to];
    if (!is_out(arc.column) && before[arc.from] + extra(arc) + onward > narrowing.room)
      narrowing.zeros.push_back(arc.column);
  }
  narrowing.work += 60 * tree.arcs.size();
}

}  // namespace gsolve::lp
