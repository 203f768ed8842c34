#pragma once

#include "flatten/runtime.hpp"

/// Cycles on successor arrays. A large one is posted with no term for its arcs.
namespace gsolve::flatten {

/// Posts that the successors make one cycle through the array's indices. Each must be an index.
void post_circuit(Runtime& runtime, const Value& successors);

/// For when the model has run: gives the arcs of such a cycle their terms after all, unless the
/// model is a tour with a cost and little else. Only that has methods that can do without.
void spell_out_circuit(Runtime& runtime, ir::Subgraph& cycle);

}  // namespace gsolve::flatten
