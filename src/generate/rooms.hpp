#pragma once

#include "generate/grid.hpp"
#include "generate/parameters.hpp"
#include "generate/random.hpp"

namespace gsolve::generate {

/// Each cell's room, from 1 in reading order. Each room is in one piece.
using Rooms = std::vector<int64_t>;

/// Makes rooms as a parameter declares them, and small changes to those.
class RoomMaker {
 public:
  RoomMaker(const Parameter& declared, Random& random);

  Rooms any();
  /// At the cell. It may change nothing.
  Rooms changed(Rooms rooms, size_t cell);

 private:
  Cells neighbours_of(size_t cell) const;
  static Cells cells_of(const Rooms& rooms, int64_t room);
  bool is_allowed(const Cells& cells) const;
  bool is_rectangle(const Cells& cells) const;
  bool is_in_one_piece(const Cells& cells) const;
  size_t any_size();
  /// Gives the cells, which must be in one piece, to this many new rooms.
  void share_out(Rooms& rooms, const Cells& cells, size_t count);
  /// Cuts a rectangle in two, and the parts again for as long as they are too large.
  void cut(Rooms& rooms, const Cells& cells);
  void merge_small_rooms(Rooms& rooms);

  const Parameter& declared_;
  Random& random_;
  size_t rows_;
  size_t columns_;
};

}  // namespace gsolve::generate
