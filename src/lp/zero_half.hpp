#pragma once

#include "lp/separator.hpp"

namespace gsolve::lp {

/// Finds sums of rows and bounds whose weights are all even and whose side is odd, so that halving
/// rounds the side down (Caprara and Fischetti, 1996). `columns` holds every column that is not 0.
void separate_zero_half(Separation& separation, std::span<const Row* const> rows,
                        std::span<const Column> columns);

}  // namespace gsolve::lp
