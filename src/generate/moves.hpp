#pragma once

#include <array>

#include "generate/workshop.hpp"

namespace gsolve::generate {

/// Small random changes to a board. Each keeps the symmetry of a board that has it.
class Moves {
 public:
  explicit Moves(Workshop& workshop)
      : random_(workshop.random), layout_(workshop.layout()), rules_(workshop.rules) {}

  /// Mostly near one of the `doubtful` cells. It may change nothing.
  Board changed(Board board, const Cells& doubtful);
  /// Makes the kind of the latest change likelier, as it has helped.
  void praise() { records_[latest_].praises += 1; }
  /// With the symmetric groups filled up, and a random number of clues more.
  Board sprinkled(Board board);
  /// Each board with just one clue at or beside its middle.
  std::vector<Board> lone_clues();

 private:
  enum Kind : uint8_t {
    Add,
    Pair,
    Flank,
    Split,
    Merge,
    Replace,
    Nudge,
    Trade,
    Swap,
    Remove,
    Purge
  };
  struct Record {
    double weight;
    double tries = 0;
    double praises = 0;
  };

  Kind any_kind();
  size_t any_cell() { return random_.pick(random_.pick(layout_.orbits())); }
  size_t near(size_t cell, size_t radius);
  bool are_alike(size_t a, size_t b) const { return layout_.layer_of(a) == layout_.layer_of(b); }
  /// One of the nearest few others, or the cell itself if there is none.
  size_t clue_near(const Board& board, size_t cell, bool may_be_itself = true);
  Clue likely_clue(const Board& board, size_t cell);
  Clue part_of(const Clue& whole, size_t cell);
  void put(Board& board, size_t cell, const Clue& clue);
  void put_pair(Board& board, size_t cell);
  void flank(Board& board, size_t cell, size_t middle);
  /// Adds the first value of the clue at `from`, that many times, to the one at `to`.
  void transfer(Board& board, size_t from, size_t to, int64_t times);
  void nudge(Board& board, size_t cell, bool is_upward);
  void swap(Board& board, size_t a, size_t b) const;

  Random& random_;
  const Layout& layout_;
  const Rules& rules_;
  /// By kind.
  std::array<Record, Purge + 1> records_{{{7}, {1}, {1}, {1}, {1}, {2}, {3}, {1}, {4}, {1}, {1}}};
  Kind latest_ = Add;
};

}  // namespace gsolve::generate
