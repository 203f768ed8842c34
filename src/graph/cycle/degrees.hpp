#pragma once

#include "graph/common/counter.hpp"
#include "graph/common/network.hpp"

namespace gsolve::encode {

/// Posts the degrees of a cycle, which leaves only its connectivity open.
/// With `allows_short`, an undirected cycle may also be one vertex, or one edge.
void post_cycle_degrees(Formula& formula, Network& network, bool allows_short);

/// If `guard` holds, rules out each subcycle that misses the start and whose length is no multiple
/// of the counters' joint period. No real solution is lost.
void number_cycle(Formula& formula, const Network& network, const std::vector<Counter>& counters,
                  Lit guard = kTrue);

}  // namespace gsolve::encode
