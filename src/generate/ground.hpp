#pragma once

#include "generate/workshop.hpp"

/// The rooms and patterns that clues stand on. These functions change the rules' ground.
namespace gsolve::generate {

bool has_ground_to_shape(Rules& rules);
bool has_formulas(Rules& rules);
size_t count_rooms(Rules& rules);

/// Draws it all anew, with blanks in what formulas give.
void scatter_ground(Workshop& workshop);
/// A small change at or beside a cell of the board.
void shift_ground(Workshop& workshop, size_t cell);
void clear_formulas(Rules& rules);

}  // namespace gsolve::generate
