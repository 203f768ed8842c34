#pragma once

#include "library/session.hpp"

namespace gsolve::library {

Culprit culprit_of(flatten::Instance& instance, ir::Origin origin, uint64_t runs = 1,
                   bool names_variable = true);

/// For a model with no solution, whose origins are tracked. Reports ever smaller conflicts, and
/// whether each is known to be minimal.
void find_conflict(Session& session, const std::function<void(std::vector<Culprit>, bool)>& report);

}  // namespace gsolve::library
