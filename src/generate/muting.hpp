#pragma once

#include <set>

#include "generate/rules.hpp"

namespace gsolve::generate {

/// Blanks each of the suspects wherever it stands, if the rules then see no difference.
Board without_ignored(Rules& rules, Board board, const std::set<Clue>& suspects);

/// Whether the rules ignore a clue's other parts when this part has this value. Such a clue would
/// show the player a number that means nothing.
bool mutes_other_parts(Rules& rules, size_t part, int64_t value);

}  // namespace gsolve::generate
