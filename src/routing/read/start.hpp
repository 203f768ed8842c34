#pragma once

#include "routing/read/reading.hpp"
#include "routing/read/tariffs.hpp"

namespace gsolve::routing {

/// What the model's hints make of a plan. The reading must have its instance.
Plan hinted_plan(const Reading& reading, const Survey& survey, Specialiser& specialiser);

}  // namespace gsolve::routing
