#pragma once

#include "encode/graph/graph_encoder.hpp"

namespace gsolve::encode {

/// Forbids the directed cycles of the formula's last model, shortest first. Returns whether it had
/// any.
bool cut_cycles(Formula& formula, const Network& network);

}  // namespace gsolve::encode
