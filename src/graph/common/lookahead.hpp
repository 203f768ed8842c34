#pragma once

#include <optional>

#include "graph/common/components.hpp"
#include "graph/common/flood.hpp"
#include "sat/probing.hpp"

namespace gsolve::encode {

/// What deduction needs of a network that must be in one piece. Both must outlive it.
class Lookahead {
 public:
  /// `has_free_vertices` is false where the vertices follow from the edges.
  Lookahead(const Formula& formula, const Network& network, bool has_free_vertices);

  /// The literals that decide the subgraph.
  Lits focus() const { return focus_; }
  /// The components of what is known to be in, if more is known than at the last call.
  std::optional<Components> news();
  /// Whether the vertices that are in during a probe can still reach each other.
  bool stays_connected(sat::Prober& prober);

 private:
  const Formula& formula_;
  const Network& network_;
  std::vector<Lit> focus_;
  ptrdiff_t known_ = -1;
  /// The network as it was last seen, with what is known shrunk away.
  std::optional<Network> open_;
  std::optional<Flood> flood_;
};

}  // namespace gsolve::encode
