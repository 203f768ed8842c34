#include "hamilton/graph.hpp"

#include <algorithm>

namespace gsolve::hamilton {

Buckets Graph::incidence() const {
  return {size, [this](auto add) {
            for (auto number = static_cast<uint32_t>(edges.size()); number-- > 0;) {
              add(edges[number].from, number);
              add(edges[number].to, number);
            }
          }};
}

void merge_twins(std::vector<Edge>& edges) {
  const auto ends = [](const Edge& edge) { return uint64_t{edge.from} << 32 | edge.to; };
  if (!std::ranges::is_sorted(edges, {}, ends)) std::ranges::sort(edges, {}, ends);
  size_t kept = 0;
  for (const Edge& edge : edges) {
    if (kept > 0 && ends(edges[kept - 1]) == ends(edge)) {
      edges[kept - 1].is_required |= edge.is_required;
    } else {
      edges[kept++] = edge;
    }
  }
  edges.resize(kept);
}

Graph undirected(const Graph& graph) {
  std::vector<uint32_t> ways_out(graph.size);
  std::vector<uint32_t> ways_in(graph.size);
  for (const Edge& arc : graph.edges) ++ways_out[arc.from], ++ways_in[arc.to];
  const Buckets by_lesser(graph.size, [&](auto add) {
    for (uint32_t number = 0; number < graph.edges.size(); ++number)
      add(std::min(graph.edges[number].from, graph.edges[number].to), number);
  });
  Graph result{graph.size, {}};
  std::vector<Edge> own;
  for (Vertex vertex = 0; vertex < graph.size; ++vertex, own.clear()) {
    for (const uint32_t number : by_lesser[vertex]) {
      const Edge& arc = graph.edges[number];
      const bool is_only_way =
          graph.is_directed && (ways_out[arc.from] == 1 || ways_in[arc.to] == 1);
      own.push_back({vertex, arc.other(vertex), arc.is_required || is_only_way});
    }
    merge_twins(own);
    result.edges.insert(result.edges.end(), own.begin(), own.end());
  }
  return result;
}

bool propagate_degrees(Graph& graph) {
  const Buckets incident = graph.incidence();
  std::vector<uint32_t> live(graph.size);
  std::vector<uint32_t> required(graph.size);
  std::vector<bool> is_dropped(graph.edges.size());
  for (const Edge& edge : graph.edges) {
    for (const Vertex end : {edge.from, edge.to})
      ++live[end], required[end] += edge.is_required ? 1 : 0;
  }
  std::vector<Vertex> pending(graph.size);
  std::iota(pending.begin(), pending.end(), 0);
  while (!pending.empty()) {
    const Vertex vertex = pending.back();
    pending.pop_back();
    if (live[vertex] < 2 || required[vertex] > 2) return false;
    const bool is_full = required[vertex] == 2;
    if (is_full == (live[vertex] == 2)) continue;
    for (const uint32_t number : incident[vertex]) {
      Edge& edge = graph.edges[number];
      if (edge.is_required || is_dropped[number]) continue;
      is_dropped[number] = is_full;
      edge.is_required = !is_full;
      for (const Vertex end : {edge.from, edge.to}) is_full ? --live[end] : ++required[end];
      pending.push_back(edge.other(vertex));
    }
  }
  std::erase_if(graph.edges,
                [&](const Edge& edge) { return is_dropped[&edge - graph.edges.data()]; });
  return true;
}

std::vector<Vertex> walk(const Graph& graph, const Cycle& cycle) {
  // The xor of a vertex's two neighbours leads from either to the other.
  std::vector<Vertex> both(graph.size);
  for (const uint32_t number : cycle) {
    both[graph.edges[number].from] ^= graph.edges[number].to;
    both[graph.edges[number].to] ^= graph.edges[number].from;
  }
  std::vector<Vertex> order{graph.edges[cycle[0]].from, graph.edges[cycle[0]].to};
  while (order.size() < graph.size) order.push_back(both[order.back()] ^ order[order.size() - 2]);
  return order;
}

}  // namespace gsolve::hamilton
