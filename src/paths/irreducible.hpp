#pragma once

#include <map>

#include "paths/graph.hpp"
#include "sat/formula.hpp"

namespace gsolve::paths {

/// Clauses for the sets of paths that no small move changes. A move either takes an edge in place
/// of two or three, or shifts a corner across a cycle of four to a later vertex that is unused.
/// Moves cannot go on for ever, so each set of paths leads to one of these.
class Irreducible {
 public:
  /// Both must outlive it.
  Irreducible(const Graph& graph, sat::Formula& formula);

  /// If they all hold, the paths use every vertex that they can reach.
  const std::vector<sat::Lit>& vertices() const { return vertices_; }
  /// The paths of the formula's last model, which it excludes from then on. A model with a stray
  /// cycle has none.
  std::optional<Linkage> take_model();

 private:
  /// Two edges at a vertex.
  struct Corner {
    uint32_t vertex;
    uint32_t first;
    uint32_t second;

    auto operator<=>(const Corner&) const = default;
  };

  void post_degrees();
  void post_labels();
  sat::Lit both_taken(Corner corner);
  void forbid_moves(Corner corner);
  /// An edge that a path may take, or kNone.
  uint32_t edge_between(uint32_t a, uint32_t b) const;

  const Graph& graph_;
  sat::Formula& formula_;
  std::vector<sat::Lit> vertices_;
  std::vector<sat::Lit> edges_;
  std::map<Corner, sat::Lit> corners_;
};

}  // namespace gsolve::paths
