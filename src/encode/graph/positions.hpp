#pragma once

#include "encode/graph/counter.hpp"
#include "encode/graph/network.hpp"

/// Eager encodings: each vertex gets a position, which steps along the chosen edges.
namespace gsolve::encode {

/// Encodes any shape completely, with counters of the given kind.
void encode_positions(Formula& formula, const Network& network, CounterChoice choose_counters);

/// For a cycle: if `guard` holds, rules out each subcycle that misses the start and whose length is
/// no multiple of the counters' joint period. No real solution is lost.
void number_cycle(Formula& formula, const Network& network, const std::vector<Counter>& counters,
                  Lit guard = kTrue);

}  // namespace gsolve::encode
