#pragma once

#include <algorithm>

#include "graph/common/components.hpp"

namespace gsolve::encode {

/// Connectivity by lazy cuts: a set that holds some chosen vertices but not all must be left.
class ConnectivityCuts {
 public:
  ConnectivityCuts(Formula& formula, const Network& network)
      : formula_(formula), network_(network), forced_(network.forced(formula)) {}

  const Network& network() const { return network_; }
  /// Lone vertices are the commonest components, so this cuts them all before the first round.
  void require_neighbours();
  /// If the vertices that are not fixed are exactly `counted`, takes on "at least `count` of those
  /// hold", and returns true.
  bool require_count(Lits counted, int64_t count);
  bool has_count() const { return least_size_ > 0; }
  /// The fewest vertices that a solution is known to have.
  size_t least_size() const { return std::max(least_size_, forced_.size()); }
  /// These two take the components of the formula's last model.
  bool accepts(const Components& components) const {
    return components.count() <= 1 && components.members().size() >= least_size_;
  }
  void refute(const Components& components);
  /// Cuts each component of any partition of the chosen vertices off from the rest.
  void cut(const Components& components);
  /// In a small induced network, cuts off every connected set of a few vertices. Returns whether it
  /// could.
  bool cut_small_sets();
  /// The same for two or more components of the vertices that are known to be in.
  void cut_known(const Components& components);

  /// Whether a piece needs a way along the arcs between each two of its vertices.
  bool is_strong = false;

 private:
  using Vertices = std::span<const uint32_t>;

  void rank_by_steadiness(const Components& components);
  void cut_edges(const Components& components, uint32_t component);
  void cut_vertices(const Components& components, uint32_t component, bool may_search);
  /// The literals of some chosen vertices outside the component, or just kTrue if the component
  /// cannot be the whole subgraph.
  std::vector<Lit> witnesses(const Components& components, uint32_t component) const;
  /// Posts: if a vertex of `inside` is in and one of `outside` holds, one of `exits` does.
  void post_cut(Vertices inside, Lits outside, Lits exits);

  Formula& formula_;
  const Network& network_;
  std::vector<uint32_t> forced_;
  /// In how many rounds each vertex was out.
  std::vector<uint32_t> absences_;
  /// The chosen vertices, those that were out least often first. They are the likeliest to be
  /// needed.
  std::vector<uint32_t> steadiest_;
  /// The fewest vertices that a solution has.
  size_t least_size_ = 0;
  /// By a known component's first vertex, its size when it was last cut.
  std::vector<size_t> known_sizes_;
  bool has_counted_short_ = false;
};

}  // namespace gsolve::encode
