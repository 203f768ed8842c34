// The moves that cut random spanning trees.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "partition/search/moves.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::partition {

Moves::Tree Moves::random_tree(const std::vector<Vertex>& vertices) {
  ++stamp_;
  for (uint32_t number = 0; const Vertex vertex : vertices)
    stamps_[vertex] = stamp_, groups_[vertex] = number++;
  std::vector<Pair> edges;
  for (const Vertex vertex : vertices) {
    for (const Vertex next : instance_.neighbours[vertex]) {
      if (next < vertex || stamps_[next] != stamp_) continue;
      edges.push_back({groups_[vertex], groups_[next]});
      std::swap(edges.back(), edges[random_.below(edges.size())]);
    }
  }
  work_ += 30 * (edges.size() + vertices.size());
  DisjointSets parts(vertices.size());
  std::erase_if(edges, [&](Pair edge) { return !parts.unite(edge.first, edge.second); });
  const Buckets around(vertices.size(), [&](auto add) {
    for (const auto [a, b] : edges) add(a, b), add(b, a);
  });
  Tree tree;
  for (std::vector<Pair> stack{{0, 0}}; !stack.empty();) {
    const auto [number, parent] = stack.back();
    stack.pop_back();
    const uint32_t place = places_[vertices[number]] = tree.order.size();
    tree.order.push_back(vertices[number]);
    tree.parents.push_back(parent);
    for (const uint32_t next : around[number]) {
      if (vertices[next] != tree.order[parent]) stack.push_back({next, place});
    }
  }
  tree.sizes.assign(tree.order.size(), 1);
  for (size_t place = tree.order.size(); --place > 0;)
    tree.sizes[tree.parents[place]] += tree.sizes[place];
  return tree;
}

template <typename Weight>
std::vector<int64_t> Moves::subtree_sums(const Tree& tree, Weight weight) {
  std::vector<int64_t> sums(tree.order.size());
  for (size_t place = sums.size(); place-- > 0;) {
    sums[place] += weight(tree.order[place]);
    if (place > 0) sums[tree.parents[place]] += sums[place];
  }
  work_ += 3 * sums.size();
  return sums;
}

std::vector<int64_t> Moves::cut_losses(const Tree& tree, Label label) {
  // A bond is lost under each edge of the tree between its ends.
  std::vector<int64_t> changes(tree.order.size());
  for (uint32_t place = 0; place < changes.size(); ++place) {
    for (const uint32_t bond : instance_.bonds_at[tree.order[place]]) {
      const Vertex other = instance_.bonds[bond].other(tree.order[place]);
      if (stamps_[other] != stamp_ || places_[other] > place) continue;
      uint32_t top = places_[other];
      for (; top + tree.sizes[top] <= place; top = tree.parents[top]) ++work_;
      const int64_t loss = -instance_.bond_costs[bond][label];
      changes[place] += loss;
      changes[places_[other]] += loss;
      changes[top] -= 2 * loss;
      work_ += 10;
    }
  }
  return subtree_sums(tree, [&](Vertex vertex) { return changes[places_[vertex]]; });
}

void Moves::recombine(Label a, Label b) {
  const std::vector<Vertex> vertices = members(a, b);
  if (vertices.size() < 2) return;
  const Tree tree = random_tree(vertices);
  const std::vector<int64_t> losses = cut_losses(tree, a);
  // By place, and by whether its subtree gets `b`.
  std::vector<std::array<double, 2>> energies(vertices.size());
  const std::vector<int64_t> extras = subtree_sums(
      tree, [&](Vertex vertex) { return instance_.costs[vertex][b] - instance_.costs[vertex][a]; });
  for (size_t place = 0; place < energies.size(); ++place)
    energies[place] = {static_cast<double>(losses[place] + extras[0] - extras[place]),
                       static_cast<double>(losses[place] + extras[place])};
  for (size_t resource = 0; resource < instance_.resources.size(); ++resource) {
    const std::vector<int64_t> loads = subtree_sums(
        tree, [&](Vertex vertex) { return instance_.resources[resource].weights[vertex]; });
    const auto penalty = [&](int64_t of_a) {
      return districts_.penalty_of(resource, a, of_a) +
             districts_.penalty_of(resource, b, loads[0] - of_a);
    };
    for (size_t place = 0; place < energies.size(); ++place) {
      energies[place][0] += penalty(loads[place]);
      energies[place][1] += penalty(loads[0] - loads[place]);
    }
  }
  const auto best =
      std::ranges::min_element(energies.begin() + 1, energies.end(), {},
                               [](const auto& two) { return std::min(two[0], two[1]); });
  const size_t first = best - energies.begin();
  const auto is_under = [&](size_t place) {
    return place >= first && place < first + tree.sizes[first];
  };
  // Other things being equal, most vertices keep their labels.
  size_t kept = 0;
  for (size_t place = 0; place < vertices.size(); ++place)
    kept += labels_[tree.order[place]] == (is_under(place) ? b : a) ? 1 : 0;
  const bool gets_b =
      (*best)[0] != (*best)[1] ? (*best)[1] < (*best)[0] : 2 * kept >= vertices.size();
  for (size_t place = 0; place < vertices.size(); ++place)
    districts_.move(tree.order[place], is_under(place) == gets_b ? b : a);
}

void Moves::divide(const std::vector<Vertex>& vertices, std::span<const Label> labels) {
  if (labels.size() == 1 || vertices.size() == 1) {
    for (const Vertex vertex : vertices) districts_.move(vertex, labels[0]);
    return;
  }
  const Tree tree = random_tree(vertices);
  const std::vector<int64_t> loads = subtree_sums(tree, [this](Vertex vertex) {
    return instance_.resources.empty() ? 1 : std::abs(instance_.resources[0].weights[vertex]);
  });
  const auto count = static_cast<double>(labels.size());
  const auto share = [&](size_t place) {
    return count * static_cast<double>(loads[place]) / std::max(static_cast<double>(loads[0]), 1.0);
  };
  const auto whole = [&](size_t place) {
    return std::clamp(std::round(share(place)), 1.0, count - 1);
  };
  // An even split leaves both sides a choice of trees.
  const auto error = [&](size_t place) {
    return (std::abs(share(place) - whole(place)) + 0.01) /
           std::min(whole(place), count - whole(place));
  };
  size_t best = 1;
  for (size_t place = 2; place < vertices.size(); ++place)
    best = error(place) < error(best) ? place : best;
  std::vector<Vertex> rest = tree.order;
  const auto first = rest.begin() + static_cast<ptrdiff_t>(best);
  const std::vector<Vertex> under(first, first + tree.sizes[best]);
  rest.erase(first, first + tree.sizes[best]);
  divide(under, labels.first(static_cast<size_t>(whole(best))));
  divide(rest, labels.subspan(static_cast<size_t>(whole(best))));
}

bool Moves::scatter() {
  Labels labels;
  for (Label label = 0; label < instance_.labels; ++label) {
    if (instance_.is_connected[label] == 0) continue;
    labels.push_back(label);
    std::swap(labels.back(), labels[random_.below(labels.size())]);
  }
  const std::vector<std::vector<Vertex>> all = pieces(false);
  if (all.size() > labels.size() && labels.size() == instance_.labels) return false;
  // Each piece gets a district, and the rest go where they are fullest.
  std::vector<size_t> counts(all.size());
  const auto fullness = [&](size_t piece) {
    return static_cast<double>(all[piece].size()) / (static_cast<double>(counts[piece]) + 1e-9);
  };
  for (size_t given = 0; given < labels.size(); ++given) {
    size_t best = 0;
    for (size_t piece = 1; piece < all.size(); ++piece)
      best = fullness(piece) > fullness(best) ? piece : best;
    ++counts[best];
  }
  const Label spare = instance_.labels - 1;
  for (size_t piece = 0, first = 0; piece < all.size(); first += counts[piece++])
    divide(all[piece], counts[piece] > 0
                           ? std::span<const Label>(labels).subspan(first, counts[piece])
                           : std::span(&spare, 1));
  return true;
}

}  // namespace gsolve::partition
