#pragma once

#include <optional>

#include "generate/workshop.hpp"

namespace gsolve::generate {

/// Changes the ground, and the clues if it `may_change_clues`, where the rules conflict, until they
/// have a solution that grants the wishes. Empty once that many moves in a row have not helped.
std::optional<Board> repaired(Workshop& workshop, Board board, bool may_change_clues,
                              uint64_t patience);

}  // namespace gsolve::generate
