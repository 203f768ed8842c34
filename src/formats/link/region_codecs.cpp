// The parts of a link that lie between cells: walls, the rooms that they make, and dots.

#include <algorithm>
#include <utility>

#include "formats/link/codec.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::formats {
namespace {

using Side = std::pair<uint32_t, uint32_t>;

/// The neighbours in each row for axis 0, and in each column for axis 1.
std::vector<Side> sides_of(const Board& board, int axis) {
  const auto columns = static_cast<uint32_t>(board.columns);
  std::vector<Side> sides;
  for (uint32_t cell = 0; cell < board.size(); ++cell) {
    if (axis == 0 && (cell + 1) % columns != 0) sides.emplace_back(cell, cell + 1);
    if (axis == 1 && cell + columns < board.size()) sides.emplace_back(cell, cell + columns);
  }
  return sides;
}

void number_rooms(Board& board, DisjointSets& joined) {
  std::vector<int64_t> numbers(board.size());
  int64_t count = 0;
  for (uint32_t cell = 0; cell < board.size(); ++cell) {
    int64_t& number = numbers[joined.find(cell)];
    if (number == 0) number = ++count;
    board.rooms.push_back(number);
  }
}

/// A wall inside a room goes in the second array: 1 on a cell's right, plus 2 below it.
int64_t wall_bit(int axis) { return axis + 1; }

void read_walls(Body& body, const Part& part, Board& board) {
  DisjointSets joined(board.size());
  std::vector<std::pair<Side, int>> walls;
  for (const int axis : {0, 1}) {
    const std::vector<Side> sides = sides_of(board, axis);
    const std::vector<int64_t> is_wall = read_packed(body, sides.size(), 2, 5);
    for (size_t i = 0; i < sides.size(); ++i) {
      if (is_wall[i] == 0) joined.unite(sides[i].first, sides[i].second);
      if (is_wall[i] != 0) walls.emplace_back(sides[i], axis);
    }
  }
  number_rooms(board, joined);
  board.arrays[part.names[0]] = board.rooms;
  std::vector<int64_t> inner(board.size());
  for (const auto& [side, axis] : walls) {
    if (board.rooms[side.first] == board.rooms[side.second]) inner[side.first] |= wall_bit(axis);
  }
  board.arrays[part.names[1]] = std::move(inner);
}

void write_walls(BodyWriter& body, const Part& part, Board& board) {
  const std::vector<int64_t>& room = board.arrays[part.names[0]];
  const std::vector<int64_t>& inner = board.arrays[part.names[1]];
  DisjointSets joined(board.size());
  for (const int axis : {0, 1}) {
    std::vector<int64_t> is_wall;
    for (const auto& [a, b] : sides_of(board, axis)) {
      is_wall.push_back(room[a] != room[b] || (inner[a] & wall_bit(axis)) != 0 ? 1 : 0);
      if (is_wall.back() == 0) joined.unite(a, b);
    }
    write_packed(body, is_wall, 2, 5);
  }
  number_rooms(board, joined);
  std::map<int64_t, int64_t> pieces;
  for (size_t at = 0; at < room.size(); ++at) {
    if (room[at] > 0 && pieces.emplace(room[at], board.rooms[at]).first->second == board.rooms[at])
      continue;
    throw board.unwritable(part.names[0], at)
        .note("each cell needs a room, and each room one piece");
  }
}

/// A room's number goes in its first cell.
void read_room_numbers(Body& body, const Part& part, Board& board) {
  std::vector<int64_t> numbers = read_numbers(body, part, std::ranges::max(board.rooms));
  std::vector<int64_t>& clues = board.arrays[part.names[0]];
  for (const int64_t room : board.rooms)
    clues.push_back(std::exchange(numbers[room - 1], part.none()));
}

void write_room_numbers(BodyWriter& body, const Part& part, Board& board) {
  const std::vector<int64_t>& clues = board.arrays[part.names[0]];
  std::vector<int64_t> numbers(std::ranges::max(board.rooms), part.none());
  for (size_t at = 0; at < clues.size(); ++at) {
    int64_t& number = numbers[board.rooms[at] - 1];
    if (clues[at] == part.none()) continue;
    if ((number != part.none() && number != clues[at]) || clues[at] < 0 || clues[at] > 0xFFF)
      throw board.unwritable(part.names[0], at).note("a room has at most one number");
    number = clues[at];
  }
  for (const int64_t number : numbers) write_number(body, part, number);
}

/// Dots lie on the lattice of half cells. Each belongs to the cell at its upper left, where it is 1
/// in the middle, 2 on the right side, 3 on the lower side and 4 on the corner.
size_t lattice_size(const Board& board) { return (2 * board.rows - 1) * (2 * board.columns - 1); }

std::pair<size_t, int64_t> cell_and_place(const Board& board, size_t point) {
  const int64_t row = static_cast<int64_t>(point) / (2 * board.columns - 1);
  const int64_t column = static_cast<int64_t>(point) % (2 * board.columns - 1);
  return {row / 2 * board.columns + column / 2, 1 + column % 2 + 2 * (row % 2)};
}

/// A digit is a dot's colour, plus 2 for each of up to seven points after it that have none.
void read_dots(Body& body, const Part& part, Board& board) {
  std::vector<int64_t> places(board.size());
  std::vector<int64_t> colours(board.size());
  for (size_t point = 0; point < lattice_size(board);) {
    if (const size_t skipped = body.gap()) {
      point += skipped;
      continue;
    }
    const int64_t digit = body.digits(1, 16);
    const auto [cell, place] = cell_and_place(board, point);
    if (std::exchange(places[cell], place) != 0) throw body.fault("two dots lie on one cell");
    colours[cell] = digit % 2;
    point += 1 + digit / 2;
  }
  board.arrays[part.names[0]] = std::move(places);
  board.arrays[part.names[1]] = std::move(colours);
}

void write_dots(BodyWriter& body, const Part& part, Board& board) {
  constexpr int64_t kLongestGap = 7;
  std::vector<int64_t> unwritten = board.arrays[part.names[0]];
  const std::vector<int64_t>& colours = board.arrays[part.names[1]];
  const auto has_dot = [&](size_t point) {
    if (point >= lattice_size(board)) return false;
    const auto [cell, place] = cell_and_place(board, point);
    return unwritten[cell] == place;
  };
  for (size_t point = 0; point < lattice_size(board); ++point) {
    if (!has_dot(point)) {
      body.gap();
      continue;
    }
    const size_t cell = cell_and_place(board, point).first;
    int64_t empty = 0;
    while (empty < kLongestGap && !has_dot(point + empty + 1)) ++empty;
    body.digits((colours[cell] != 0 ? 1 : 0) + 2 * empty, 1, 16);
    unwritten[cell] = 0;
    point += empty;
  }
  for (size_t cell = 0; cell < unwritten.size(); ++cell) {
    if (unwritten[cell] != 0) throw board.unwritable(part.names[0], cell);
  }
}

constexpr Codec kCodecs[] = {
    {"walls", read_walls, write_walls},
    {"rooms", read_room_numbers, write_room_numbers},
    {"dots", read_dots, write_dots},
};

}  // namespace

std::span<const Codec> region_codecs() { return kCodecs; }

}  // namespace gsolve::formats
