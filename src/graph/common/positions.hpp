#pragma once

#include "graph/common/counter.hpp"
#include "graph/common/network.hpp"

/// Eager encodings: each vertex gets a position, which steps along the chosen edges.
namespace gsolve::encode {

/// One counter's state at each vertex.
class Positions {
 public:
  Positions(Formula& formula, const Network& network, Lits is_start, const Counter& counter);

  void pin(uint32_t vertex, uint64_t position, Lit when, Lit and_when);
  void step(uint32_t from, uint32_t to, Lits unless);

 private:
  Formula& formula_;
  const Counter& counter_;
  std::vector<Bits> own_;
  std::vector<Bits> next_;
};

/// For each vertex, whether it is the start: a vertex known to be in, or else the first chosen.
std::vector<Lit> choose_start(Formula& formula, const Network& network);

struct Parents {
  std::vector<Lit> is_root;
  /// From a parent to its child.
  std::vector<Edge> arcs;
};

/// Gives each chosen vertex but one a parent, which is not its child. That alone rules out each
/// stray component that has no cycle.
Parents choose_parents(Formula& formula, const Network& network, bool against_arcs = false);
/// Puts each vertex one step deeper than its parent, which rules out all others.
void add_depths(Formula& formula, const Network& network, const Parents& parents);

/// Each chosen vertex of an undirected network is at most `steps` from one for which `is_root`
/// holds, and which must be chosen. Unlike cuts, this rules a vertex out as soon as the way to it
/// has grown too long.
void require_walks(Formula& formula, const Network& network, Lits is_root, int64_t steps);

}  // namespace gsolve::encode
