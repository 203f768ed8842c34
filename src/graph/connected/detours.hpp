#pragma once

#include "graph/connected/arborescence.hpp"

namespace gsolve::lp {

/// Rules out the arcs whose reduced cost, with that of the cheapest way from the root and of the
/// cheapest way on to a leaf, passes the room.
void rule_out_detours(const Arborescence& tree, Narrowing& narrowing);

}  // namespace gsolve::lp
