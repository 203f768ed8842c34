#pragma once

#include "library/session.hpp"

namespace gsolve::library {

/// For a model with no solution, whose origins are tracked. Reports ever smaller conflicts, and
/// whether each is known to be minimal.
void find_conflict(Session& session, const std::function<void(std::vector<Culprit>, bool)>& report);

}  // namespace gsolve::library
