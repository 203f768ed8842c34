#pragma once

#include "generate/rules.hpp"

namespace gsolve::generate {

/// Whether the rules see no difference between the boards.
bool flatten_alike(Rules& rules, const Board& a, const Board& b);

/// Whether the rules ignore a clue's other parts when this part has this value. Such a clue would
/// show the player a number that means nothing.
bool mutes_other_parts(Rules& rules, size_t part, int64_t value);

}  // namespace gsolve::generate
