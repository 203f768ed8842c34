#pragma once

#include "library/session.hpp"

namespace gsolve::library {

/// Model::generate. `tally`, if not null, counts the techniques that come into play.
std::vector<Puzzle> generate_puzzles(Session& session, const Brief& brief,
                                     const std::vector<Input>& more,
                                     const PuzzleCallbacks& callbacks, Tally* tally = nullptr);

}  // namespace gsolve::library
