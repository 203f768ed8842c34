#pragma once

#include "generate/workshop.hpp"

/// The method for rules in which a clue only adds constraints. Each function throws NotAdditive on
/// finding that one does more.
namespace gsolve::generate {

/// Thrown for a shown value that the clues keep leaving open.
struct StaysOpen {
  std::string name;
  std::optional<size_t> cell;
};

/// Picks a random solution, and puts a clue wherever one fits it, until it is the only one. It
/// gives up once one value has been open too often.
Board cover(Workshop& workshop, uint64_t most_failures);

/// Blanks clues of a unique board until none can go, on one incremental solver.
Board thin_incrementally(Workshop& workshop, Board board);

}  // namespace gsolve::generate
