#pragma once

#include <string>

#include "gsolve/puzzle.hpp"

namespace gsolve::report {

/// A status line for what the generator is doing.
std::string activity_text(double seconds, const std::string& activity);
/// Its clues, grade and seed, as one comment of `.dzn`.
std::string puzzle_comment(const Puzzle& puzzle);
std::string puzzle_json(const Puzzle& puzzle);
/// The line that follows `count` of those.
std::string puzzles_status_json(uint64_t count);
/// A sentence on each way in which it is not what was asked for.
std::vector<std::string> shortfalls(const Puzzle& puzzle, const Brief& brief);

}  // namespace gsolve::report
