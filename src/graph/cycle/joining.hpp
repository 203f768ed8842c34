#pragma once

#include <array>
#include <vector>

#include "graph/common/components.hpp"

namespace gsolve::encode {

/// Joins subcycles by exchanging two edges at a time (after Ohashi et al., 2025). It knows nothing
/// of the model's other constraints, so its result is only a proposal.
class Joiner {
 public:
  Joiner(const Formula& formula, const Network& network);

  /// Joins what it can of the subcycles of the formula's last model, and returns what is left.
  Components join(const Components& subcycles);
  /// The edges of the joined cycles.
  std::vector<Lit> edge_literals() const;

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  /// Returns false if some chosen vertex is on no cycle.
  bool read_model(const Components& subcycles);
  bool is_usable(uint32_t edge) const { return !formula_.is_false(network_.edges[edge].chosen); }
  bool is_removable(uint32_t edge) const { return !formula_.is_true(network_.edges[edge].chosen); }
  bool has_every_opposite();
  /// Tries to swap the edge `dropped` at `vertex`, and one of another cycle, for two edges that
  /// link the two cycles. Returns a vertex of the other cycle, or kNone.
  template <typename IsApart>
  uint32_t exchange(uint32_t vertex, uint32_t dropped, IsApart is_apart);

  const Formula& formula_;
  const Network& network_;
  /// Whether a cycle may be walked either way.
  bool is_reversible_ = true;
  /// For a reversible directed network, each arc's opposite.
  std::vector<uint32_t> opposite_;
  /// The two edges of each vertex on a cycle.
  std::vector<std::array<uint32_t, 2>> edges_at_;
  /// An edge from each vertex to the one that was last marked, where `marked_by_` says so.
  std::vector<uint32_t> edge_to_marked_;
  std::vector<uint32_t> marked_by_;
};

}  // namespace gsolve::encode
