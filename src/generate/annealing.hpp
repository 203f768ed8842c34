#pragma once

#include "generate/workshop.hpp"

namespace gsolve::generate {

/// The method for any rules: a search over boards, which scores each by how much reasoning of that
/// kind forces. Returns a unique one, which may be harder if none was found that is not.
Board anneal(Workshop& workshop, Difficulty hardest);

}  // namespace gsolve::generate
