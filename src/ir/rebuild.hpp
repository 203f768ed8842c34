#pragma once

#include <vector>

#include "ir/term_store.hpp"

namespace gsolve::ir {

/// The operation of a node of `source`, on other arguments, and simplified. The two stores may be
/// one. A Boolean argument must be replaced by a Boolean.
Term rebuild(const TermStore& source, Term node, std::vector<Term> arguments, TermStore& store);

}  // namespace gsolve::ir
