#pragma once

#include "steiner/instance.hpp"

namespace gsolve::steiner {

/// Removes and contracts what has an alternative that is no worse. A best tree is left, unless the
/// ledger has been told of it. If nothing is left to search, the instance becomes empty.
void reduce(Instance& instance, Ledger& ledger, const Context& context);

}  // namespace gsolve::steiner
