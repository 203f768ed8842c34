#pragma once

#include "generate/workshop.hpp"

/// The method for rules in which a clue only adds constraints. Each function throws NotAdditive on
/// finding that one does more.
namespace gsolve::generate {

/// Picks a random solution, and puts a clue wherever one fits it, until it is the only one.
Board cover(Workshop& workshop);

/// Blanks clues of a unique board until none can go, on one incremental solver.
Board thin_incrementally(Workshop& workshop, Board board);

}  // namespace gsolve::generate
