#pragma once

#include "encode/terms.hpp"

namespace gsolve::encode {

/// Ties `result` to a Product, Quotient or Remainder of `a` and `b`, which is at most `largest` in
/// size. Small operands get a table, native ones a propagator, and the others a circuit.
void post_arithmetic(TermEncoder& terms, Formula& formula, ir::Op op, Integer& a, Integer& b,
                     Integer& result, Wide largest);

}  // namespace gsolve::encode
