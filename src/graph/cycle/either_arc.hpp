#pragma once

#include "relax/linear_model.hpp"

namespace gsolve::relax {

/// Finds the columns that say "the cycle uses this edge, either way", and so are the sum of two
/// opposite arcs. Read as a disjunction, such a column could be half of that sum.
/// `disjunctions` may still hold aliases. This may add rows.
std::vector<Union> find_unions(LinearModel& model, std::span<const Union> disjunctions);

}  // namespace gsolve::relax
