#include "generate/workshop.hpp"

#include <algorithm>

namespace gsolve::generate {

std::vector<Cells> Workshop::order_of_removal(const Board& board) {
  std::vector<Cells> orbits = random.shuffled(layout().orbits());
  std::erase_if(orbits, [&](const Cells& orbit) {
    return !has_clue(board, orbit) || rules.is_kept(orbit[0]);
  });
  std::ranges::stable_sort(orbits, std::greater(), [&](const Cells& orbit) {
    return layout().grid_of(layout().layer_of(orbit[0])).size();
  });
  std::ranges::stable_partition(
      orbits, [&](const Cells& orbit) { return !has_clue(rules.draft(), orbit); });
  return orbits;
}

Error never_unique(const std::string& shown) {
  return Error(cat("the search found no clues that leave just one solution; in its last try, ",
                   code(shown), " keeps two values"))
      .note(
          "another seed, a smaller board or a draft may help; if no clue could ever decide that "
          "value, do not `show` it");
}

}  // namespace gsolve::generate
