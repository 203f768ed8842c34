#include "generate/moves.hpp"

#include <algorithm>

namespace gsolve::generate {

size_t Moves::clue_near(const Board& board, size_t cell) {
  for (size_t radius = 1 + random_.below(2); radius < 2 * layout_.size(); radius *= 2) {
    Cells cells = layout_.around(cell, radius);
    std::erase_if(cells, [&](size_t other) { return board[other].empty(); });
    if (!cells.empty()) return random_.pick(cells);
  }
  return cell;
}

/// The values on the board have proved possible, which most of a wide type's may not be.
Clue Moves::likely_clue(const Board& board) {
  Clue clue = alphabet_.any(random_);
  const Clue& model = board[clue_near(board, random_.below(board.size()))];
  for (size_t part = 0; part < model.size(); ++part) {
    const std::vector<int64_t>& values = alphabet_.values(part);
    if (random_.chance(0.4) && std::ranges::count(values, model[part]) > 0)
      clue[part] = model[part];
  }
  return clue;
}

void Moves::put(Board& board, size_t cell, const Clue& clue) {
  for (const size_t image : layout_.orbit_of(cell)) {
    if (image != cell && board[image].empty()) board[image] = likely_clue(board);
  }
  board[cell] = clue;
}

/// Some clues mean something only beside an equal one, and some must stand just twice.
void Moves::put_pair(Board& board, size_t cell) {
  Clue clue = alphabet_.any(random_);
  if (random_.chance(0.7)) {
    for (size_t i = 0; i < alphabet_.values(0).size(); ++i) {
      clue[0] = alphabet_.values(0)[i];
      if (std::ranges::count(board, clue) == 0) break;
    }
  }
  const size_t other = near(cell, 1 + random_.low_rank(layout_.columns()));
  const Cells& orbit = layout_.orbit_of(cell);
  for (size_t i = 0; i < orbit.size(); ++i) {
    const Cells& others = layout_.orbit_of(other);
    board[orbit[i]] = board[others[i % others.size()]] = clue;
    clue = alphabet_.nudged(clue, 0, true);
  }
  put(board, other, Clue(board[other]));
}

void Moves::nudge(Board& board, size_t cell, bool is_upward) {
  if (!board[cell].empty())
    board[cell] = alphabet_.nudged(board[cell], random_.below(board[cell].size()), is_upward);
}

void Moves::swap(Board& board, size_t a, size_t b) const {
  const Cells& first = layout_.orbit_of(a);
  const Cells& second = layout_.orbit_of(b);
  if (first.size() != second.size() || first == second) return;
  const size_t from = std::ranges::find(first, a) - first.begin();
  const size_t to = std::ranges::find(second, b) - second.begin();
  for (size_t i = 0; i < first.size(); ++i)
    std::swap(board[first[(from + i) % first.size()]], board[second[(to + i) % first.size()]]);
}

Board Moves::changed(Board board, const Cells& doubtful) {
  const bool is_aimed = !doubtful.empty() && random_.chance(0.9);
  const size_t spot = is_aimed ? random_.pick(doubtful) : random_.below(board.size());
  const size_t clue = clue_near(board, spot);
  const bool is_upward = random_.chance(0.6);
  const size_t kind = random_.below(20);
  if (kind < 7) {
    put(board, near(spot, random_.below(2)), likely_clue(board));
    // A new clue may add to an old one's count, or take from it.
    if (random_.chance(0.3)) nudge(board, clue, is_upward);
  } else if (kind < 8) {
    put_pair(board, spot);
  } else if (kind < 10) {
    put(board, clue, likely_clue(board));
  } else if (kind < 13) {
    nudge(board, clue, is_upward);
  } else if (kind < 14) {
    nudge(board, clue, is_upward);
    nudge(board, clue_near(board, clue), !is_upward);
  } else if (kind < 18) {
    swap(board, clue, random_.chance(0.75) ? near(clue, 1) : spot);
  } else if (kind < 19) {
    board = without(std::move(board), layout_.orbit_of(clue));
  } else {
    const Clue gone = board[clue];
    for (size_t cell = 0; cell < board.size(); ++cell) {
      if (board[cell] == gone) board = without(std::move(board), layout_.orbit_of(cell));
    }
  }
  return board;
}

Board Moves::sprinkled(Board board) {
  for (size_t cell = 0; cell < board.size(); ++cell) {
    if (!board[cell].empty()) put(board, cell, Clue(board[cell]));
  }
  const bool is_paired = random_.chance(0.1);
  const Clue common = alphabet_.any(random_);
  const double sameness = random_.chance(0.3) ? random_.fraction() : 0;
  const size_t most = 1 + layout_.orbits().size() / (2 + random_.below(8));
  for (size_t left = 1 + random_.below(most); left > 0; --left) {
    const size_t cell = random_.below(board.size());
    if (!board[cell].empty()) continue;
    if (is_paired) {
      put_pair(board, cell);
    } else {
      put(board, cell, random_.chance(sameness) ? common : alphabet_.any(random_));
    }
  }
  return board;
}

}  // namespace gsolve::generate
