#pragma once

#include "relax/term_reader.hpp"

namespace gsolve::relax {

/// Finishes a model that has just been read, and sets its cost from `costs`. It fixes what the rows
/// force, merges equal columns, and replaces a column that means "either arc" by the two arcs.
void reduce(LinearModel& model, const Hints& hints, std::span<const Entry> costs,
            const Context& context);

}  // namespace gsolve::relax
