#pragma once

#include "generate/workshop.hpp"

namespace gsolve::generate {

/// The method for clues that a formula gives: it picks a solution, and sets the ground's formulas
/// by it. If there are no other clues, it reworks the solution until it is the only one, and
/// returns false if it cannot. The rest of the ground must leave the draft a solution.
bool plant(Workshop& workshop, Difficulty hardest);

}  // namespace gsolve::generate
