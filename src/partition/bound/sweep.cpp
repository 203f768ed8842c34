#include "partition/bound/sweep.hpp"

#include <algorithm>

#include "graph/common/layout.hpp"

namespace gsolve::partition {

Sweep::Sweep(const Instance& instance, const Allowed& allowed, const Context& context)
    : fixed(instance.size, kNone), base(2 * instance.offset) {
  std::vector<Vertex> open;
  std::vector<uint32_t> places(instance.size, kNone);
  for (Vertex vertex = 0; vertex < instance.size; ++vertex) {
    if (std::ranges::count(allowed[vertex], 1) == 1) {
      fixed[vertex] = std::ranges::find(allowed[vertex], 1) - allowed[vertex].begin();
      base += 2 * instance.costs[vertex][fixed[vertex]];
    } else {
      places[vertex] = open.size();
      open.push_back(vertex);
    }
  }
  std::vector<std::pair<uint32_t, uint32_t>> edges;
  const auto add_edge = [&](Vertex a, Vertex b) {
    if (places[a] != kNone && places[b] != kNone) edges.emplace_back(places[a], places[b]);
  };
  for (const auto [a, b] : instance.bonds) add_edge(a, b);
  for (const Vertex vertex : open) {
    for (const Vertex next : instance.neighbours[vertex]) add_edge(vertex, next);
  }
  const graph::Layout layout =
      graph::narrow_layout(open.size(), edges, context.params->layout_beam, context);
  effort = layout.effort +
           0.02 * static_cast<double>(instance.size * instance.labels + instance.bonds.size());
  for (const uint32_t number : layout.order) {
    places[open[number]] = order.size();
    order.push_back(open[number]);
  }

  costs = {size(), instance.labels};
  ties.resize(size());
  for (size_t bond = 0; bond < instance.bonds.size(); ++bond) {
    auto [early, late] = instance.bonds[bond];
    if (places[late] == kNone || (places[early] != kNone && places[early] > places[late]))
      std::swap(early, late);
    const std::span<const int64_t> own = instance.bond_costs[bond];
    if (places[late] == kNone) {
      base += fixed[early] == fixed[late] ? 2 * own[fixed[late]] : 0;
    } else if (places[early] == kNone) {
      costs[places[late]][fixed[early]] += 2 * own[fixed[early]];
    } else {
      Tie& tie = ties[places[late]].emplace_back(Tie{early, {}});
      for (Label label = 0; label < instance.labels; ++label) {
        tie.costs.push_back(-own[label]);
        for (const Vertex end : {early, late}) costs[places[end]][label] += own[label];
      }
    }
  }
  for (size_t place = 0; place < size(); ++place) {
    int64_t least = INT64_MAX;
    for (Label label = 0; label < instance.labels; ++label) {
      costs[place][label] += 2 * instance.costs[order[place]][label];
      if (allowed[order[place]][label] != 0) least = std::min(least, costs[place][label]);
    }
    if (least == INT64_MAX) least = 0;
    for (Label label = 0; label < instance.labels; ++label)
      costs[place][label] = allowed[order[place]][label] != 0 ? costs[place][label] - least : 0;
    base += least;
  }
}

}  // namespace gsolve::partition
