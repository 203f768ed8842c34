#include "graph/connected/tree_builder.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "support/disjoint_sets.hpp"

namespace gsolve::local {
namespace {

constexpr uint32_t kNone = UINT32_MAX;

using Entry = std::pair<double, uint32_t>;
using LeastFirst = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

std::vector<bool> marks(size_t size, std::span<const uint32_t> members) {
  std::vector<bool> is_member(size);
  for (const uint32_t member : members) is_member[member] = true;
  return is_member;
}

}  // namespace

TreeBuilder::TreeBuilder(const WeightedGraph& weighted)
    : weighted_(weighted), graph_(weighted.graph), incident_(graph_.size()) {
  for (uint32_t edge = 0; edge < graph_.edges.size(); ++edge) {
    incident_[graph_.edges[edge].from].push_back(edge);
    incident_[graph_.edges[edge].to].push_back(edge);
  }
}

std::optional<Choice> TreeBuilder::grow(uint32_t start, const std::vector<bool>& is_target,
                                        const Prices& prices) {
  std::vector<double> distances(graph_.size(), INFINITY);
  std::vector<uint32_t> ways_in(graph_.size(), kNone);
  std::vector<bool> is_in(graph_.size());
  Choice tree;
  LeastFirst queue;
  auto left = std::count(is_target.begin(), is_target.end(), true);
  const auto join = [&](uint32_t vertex) {
    is_in[vertex] = true;
    tree.vertices.push_back(vertex);
    queue.emplace(distances[vertex] = 0, vertex);
    if (is_target[vertex]) --left;
  };
  join(start);
  while (left > 0 && !queue.empty()) {
    const auto [distance, vertex] = queue.top();
    queue.pop();
    steps_ += 4;
    if (distance > distances[vertex]) continue;
    if (is_target[vertex] && !is_in[vertex]) {
      for (uint32_t at = vertex; !is_in[at]; at = graph_.edges[ways_in[at]].other(at)) {
        join(at);
        tree.edges.push_back(ways_in[at]);
      }
      continue;
    }
    for (const uint32_t edge : incident_[vertex]) {
      const uint32_t other = graph_.edges[edge].other(vertex);
      const double further = distance + std::max(prices.edges[edge] + prices.vertices[other], 0.0);
      if (further >= distances[other]) continue;
      ways_in[other] = edge;
      queue.emplace(distances[other] = further, other);
    }
    steps_ += incident_[vertex].size() / 2;
  }
  for (uint32_t vertex = 0; vertex < graph_.size(); ++vertex) {
    if (weighted_.is_forced(vertex) && !is_in[vertex]) return {};
  }
  return tree;
}

void TreeBuilder::span(Choice& choice, const Prices& prices) {
  const std::vector<bool> is_in = marks(graph_.size(), choice.vertices);
  const std::vector<bool> was_chosen = marks(graph_.edges.size(), choice.edges);
  std::vector<uint32_t> edges = std::move(choice.edges);
  for (const uint32_t vertex : choice.vertices) {
    for (const uint32_t edge : incident_[vertex]) {
      if (graph_.edges[edge].from == vertex && is_in[graph_.edges[edge].to] && !was_chosen[edge])
        edges.push_back(edge);
    }
    steps_ += incident_[vertex].size() / 2;
  }
  std::ranges::stable_sort(edges, {}, [&](uint32_t edge) {
    return is_forced_edge(edge) ? -INFINITY : prices.edges[edge];
  });
  steps_ += 6 * edges.size();
  DisjointSets groups(graph_.size());
  std::erase_if(edges, [&](uint32_t edge) {
    return !groups.unite(graph_.edges[edge].from, graph_.edges[edge].to);
  });
  choice.edges = std::move(edges);
}

TreeBuilder::Rooted TreeBuilder::rooted(const Choice& tree) {
  const std::vector<bool> is_chosen = marks(graph_.edges.size(), tree.edges);
  const auto forced =
      std::ranges::find_if(tree.vertices, [this](uint32_t v) { return weighted_.is_forced(v); });
  Rooted result{{forced != tree.vertices.end() ? *forced : tree.vertices[0]},
                std::vector(graph_.size(), kNone)};
  for (size_t i = 0; i < result.order.size(); ++i) {
    const uint32_t vertex = result.order[i];
    for (const uint32_t edge : incident_[vertex]) {
      if (is_chosen[edge] && edge != result.ways_up[vertex])
        result.ways_up[result.order.emplace_back(graph_.edges[edge].other(vertex))] = edge;
    }
    steps_ += 2 + incident_[vertex].size() / 4;
  }
  return result;
}

void TreeBuilder::prune(Choice& tree, const Prices& prices) {
  const auto [order, ways_up] = rooted(tree);
  // By vertex: the price of the best subtree under it.
  std::vector<double> best(graph_.size());
  std::vector<bool> is_kept(graph_.size());
  uint32_t top = order.back();
  for (size_t i = order.size(); i-- > 0;) {
    const uint32_t vertex = order[i];
    best[vertex] += weighted_.is_forced(vertex) ? -INFINITY : prices.vertices[vertex];
    if (best[vertex] <= best[top]) top = vertex;
    if (i == 0) break;
    const double branch = best[vertex] + prices.edges[ways_up[vertex]];
    is_kept[vertex] = branch < 0;
    if (branch < 0) best[graph_.edges[ways_up[vertex]].other(vertex)] += branch;
  }
  tree = {{top}, {}};
  std::vector<bool> is_in = marks(graph_.size(), tree.vertices);
  for (const uint32_t vertex : order) {
    if (!is_kept[vertex] || !is_in[graph_.edges[ways_up[vertex]].other(vertex)]) continue;
    is_in[vertex] = true;
    tree.vertices.push_back(vertex);
    tree.edges.push_back(ways_up[vertex]);
  }
}

void TreeBuilder::trim(Choice& tree) {
  int64_t load = weighted_.loads.of(tree);
  if (weighted_.fits(load)) return;
  const Rooted shape = rooted(tree);
  const auto parent = [&](uint32_t vertex) {
    return graph_.edges[shape.ways_up[vertex]].other(vertex);
  };
  const auto weight = [&](const Weights& weights, uint32_t leaf) {
    return weights.vertices[leaf] + weights.edges[shape.ways_up[leaf]];
  };
  std::vector<uint32_t> children(graph_.size());
  for (const uint32_t vertex : std::span(shape.order).subspan(1)) ++children[parent(vertex)];
  LeastFirst leaves;
  const auto consider = [&](uint32_t vertex) {
    if (children[vertex] > 0 || vertex == shape.order[0] || weighted_.is_forced(vertex)) return;
    const auto freed = static_cast<double>(std::max<int64_t>(weight(weighted_.loads, vertex), 0));
    leaves.emplace(-static_cast<double>(weight(weighted_.costs, vertex)) / (freed + 0.5), vertex);
  };
  std::ranges::for_each(shape.order, consider);
  std::vector<bool> is_cut(graph_.size());
  while (!weighted_.fits(load) && !leaves.empty()) {
    const uint32_t leaf = leaves.top().second;
    leaves.pop();
    is_cut[leaf] = true;
    load -= weight(weighted_.loads, leaf);
    --children[parent(leaf)];
    consider(parent(leaf));
  }
  std::erase_if(tree.vertices, [&](uint32_t vertex) { return is_cut[vertex]; });
  std::erase_if(tree.edges, [&](uint32_t edge) {
    return is_cut[graph_.edges[edge].from] || is_cut[graph_.edges[edge].to];
  });
}

void TreeBuilder::add_spare_edges(Choice& tree) {
  const std::vector<bool> is_in = marks(graph_.size(), tree.vertices);
  const std::vector<bool> is_chosen = marks(graph_.edges.size(), tree.edges);
  int64_t load = weighted_.loads.of(tree);
  for (uint32_t edge = 0; edge < graph_.edges.size(); ++edge) {
    const bool pays =
        weighted_.costs.edges[edge] < 0 && weighted_.fits(load + weighted_.loads.edges[edge]);
    if ((pays || is_forced_edge(edge)) && !is_chosen[edge] && is_in[graph_.edges[edge].from] &&
        is_in[graph_.edges[edge].to]) {
      tree.edges.push_back(edge);
      load += weighted_.loads.edges[edge];
    }
  }
  steps_ += graph_.edges.size() / 4;
}

}  // namespace gsolve::local
