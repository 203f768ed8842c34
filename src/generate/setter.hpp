#pragma once

#include "generate/workshop.hpp"

namespace gsolve::generate {

struct Setting {
  Board board;
  bool is_minimal = false;
};

/// Makes one unique board by whichever method the rules allow, as near to the brief's difficulty
/// and number of clues as it can. It leaves the rules with that board's ground.
Setting set_puzzle(Workshop& workshop, const Brief& brief);

/// The numbers of clues that the brief asks for.
Interval wanted_clues(const Brief& brief, const Layout& layout);

}  // namespace gsolve::generate
