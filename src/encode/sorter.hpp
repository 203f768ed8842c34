#pragma once

#include <vector>

#include "encode/gates.hpp"

namespace gsolve::encode {

/// Up to `most` literals, of which number i is true exactly when more than i inputs are. It is a
/// sorting network, with small merges written out (Abío and others, 2013).
std::vector<Lit> sort_literals(Formula& formula, Lits inputs, size_t most);

/// About the clauses that that takes.
double sorter_size(size_t inputs, size_t most);

}  // namespace gsolve::encode
