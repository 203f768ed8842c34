#pragma once

#include "presolve/domains.hpp"

namespace gsolve::presolve {

/// Bounds on a node that follow from its arguments' domains alone.
Span span_from_arguments(const Domains& domains, Term term);
/// Narrows a node's arguments by its own domain.
void narrow_arguments(Domains& domains, Term term);

}  // namespace gsolve::presolve
