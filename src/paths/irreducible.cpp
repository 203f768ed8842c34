#include "paths/irreducible.hpp"

#include <algorithm>
#include <bit>

#include "encode/cardinality.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::paths {

using sat::Lit;

Irreducible::Irreducible(const Graph& graph, sat::Formula& formula)
    : graph_(graph), formula_(formula), edges_(graph.paths.graph.edges.size(), sat::kFalse) {
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    vertices_.push_back(graph.pair_at(vertex) != kNone ? sat::kTrue : formula.fresh());
    for (const uint32_t edge : graph.incident(vertex)) {
      if (edges_[edge] == sat::kFalse) edges_[edge] = formula.fresh();
    }
  }
  post_degrees();
  post_labels();
  for (uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    const std::span<const uint32_t> own = graph.incident(vertex);
    if (graph.pair_at(vertex) != kNone || own.size() > formula.params().most_paired_edges) continue;
    for (size_t i = 0; i < own.size(); ++i) {
      for (size_t j = 0; j < i; ++j) forbid_moves({vertex, own[j], own[i]});
    }
  }
}

void Irreducible::post_degrees() {
  for (uint32_t vertex = 0; vertex < graph_.size(); ++vertex) {
    std::vector<Lit> own;
    for (const uint32_t edge : graph_.incident(vertex))
      formula_.add({~own.emplace_back(edges_[edge]), vertices_[vertex]});
    formula_.add(own, {~vertices_[vertex]});
    if (graph_.pair_at(vertex) != kNone) {
      encode::at_most_one(formula_, own);
    } else if (encode::at_most_without_counter(formula_, own, 2, sat::kTrue)) {
      for (size_t left_out = 0; left_out < own.size(); ++left_out) {
        std::swap(own[0], own[left_out]);
        formula_.add(std::span(own).subspan(1), {~vertices_[vertex]});
      }
    } else {
      encode::Totalizer degree(own);
      formula_.add({~degree.implied_by_at_least(formula_, 3)});
      formula_.add({~vertices_[vertex], degree.implying_at_least(formula_, 2)});
    }
  }
}

// In binary, which is much quicker here than a literal for each pair. An unused vertex has 0.
void Irreducible::post_labels() {
  const size_t width = std::bit_width(graph_.paths.pairs.size());
  std::vector<std::vector<Lit>> labels(graph_.size());
  for (uint32_t vertex = 0; vertex < graph_.size(); ++vertex) {
    const uint32_t pair = graph_.pair_at(vertex);
    for (size_t bit = 0; bit < width; ++bit) {
      labels[vertex].push_back(
          pair == kNone ? formula_.fresh() : sat::kFalse.negated_if(((pair + 1) >> bit & 1) != 0));
      formula_.add({~labels[vertex].back(), vertices_[vertex]});
    }
    formula_.add(labels[vertex], {~vertices_[vertex]});
  }
  for (size_t edge = 0; edge < edges_.size(); ++edge) {
    const ir::Edge& ends = graph_.paths.graph.edges[edge];
    for (size_t bit = 0; bit < width; ++bit)
      encode::tie(formula_, labels[ends.from][bit], labels[ends.to][bit], edges_[edge]);
  }
}

Lit Irreducible::both_taken(Corner corner) {
  if (corner.first > corner.second) std::swap(corner.first, corner.second);
  const auto [known, is_new] = corners_.try_emplace(corner);
  if (is_new)
    known->second = encode::and_gate(formula_, edges_[corner.first], edges_[corner.second]);
  return known->second;
}

uint32_t Irreducible::edge_between(uint32_t a, uint32_t b) const {
  if (graph_.incident(a).size() > graph_.incident(b).size()) std::swap(a, b);
  const auto found = std::ranges::find(graph_.incident(a), b,
                                       [&](uint32_t edge) { return graph_.across(edge, a); });
  return found != graph_.incident(a).end() ? *found : kNone;
}

void Irreducible::forbid_moves(Corner corner) {
  const uint32_t left = graph_.across(corner.first, corner.vertex);
  const uint32_t right = graph_.across(corner.second, corner.vertex);
  if (edge_between(left, right) != kNone)
    return formula_.add({~edges_[corner.first], ~edges_[corner.second]});
  for (const uint32_t from_left : graph_.incident(left)) {
    const uint32_t opposite = graph_.across(from_left, left);
    const uint32_t from_right = opposite != corner.vertex ? edge_between(opposite, right) : kNone;
    if (from_right == kNone) continue;
    const Lit turns = both_taken(corner);
    formula_.add({~turns, ~edges_[from_left]});
    formula_.add({~turns, ~edges_[from_right]});
    const bool can_shift = opposite > corner.vertex;
    if (can_shift) formula_.add({~turns, vertices_[opposite]});
    // On a grid, corners so follow one another along a diagonal until they meet the end of a path.
    if (graph_.pair_at(opposite) != kNone || graph_.incident(opposite).size() != 4) continue;
    std::vector<uint32_t> others;
    std::ranges::copy_if(graph_.incident(opposite), back_inserter(others),
                         [&](uint32_t edge) { return edge != from_left && edge != from_right; });
    formula_.add({~turns, can_shift ? sat::kFalse : ~vertices_[opposite],
                  both_taken({opposite, others[0], others[1]})});
  }
}

std::optional<Linkage> Irreducible::take_model() {
  Linkage linkage;
  linkage.reserve(edges_.size());
  for (const Lit edge : edges_) linkage.push_back(formula_.value(edge) ? 1 : 0);
  const std::vector<uint32_t> owners = graph_.owners(linkage);
  const std::vector<ir::Edge>& edges = graph_.paths.graph.edges;
  DisjointSets pieces(graph_.size());
  for (size_t edge = 0; edge < edges.size(); ++edge) {
    if (linkage[edge] != 0) pieces.unite(edges[edge].from, edges[edge].to);
  }
  std::vector<Lit> all;
  std::map<uint32_t, std::vector<Lit>> cycles;
  for (size_t edge = 0; edge < edges.size(); ++edge) {
    const uint32_t end = edges[edge].from;
    if (linkage[edge] != 0)
      (owners[end] == kNone ? cycles[pieces.find(end)] : all).push_back(~edges_[edge]);
  }
  for (const auto& [piece, cycle] : cycles) formula_.add(cycle);
  if (!cycles.empty()) return {};
  formula_.add(all);
  return linkage;
}

}  // namespace gsolve::paths
