#include "steiner/primal.hpp"

#include <algorithm>
#include <queue>
#include <utility>

#include "support/arithmetic.hpp"

namespace gsolve::steiner {
namespace {

using LeastFirst = std::priority_queue<std::pair<int64_t, uint32_t>,
                                       std::vector<std::pair<int64_t, uint32_t>>, std::greater<>>;

class Builder {
 public:
  Builder(const Instance& instance, Ledger& ledger)
      : instance_(instance),
        ledger_(ledger),
        incident_(instance.incidence()),
        ways_up_(instance.size()) {}

  /// Joins the nearest terminal or prize among the usable vertices, until none is left.
  void grow(uint32_t start, const std::vector<uint8_t>& is_usable) {
    std::vector<int64_t> distances(instance_.size(), kFar);
    is_in_.assign(instance_.size(), 0);
    LeastFirst queue;
    const auto take = [&](uint32_t vertex) {
      is_in_[vertex] = 1, queue.emplace(distances[vertex] = 0, vertex);
    };
    for (take(start); !queue.empty();) {
      const auto [distance, vertex] = queue.top();
      queue.pop();
      if (distance > distances[vertex]) continue;
      if (is_in_[vertex] == 0 && instance_.vertices[vertex].may_be_leaf()) {
        for (uint32_t at = vertex; is_in_[at] == 0; at = instance_.edges[ways_up_[at]].other(at))
          take(at);
        continue;
      }
      for_each_edge(vertex, [&, from = distance](uint32_t edge, uint32_t next) {
        const Vertex& own = instance_.vertices[next];
        const int64_t further =
            from + instance_.edges[edge].cost + (own.may_be_leaf() ? 0 : own.cost);
        if (is_usable[next] == 0 || further >= distances[next]) return;
        ways_up_[next] = edge;
        queue.emplace(distances[next] = further, next);
      });
    }
  }

  /// Prim's algorithm. Of equal edges, those from the vertices that are wanted go first, so that
  /// the others become leaves.
  void span(uint32_t start) {
    std::vector<int64_t> keys(instance_.size(), INT64_MAX);
    order_.clear();
    LeastFirst queue;
    for (queue.emplace(0, start); !queue.empty();) {
      const uint32_t vertex = queue.top().second;
      queue.pop();
      if (std::exchange(keys[vertex], -1) == -1) continue;
      order_.push_back(vertex);
      for_each_edge(vertex, [&](uint32_t edge, uint32_t next) {
        const int64_t key = 4 * instance_.edges[edge].cost +
                            (instance_.vertices[vertex].may_be_leaf() ? 0 : 1) +
                            (instance_.vertices[next].may_be_leaf() ? 0 : 2);
        if (is_in_[next] == 0 || key >= keys[next]) return;
        ways_up_[next] = edge;
        queue.emplace(keys[next] = key, next);
      });
    }
  }

  /// Keeps the best subtree, and returns its cost. That is kFar if it lacks a terminal.
  int64_t prune() {
    std::vector<int64_t> costs(instance_.size());
    std::vector<uint32_t> terminals(instance_.size());
    const size_t needed = instance_.terminals().size();
    uint32_t top = kNone;
    for (size_t i = order_.size(); i-- > 0;) {
      const uint32_t vertex = order_[i];
      costs[vertex] += instance_.vertices[vertex].cost;
      terminals[vertex] += instance_.vertices[vertex].is_terminal ? 1 : 0;
      if (terminals[vertex] == needed && (top == kNone || costs[vertex] < costs[top])) top = vertex;
      if (i == 0) break;
      const int64_t branch = costs[vertex] + instance_.edges[ways_up_[vertex]].cost;
      is_in_[vertex] = branch < 0 || terminals[vertex] > 0 ? 1 : 0;
      if (is_in_[vertex] != 0)
        costs[parent_of(vertex)] += branch, terminals[parent_of(vertex)] += terminals[vertex];
    }
    if (top == kNone) return kFar;
    for (const uint32_t vertex : order_)
      is_in_[vertex] = vertex == top || (vertex != order_[0] && is_in_[vertex] != 0 &&
                                         is_in_[parent_of(vertex)] != 0)
                           ? 1
                           : 0;
    std::erase_if(order_, [this](uint32_t vertex) { return is_in_[vertex] == 0; });
    ledger_.work += 6 * instance_.size();
    return costs[top];
  }

  std::vector<uint32_t> report(int64_t cost) {
    std::vector<uint32_t> degrees(instance_.size());
    std::vector<Piece> pieces;
    for (const uint32_t vertex : order_) {
      pieces.push_back(instance_.vertices[vertex].piece);
      if (vertex == order_[0]) continue;
      pieces.push_back(instance_.edges[ways_up_[vertex]].piece);
      ++degrees[vertex];
      ++degrees[parent_of(vertex)];
    }
    ledger_.record(cost, std::move(pieces));
    return degrees;
  }

  uint32_t top() const { return order_[0]; }

 private:
  uint32_t parent_of(uint32_t vertex) const {
    return instance_.edges[ways_up_[vertex]].other(vertex);
  }

  template <typename Visit>
  void for_each_edge(uint32_t vertex, Visit visit) {
    ledger_.work += 20 + 4 * incident_[vertex].size();
    for (const uint32_t edge : incident_[vertex]) visit(edge, instance_.edges[edge].other(vertex));
  }

  const Instance& instance_;
  Ledger& ledger_;
  Buckets incident_;
  std::vector<uint8_t> is_in_;
  /// The tree, with each vertex after its parent, and by vertex the edge to that.
  std::vector<uint32_t> order_;
  std::vector<uint32_t> ways_up_;
};

}  // namespace

std::vector<uint32_t> build_tree(const Instance& instance, const Ascent& ascent, Ledger& ledger) {
  Builder builder(instance, ledger);
  builder.grow(ascent.start(), ascent.support());
  builder.span(ascent.start());
  int64_t cost = builder.prune();
  for (int64_t before = kFar; cost < before;) {
    builder.span(builder.top());
    before = std::exchange(cost, builder.prune());
  }
  return builder.report(cost);
}

}  // namespace gsolve::steiner
