#include "generate/moves.hpp"

#include <algorithm>
#include <utility>

#include "support/numbers.hpp"

namespace gsolve::generate {

size_t Moves::near(size_t cell, size_t radius) {
  const Cells cells = layout_.around(cell, radius);
  return cells.empty() ? any_cell() : random_.pick(cells);
}

size_t Moves::clue_near(const Board& board, size_t cell, bool may_be_itself) {
  for (size_t radius = 1 + random_.below(2); radius < 2 * layout_.size(); radius *= 2) {
    Cells cells = layout_.around(cell, radius);
    std::erase_if(cells, [&](size_t other) {
      return board[other].empty() || (other == cell && !may_be_itself);
    });
    if (!cells.empty()) return random_.pick(cells);
  }
  return cell;
}

/// The values on the board have proved possible, which most of a wide type's may not be.
Clue Moves::likely_clue(const Board& board, size_t cell) {
  const Alphabet& alphabet = rules_.alphabet(cell);
  Clue clue = alphabet.any(random_);
  const size_t other = clue_near(board, any_cell());
  const Clue& model = board[other];
  for (size_t part = 0; part < model.size() && are_alike(cell, other); ++part) {
    const std::vector<int64_t>& values = alphabet.values(part);
    if (random_.chance(0.4) && std::ranges::count(values, model[part]) > 0)
      clue[part] = model[part];
  }
  return clue;
}

/// With a simple fraction of its first value.
Clue Moves::part_of(const Clue& whole, size_t cell) {
  Clue clue = rules_.alphabet(cell).any(random_);
  const auto parts = static_cast<int64_t>(2 + random_.below(4));
  const int64_t part =
      whole.empty() ? 0 : whole[0] / parts * static_cast<int64_t>(1 + random_.below(parts - 1));
  if (std::ranges::count(rules_.alphabet(cell).values(0), part) > 0) clue[0] = part;
  return clue;
}

void Moves::put(Board& board, size_t cell, const Clue& clue) {
  for (const size_t image : layout_.orbit_of(cell)) {
    if (image != cell && board[image].empty()) board[image] = likely_clue(board, image);
  }
  board[cell] = clue;
}

/// Some clues mean something only beside an equal one, and some must stand just twice.
void Moves::put_pair(Board& board, size_t cell) {
  const Alphabet& alphabet = rules_.alphabet(cell);
  Clue clue = alphabet.any(random_);
  if (random_.chance(0.7)) {
    for (size_t i = 0; i < alphabet.values(0).size(); ++i) {
      clue[0] = alphabet.values(0)[i];
      if (std::ranges::count(board, clue) == 0) break;
    }
  }
  const size_t other = near(cell, 1 + random_.low_rank(layout_.board().columns()));
  if (!are_alike(cell, other)) return;
  const Cells orbit = layout_.orbit_of(cell);
  for (size_t i = 0; i < orbit.size(); ++i) {
    const Cells others = layout_.orbit_of(other);
    board[orbit[i]] = board[others[i % others.size()]] = clue;
    clue = alphabet.nudged(clue, 0, true);
  }
  put(board, other, Clue(board[other]));
}

void Moves::nudge(Board& board, size_t cell, bool is_upward) {
  if (!board[cell].empty())
    board[cell] =
        rules_.alphabet(cell).nudged(board[cell], random_.below(board[cell].size()), is_upward);
}

void Moves::swap(Board& board, size_t a, size_t b) const {
  const Cells first = layout_.orbit_of(a);
  const Cells second = layout_.orbit_of(b);
  if (first.size() != second.size() || first == second || !are_alike(a, b)) return;
  const size_t from = std::ranges::find(first, a) - first.begin();
  const size_t to = std::ranges::find(second, b) - second.begin();
  for (size_t i = 0; i < first.size(); ++i)
    std::swap(board[first[(from + i) % first.size()]], board[second[(to + i) % first.size()]]);
}

/// Two equal clues, at about equal distances on either side of an old one.
void Moves::flank(Board& board, size_t cell, size_t middle) {
  const std::optional<size_t> from = layout_.place_of(cell);
  const std::optional<size_t> over = layout_.place_of(middle);
  if (!from || !over) return;
  const Grid& grid = layout_.board();
  const auto [row, column] = grid.place_of(*over);
  const std::optional<size_t> opposite =
      grid.cell_at({2 * row - grid.place_of(*from).row, 2 * column - grid.place_of(*from).column});
  const size_t other = near(opposite.value_or(*over), random_.chance(0.75) ? 1 : 0);
  if (!are_alike(cell, other)) return;
  const Clue clue = rules_.alphabet(cell).any(random_);
  put(board, cell, clue);
  put(board, other, clue);
}

void Moves::transfer(Board& board, size_t from, size_t to, int64_t times) {
  if (from == to || board[from].empty() || board[to].empty() || !are_alike(from, to)) return;
  const int64_t total = saturate(board[to][0] + Wide{times} * board[from][0]);
  if (std::ranges::count(rules_.alphabet(to).values(0), total) > 0) board[to][0] = total;
}

Moves::Kind Moves::any_kind() {
  const auto weight_of = [](const Record& record) {
    return record.weight * (0.01 + (record.praises + 1) / (record.tries + 10));
  };
  double left = 0;
  for (const Record& record : records_) left += weight_of(record);
  left *= random_.fraction();
  size_t kind = 0;
  for (; kind < Purge && left > weight_of(records_[kind]); ++kind)
    left -= weight_of(records_[kind]);
  records_[kind].tries += 1;
  return latest_ = static_cast<Kind>(kind);
}

Board Moves::changed(Board board, const Cells& doubtful) {
  const bool is_aimed = !doubtful.empty() && random_.chance(0.9);
  const size_t spot = is_aimed ? near(random_.pick(doubtful), 0) : any_cell();
  const size_t clue = clue_near(board, spot);
  const size_t cell = near(spot, random_.below(2));
  const bool is_upward = random_.chance(0.6);
  switch (any_kind()) {
    case Add:
      put(board, cell, likely_clue(board, cell));
      // A new clue may add to an old one's count, or take from it.
      if (random_.chance(0.3)) nudge(board, clue, is_upward);
      break;
    case Pair: put_pair(board, spot); break;
    case Flank: flank(board, cell, clue); break;
    case Split:
      put(board, cell, random_.chance(0.5) ? likely_clue(board, cell) : part_of(board[clue], cell));
      transfer(board, cell, clue, random_.chance(0.75) ? -1 : 1);
      break;
    case Merge:
      transfer(board, clue, clue_near(board, clue, false), 1);
      return without(std::move(board), layout_.orbit_of(clue));
    case Replace: put(board, clue, likely_clue(board, clue)); break;
    case Nudge: nudge(board, clue, is_upward); break;
    case Trade:
      nudge(board, clue, is_upward);
      nudge(board, clue_near(board, clue, false), !is_upward);
      break;
    case Swap: swap(board, clue, random_.chance(0.75) ? near(clue, 1) : spot); break;
    case Remove: return without(std::move(board), layout_.orbit_of(clue));
    case Purge:
      const Clue gone = board[clue];
      for (size_t each = 0; each < board.size(); ++each) {
        if (board[each] == gone) board = without(std::move(board), layout_.orbit_of(each));
      }
  }
  return board;
}

std::vector<Board> Moves::lone_clues() {
  std::vector<Board> boards;
  for (const size_t cell : layout_.around(layout_.board().middle(), 1)) {
    for (const Clue& clue : rules_.alphabet(cell).clues())
      put(boards.emplace_back(layout_.size()), cell, clue);
  }
  return random_.shuffled(std::move(boards));
}

Board Moves::sprinkled(Board board) {
  if (layout_.orbits().empty()) return board;
  for (size_t cell = 0; cell < board.size(); ++cell) {
    if (!board[cell].empty()) put(board, cell, Clue(board[cell]));
  }
  const bool is_paired = random_.chance(0.1);
  const size_t first = any_cell();
  const Clue common = rules_.alphabet(first).any(random_);
  const double sameness = random_.chance(0.3) ? random_.fraction() : 0;
  const size_t most = 1 + layout_.orbits().size() / (2 + random_.below(8));
  for (size_t left = 1 + random_.below(most); left > 0; --left) {
    const size_t cell = any_cell();
    if (!board[cell].empty()) continue;
    if (is_paired) {
      put_pair(board, cell);
    } else {
      put(board, cell,
          random_.chance(sameness) && are_alike(cell, first) ? common
                                                             : rules_.alphabet(cell).any(random_));
    }
  }
  return board;
}

}  // namespace gsolve::generate
