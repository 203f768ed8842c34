#include "generate/workshop.hpp"

#include <algorithm>

namespace gsolve::generate {

std::vector<Cells> Workshop::order_of_removal(const Board& board) {
  std::vector<Cells> orbits = random.shuffled(layout().orbits());
  std::erase_if(orbits, [&](const Cells& orbit) { return !has_clue(board, orbit); });
  std::ranges::stable_partition(
      orbits, [&](const Cells& orbit) { return !has_clue(rules.draft(), orbit); });
  return orbits;
}

Error never_unique(const std::string& shown) {
  return Error(cat("no clues were found that leave just one solution: ", code(shown),
                   " keeps two values"))
      .note("`show` only what the clues can decide, or add a rule that breaks the tie");
}

}  // namespace gsolve::generate
