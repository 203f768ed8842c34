#include <algorithm>

#include "generate/additive.hpp"
#include "generate/catalogue.hpp"
#include "generate/switchboard.hpp"
#include "ir/logic.hpp"

namespace gsolve::generate {

using ir::Term;
using sat::Answer;

Board thin_incrementally(Workshop& workshop, Board board) {
  constexpr int64_t kFirstConflicts = 300;
  struct Group {
    Cells cells;
    Term meaning;
  };
  Catalogue catalogue(workshop.rules);
  std::vector<Group> undecided;
  std::vector<Term> assumed;
  for (const Cells& orbit : workshop.order_of_removal(board)) {
    std::vector<Term> meanings;
    for (const size_t cell : orbit) {
      if (!board[cell].empty()) meanings.push_back(catalogue.meaning(cell, board[cell]));
    }
    assumed.push_back(ir::all_of(catalogue.problem().store, std::move(meanings)));
    undecided.push_back({orbit, assumed.back()});
  }
  catalogue.check(board);
  Switchboard switchboard(workshop, catalogue.problem());
  for (size_t cell = 0; cell < board.size(); ++cell) {
    if (!board[cell].empty() && workshop.rules.is_kept(cell))
      switchboard.require(catalogue.meaning(cell, board[cell]));
  }
  if (switchboard.solve(assumed) != Answer::Satisfiable) throw NotAdditive();
  Sample solution = switchboard.solution();
  switchboard.require(switchboard.other_than(solution));

  const auto is_drafted = [&](const Group& group) {
    return has_clue(workshop.rules.draft(), group.cells);
  };
  std::vector<Cells> kept;
  // A check that runs out waits for the others: with fewer clues, a second solution is easier
  // found.
  int64_t conflicts = kFirstConflicts;
  for (size_t at = 0; !undecided.empty();) {
    if (at >= undecided.size() || (is_drafted(undecided[at]) && !is_drafted(undecided[0]))) {
      at = 0;
      conflicts *= 4;
    }
    workshop.say(cat(counted(count_clues(board), "clue"), ", ", undecided.size(), " to try"));
    const Group group = undecided[at];
    if (count_clues(board) < workshop.fewest_clues + group.cells.size()) break;
    // The board is unique with the group, so a second solution must break it.
    assumed = {~group.meaning};
    for (size_t i = 0; i < undecided.size(); ++i) {
      if (i != at) assumed.push_back(undecided[i].meaning);
    }
    const Answer answer = switchboard.solve(assumed, conflicts);
    if (answer == Answer::Unknown) {
      workshop.count("removal put off");
      ++at;
      continue;
    }
    undecided.erase(undecided.begin() + static_cast<ptrdiff_t>(at));
    switchboard.retire(~group.meaning);
    switchboard.retire(group.meaning);
    if (answer == Answer::Satisfiable) {
      switchboard.require(group.meaning);
      kept.push_back(group.cells);
    } else {
      workshop.count("clue removed incrementally");
      board = without(std::move(board), group.cells);
      workshop.offer(board, false);
    }
  }
  // The second solutions count only if these boards too are the sum of their clues.
  catalogue.check(board);
  for (const Cells& cells : kept) catalogue.check(without(board, cells));
  return board;
}

}  // namespace gsolve::generate
