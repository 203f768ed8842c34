#pragma once

#include "graph/common/network.hpp"

namespace gsolve::encode {

/// If the open edges of an undirected cycle can be drawn with no crossing, gives each face a
/// literal for being inside, and makes each edge the XOR of its two. The solver then sees at once
/// that a loop crosses any closed curve an even number of times. Returns whether it could.
bool add_faces(Formula& formula, const Network& cycle);

}  // namespace gsolve::encode
