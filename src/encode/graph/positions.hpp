#pragma once

#include "encode/graph/counter.hpp"
#include "encode/graph/network.hpp"

/// Eager encodings: each vertex gets a position, which steps along the chosen edges.
namespace gsolve::encode {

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

/// Encodes any shape completely, with counters of the given kind.
void encode_positions(Formula& formula, const Network& network, CounterChoice choose_counters);

/// For a cycle: if `guard` holds, rules out each subcycle that misses the start and whose length is
/// no multiple of the counters' joint period. No real solution is lost.
void number_cycle(Formula& formula, const Network& network, const std::vector<Counter>& counters,
                  Lit guard = kTrue);

}  // namespace gsolve::encode
