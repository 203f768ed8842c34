#pragma once

#include <optional>
#include <vector>

#include "sat/literal.hpp"
#include "support/budget.hpp"

namespace gsolve::sat {

/// Finds literals that every model has, by trying each variable both ways under unit propagation.
/// Puzzles made for people mostly fall to this, at a fraction of what a solver takes to learn the
/// same facts one conflict at a time. It goes on only for as long as it keeps finding some.
///
/// `clauses` are each ended by the positive literal of variable 0, and do not otherwise use it.
/// Returns nothing if they have no model.
std::optional<std::vector<Lit>> probe(Lits clauses, uint32_t variables, const Budget& budget);

}  // namespace gsolve::sat
