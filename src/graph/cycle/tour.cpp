#include "graph/cycle/tour.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "support/disjoint_sets.hpp"

namespace gsolve::local {
namespace {

constexpr uint32_t kNone = UINT32_MAX;

/// Disjoint paths. If they are directed, a vertex's first neighbour is its successor.
class Paths {
 public:
  Paths(uint32_t size, bool is_directed)
      : neighbours_(size, {kNone, kNone}), groups_(size), is_directed_(is_directed) {}

  void try_to_join(uint32_t from, uint32_t to) {
    uint32_t& out = neighbours_[from][is_directed_ || neighbours_[from][0] == kNone ? 0 : 1];
    uint32_t& in = neighbours_[to][is_directed_ || neighbours_[to][0] != kNone ? 1 : 0];
    if (out != kNone || in != kNone || !groups_.unite(from, to)) return;
    out = to;
    in = from;
  }
  bool is_start(uint32_t vertex) const { return neighbours_[vertex][1] == kNone; }
  /// Appends the path from a start, and returns its end.
  uint32_t walk(uint32_t start, std::vector<uint32_t>& order) const {
    for (uint32_t at = start, before = kNone;;) {
      order.push_back(at);
      const uint32_t after = neighbours_[at][0] ^ neighbours_[at][1] ^ before;
      if (after == kNone) return at;
      before = std::exchange(at, after);
    }
  }

 private:
  std::vector<std::array<uint32_t, 2>> neighbours_;
  DisjointSets groups_;
  bool is_directed_;
};

}  // namespace

Tour::Tour(uint32_t vertex_count, std::vector<uint32_t> order)
    : order_(std::move(order)), places_(vertex_count, kAbsent) {
  number_from(0);
}

void Tour::number_from(uint32_t place) {
  for (; place < size(); ++place) places_[order_[place]] = place;
}

uint32_t Tour::reverse(uint32_t first, uint32_t last) {
  const uint32_t count = steps(first, last) + 1;
  uint32_t left = places_[first];
  uint32_t right = places_[last];
  for (uint32_t i = 0; i < count / 2; ++i) {
    std::swap(order_[left], order_[right]);
    places_[order_[left]] = left;
    places_[order_[right]] = right;
    left = left + 1 == size() ? 0 : left + 1;
    right = (right == 0 ? size() : right) - 1;
  }
  return count;
}

void Tour::insert(uint32_t vertex, uint32_t after) {
  const uint32_t place = order_.empty() ? 0 : places_[after] + 1;
  order_.insert(order_.begin() + place, vertex);
  number_from(place);
}

void Tour::erase(uint32_t vertex) {
  const uint32_t place = std::exchange(places_[vertex], kAbsent);
  order_.erase(order_.begin() + place);
  number_from(place);
}

int64_t Tour::length(const Distances& distances) const {
  int64_t sum = 0;
  for (const uint32_t vertex : order_) sum += distances(vertex, next(vertex));
  return sum;
}

std::optional<Choice> Tour::as_choice(const Distances& distances) const {
  Choice choice{order_, {}};
  for (const uint32_t vertex : order_) {
    if (!distances.exists(choice.edges.emplace_back(distances.edge(vertex, next(vertex)))))
      return {};
  }
  // Two vertices need two edges.
  if (size() == 2 && choice.edges[0] == choice.edges[1]) return {};
  return choice;
}

Tour tour_of(const relax::Graph& graph, const Choice& choice) {
  Paths paths(graph.size(), graph.shape->is_directed);
  for (const uint32_t edge : choice.edges)
    paths.try_to_join(graph.edges[edge].from, graph.edges[edge].to);
  std::vector<uint32_t> order;
  const auto start = std::ranges::find_if(choice.vertices,
                                          [&](uint32_t vertex) { return paths.is_start(vertex); });
  if (start != choice.vertices.end()) paths.walk(*start, order);
  return {graph.size(), std::move(order)};
}

Tour greedy_tour(const relax::Graph& graph, const Distances& distances,
                 std::span<const uint32_t> vertices, const Guide& guide) {
  std::vector<bool> is_wanted(graph.size());
  for (const uint32_t vertex : vertices) is_wanted[vertex] = true;
  std::vector<std::tuple<double, int64_t, uint32_t, uint32_t>> offers;
  offers.reserve(guide.edges.size());
  for (const auto& [edge, value] : guide.edges)
    offers.emplace_back(-value, distances.length(edge), graph.edges[edge].from,
                        graph.edges[edge].to);
  for (const uint32_t from : vertices) {
    for (const auto [to, length] : distances.nearest(from))
      offers.emplace_back(0, length, from, to);
  }
  std::sort(offers.begin(), offers.end());
  Paths paths(graph.size(), !distances.is_symmetric());
  for (const auto& [value, length, from, to] : offers) {
    if (is_wanted[from] && is_wanted[to]) paths.try_to_join(from, to);
  }

  std::vector<uint32_t> starts(vertices.begin(), vertices.end());
  std::erase_if(starts, [&](uint32_t vertex) { return !paths.is_start(vertex); });
  std::vector<uint32_t> order;
  while (!starts.empty()) {
    const uint32_t start = std::ranges::min(starts, {}, [&](uint32_t vertex) {
      return order.empty() ? 0 : distances(order.back(), vertex);
    });
    const uint32_t end = paths.walk(start, order);
    std::erase_if(starts, [&](uint32_t vertex) { return vertex == start || vertex == end; });
  }
  return {graph.size(), std::move(order)};
}

std::optional<Choice> reversed(const relax::Graph& graph, const Choice& cycle) {
  if (!graph.shape->is_directed) return {};
  std::vector<uint32_t> before(graph.size(), UINT32_MAX);
  for (const uint32_t arc : cycle.edges) before[graph.edges[arc].to] = graph.edges[arc].from;
  Choice result{cycle.vertices, {}};
  for (uint32_t arc = 0; arc < graph.edges.size(); ++arc) {
    uint32_t& wanted = before[graph.edges[arc].from];
    if (wanted != graph.edges[arc].to) continue;
    result.edges.push_back(arc);
    wanted = UINT32_MAX;
  }
  return result.edges.size() == cycle.edges.size() ? std::optional(std::move(result))
                                                   : std::nullopt;
}

}  // namespace gsolve::local
