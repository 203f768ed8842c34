#pragma once

#include "presolve/domains.hpp"
#include "relax/definitions.hpp"
#include "relax/linear_model.hpp"

namespace gsolve::relax {

/// With no objective, the cost is 0. Throws an Error if the objective's numbers are too large.
LinearModel read(const ir::Problem& problem, const std::optional<ir::Objective>& objective,
                 const Definitions& definitions, const presolve::Domains& domains,
                 const Context& context);

}  // namespace gsolve::relax
