#include "graph/cycle/support.hpp"

#include <algorithm>

namespace gsolve::lp {

void Support::combine_edges() {
  for (Edge& edge : edges) {
    if (edge.from > edge.to) std::swap(edge.from, edge.to);
  }
  const auto ends = [](const Edge& edge) { return uint64_t{edge.from} << 32 | edge.to; };
  std::ranges::sort(edges, {}, ends);
  size_t kept = 0;
  for (const Edge& edge : edges) {
    if (kept > 0 && ends(edges[kept - 1]) == ends(edge)) {
      edges[kept - 1].value += edge.value;
    } else if (edge.from != edge.to) {
      edges[kept++] = edge;
    }
  }
  edges.resize(kept);
}

Support Support::contracted(DisjointSets& groups) const {
  Support result;
  std::vector<uint32_t> numbers(size(), UINT32_MAX);
  for (uint32_t node = 0; node < size(); ++node) {
    uint32_t& number = numbers[groups.find(node)];
    if (number == UINT32_MAX) {
      number = result.size();
      result.members.emplace_back();
      result.levels.push_back(levels[node]);
    }
    Vertices& group = result.members[number];
    const size_t first = group.size();
    group.insert(group.end(), members[node].begin(), members[node].end());
    if (levels[node] > result.levels[number]) {
      result.levels[number] = levels[node];
      std::swap(group[0], group[first]);
    }
  }
  for (const auto& [from, to, value] : edges) {
    if (groups.find(from) != groups.find(to))
      result.edges.push_back({numbers[groups.find(from)], numbers[groups.find(to)], value});
  }
  result.combine_edges();
  return result;
}

Vertices Support::vertices_of(std::span<const uint32_t> nodes) const {
  const uint32_t highest =
      std::ranges::max(nodes, {}, [this](uint32_t node) { return levels[node]; });
  Vertices vertices = members[highest];
  for (const uint32_t node : nodes) {
    if (node != highest)
      vertices.insert(vertices.end(), members[node].begin(), members[node].end());
  }
  return vertices;
}

std::vector<double> Support::degrees() const {
  std::vector<double> sums(size());
  for (const Edge& edge : edges) {
    sums[edge.from] += edge.value;
    sums[edge.to] += edge.value;
  }
  return sums;
}

std::vector<std::vector<uint32_t>> Support::incidence() const {
  std::vector<std::vector<uint32_t>> lists(size());
  for (uint32_t edge = 0; edge < edges.size(); ++edge) {
    lists[edges[edge].from].push_back(edge);
    lists[edges[edge].to].push_back(edge);
  }
  return lists;
}

}  // namespace gsolve::lp
