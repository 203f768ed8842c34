#pragma once

#include <span>

#include "graph/cycle/distances.hpp"
#include "local/heuristic.hpp"

namespace gsolve::local {

/// A cyclic order of some of the vertices.
class Tour {
 public:
  Tour(uint32_t vertex_count, std::vector<uint32_t> order);

  uint32_t size() const { return static_cast<uint32_t>(order_.size()); }
  const std::vector<uint32_t>& order() const { return order_; }
  bool has(uint32_t vertex) const { return places_[vertex] != kAbsent; }
  uint32_t next(uint32_t vertex) const {
    const uint32_t place = places_[vertex] + 1;
    return order_[place == size() ? 0 : place];
  }
  uint32_t previous(uint32_t vertex) const {
    return order_[(places_[vertex] == 0 ? size() : places_[vertex]) - 1];
  }
  /// The steps forward from one vertex to the other.
  uint32_t steps(uint32_t from, uint32_t to) const {
    return places_[to] - places_[from] + (places_[to] < places_[from] ? size() : 0);
  }

  /// Reverses the path from `first` on to `last`, and returns its length.
  uint32_t reverse(uint32_t first, uint32_t last);
  /// `after` is ignored if the tour is empty.
  void insert(uint32_t vertex, uint32_t after);
  void erase(uint32_t vertex);

  int64_t length(const Distances& distances) const;
  /// Empty if a step has no edge.
  std::optional<Choice> as_choice(const Distances& distances) const;

 private:
  static constexpr uint32_t kAbsent = UINT32_MAX;
  void number_from(uint32_t place);

  std::vector<uint32_t> order_;
  std::vector<uint32_t> places_;
};

/// `choice` must be a cycle.
Tour tour_of(const relax::Graph& graph, const Choice& choice);

/// Joins `vertices` greedily, first by the guide's edges and then by short ones.
Tour greedy_tour(const relax::Graph& graph, const Distances& distances,
                 std::span<const uint32_t> vertices, const Guide& guide);

/// The same cycle the other way round, if the graph is directed and has those arcs.
std::optional<Choice> reversed(const relax::Graph& graph, const Choice& cycle);

/// For a cycle through every vertex, and for one that selects its vertices.
std::unique_ptr<Heuristic> make_tour_search(const WeightedGraph& weighted, uint32_t seed,
                                            const Context& context);
std::unique_ptr<Heuristic> make_selective_search(const WeightedGraph& weighted, uint32_t seed,
                                                 const Context& context);

}  // namespace gsolve::local
