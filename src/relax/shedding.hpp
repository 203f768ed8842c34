#pragma once

#include "relax/definitions.hpp"
#include "relax/linear_model.hpp"

namespace gsolve::relax {

/// Sets LinearModel::is_sheddable. It looks at the whole problem, not only at what could be read.
void mark_sheddable(LinearModel& model, const ir::Problem& problem,
                    const std::optional<ir::Objective>& objective, const Definitions& definitions);

}  // namespace gsolve::relax
