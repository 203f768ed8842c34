#pragma once

#include "gsolve/steps.hpp"
#include "library/session.hpp"

namespace gsolve::library {

/// Model::steps. `tally`, if not null, counts the techniques that come into play.
Walkthrough walk_through(Session& session, const StepOptions& options,
                         const std::function<void(const Step&)>& on_step, Tally* tally = nullptr);

}  // namespace gsolve::library
