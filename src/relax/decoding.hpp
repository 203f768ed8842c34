#pragma once

#include "ir/valuation.hpp"
#include "presolve/domains.hpp"
#include "relax/definitions.hpp"
#include "relax/linear_model.hpp"

namespace gsolve::relax {

/// A value for each column of a LinearModel. Those of aliases and unions are not looked at.
using Point = std::vector<int64_t>;

/// Each column at its lower bound.
Point least_point(const LinearModel& model);
/// In the cost's units.
Wide cost_of(const LinearModel& model, const Point& point);

/// The values that a point gives the variables, and all that follows from them. A variable with no
/// column takes its least value, so the result may be no solution.
ir::Valuation decode(const LinearModel& model, Point point, const presolve::Domains& domains,
                     const Definitions& definitions);
/// The same, from the values of some variables.
ir::Valuation decode(std::span<const std::pair<ir::Term, int64_t>> setting,
                     const presolve::Domains& domains, const Definitions& definitions);
Point point_of(const LinearModel& model, const ir::Valuation& valuation);

}  // namespace gsolve::relax
