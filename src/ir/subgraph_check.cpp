#include <algorithm>
#include <utility>

#include "ir/valuation.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::ir {
namespace {

/// Chosen arcs, as one linked list for each vertex.
class Arcs {
 public:
  explicit Arcs(size_t vertices) : first_(vertices, kNone), in_(vertices), out_(vertices) {}

  void add(uint32_t from, uint32_t to) {
    arcs_.push_back({to, std::exchange(first_[from], arcs_.size())});
    ++out_[from];
    ++in_[to];
  }

  size_t size() const { return arcs_.size(); }

  bool has_degree(uint32_t vertex, uint32_t degree) const {
    return in_[vertex] == degree && out_[vertex] == degree;
  }

  size_t count_reachable(uint32_t start) const {
    std::vector<uint32_t> waiting(first_.size(), 1);
    waiting[start] = 0;
    return count_released({start}, std::move(waiting));
  }

  /// The number of vertices that no directed cycle leads to.
  size_t count_sortable() const {
    std::vector<uint32_t> sources;
    for (uint32_t vertex = 0; vertex < in_.size(); ++vertex) {
      if (in_[vertex] == 0) sources.push_back(vertex);
    }
    return count_released(std::move(sources), in_);
  }

 private:
  /// A vertex joins the queue once it has been reached `waiting[vertex]` times.
  size_t count_released(std::vector<uint32_t> queue, std::vector<uint32_t> waiting) const {
    for (size_t i = 0; i < queue.size(); ++i) {
      for (uint32_t arc = first_[queue[i]]; arc != kNone; arc = arcs_[arc].next) {
        const uint32_t head = arcs_[arc].head;
        if (waiting[head] > 0 && --waiting[head] == 0) queue.push_back(head);
      }
    }
    return queue.size();
  }

  static constexpr uint32_t kNone = UINT32_MAX;
  struct Arc {
    uint32_t head;
    uint32_t next;
  };
  std::vector<Arc> arcs_;
  std::vector<uint32_t> first_;
  std::vector<uint32_t> in_;
  std::vector<uint32_t> out_;
};

bool has_right_regions(const Valuation& valuation, const Subgraph& subgraph) {
  const auto is_in = [&](uint32_t vertex) { return valuation[subgraph.vertices[vertex]] == 1; };
  const auto count = static_cast<uint32_t>(subgraph.vertices.size());
  DisjointSets pieces(count);
  for (const auto& [from, to, chosen] : subgraph.edges) {
    if (valuation[chosen] == 0) continue;
    if (!is_in(from) || !is_in(to)) return false;
    pieces.unite(from, to);
  }
  std::vector<int64_t> sizes(count);
  for (uint32_t vertex = 0; vertex < count; ++vertex) sizes[pieces.find(vertex)] += is_in(vertex);
  for (uint32_t vertex = 0; vertex < subgraph.sizes.size(); ++vertex) {
    if (valuation[subgraph.sizes[vertex]] != sizes[pieces.find(vertex)]) return false;
  }
  return subgraph.shape == Shape::Regions ||
         std::ranges::all_of(subgraph.edges, [&](const Edge& edge) {
           return valuation[edge.chosen] == 1 || !is_in(edge.from) ||
                  pieces.find(edge.from) != pieces.find(edge.to);
         });
}

}  // namespace

bool satisfies(const Valuation& valuation, const Subgraph& subgraph) {
  const Shape shape = subgraph.shape;
  if (has_regions(shape)) return has_right_regions(valuation, subgraph);
  const size_t size = subgraph.vertices.size();
  const auto is_in = [&](uint32_t vertex) { return valuation[subgraph.vertices[vertex]] == 1; };
  Arcs arcs(size);
  Arcs reversed(shape == Shape::StronglyConnected ? size : 0);
  for (const Edge& edge : subgraph.edges) {
    const bool has_ends = is_in(edge.from) && is_in(edge.to);
    if (subgraph.induced ? !has_ends : valuation[edge.chosen] == 0) continue;
    if (!has_ends || (is_cycle(shape) && edge.from == edge.to)) return false;
    arcs.add(edge.from, edge.to);
    if (is_undirected(shape)) arcs.add(edge.to, edge.from);
    if (shape == Shape::StronglyConnected) reversed.add(edge.to, edge.from);
  }
  if (shape == Shape::Acyclic) return arcs.count_sortable() == size;

  std::vector<uint32_t> chosen;
  for (uint32_t vertex = 0; vertex < size; ++vertex) {
    if (is_in(vertex)) chosen.push_back(vertex);
  }
  if (chosen.empty()) return true;
  if (arcs.count_reachable(chosen[0]) != chosen.size()) return false;
  const auto all_have_degree = [&](uint32_t degree) {
    return std::ranges::all_of(chosen, [&](uint32_t v) { return arcs.has_degree(v, degree); });
  };
  switch (shape) {
    case Shape::DirectedCycle: return chosen.size() == 1 || all_have_degree(1);
    case Shape::Cycle: return chosen.size() >= 3 && all_have_degree(2);
    case Shape::Tree: return arcs.size() == 2 * (chosen.size() - 1);
    case Shape::StronglyConnected: return reversed.count_reachable(chosen[0]) == chosen.size();
    default: return true;
  }
}

}  // namespace gsolve::ir
