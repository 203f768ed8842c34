#pragma once

#include "graph/common/network.hpp"

namespace gsolve::encode {

/// For a directed cycle with its degrees, in a formula with a theory: keeps each path of chosen
/// arcs from closing while a forced vertex lies off it (Caseau and Laburthe, 1997).
void prevent_subcycles(Formula& formula, const Network& network);

}  // namespace gsolve::encode
