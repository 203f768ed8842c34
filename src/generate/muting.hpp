#pragma once

#include <set>

#include "generate/rules.hpp"

namespace gsolve::generate {

/// Blanks each of the suspects wherever it stands, if the rules then see no difference.
Board without_ignored(Rules& rules, Board board, const std::set<Clue>& suspects);

/// For a layer of one array: whether the rules notice its clues while all other arrays are blank.
bool says_anything_alone(Rules& rules, size_t layer);

/// Whether the rules ignore a clue's other parts when this part has this value. Such a clue would
/// show the player a number that means nothing.
bool mutes_other_parts(Rules& rules, size_t layer, size_t part, int64_t value);

}  // namespace gsolve::generate
