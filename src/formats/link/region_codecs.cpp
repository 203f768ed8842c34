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

/// A cell has 1 for a wall on its right, plus 2 for one below it.
int64_t wall_bit(int axis) { return axis + 1; }

std::vector<int64_t> read_wall_bits(Body& body, const Board& board) {
  std::vector<int64_t> walls(board.size());
  for (const int axis : {0, 1}) {
    const std::vector<Side> sides = sides_of(board, axis);
    const std::vector<int64_t> is_wall = read_packed(body, sides.size(), 2, 5);
    for (size_t i = 0; i < sides.size(); ++i) walls[sides[i].first] |= is_wall[i] * wall_bit(axis);
  }
  return walls;
}

void write_wall_bits(BodyWriter& body, const Board& board, const std::vector<int64_t>& walls) {
  for (const int axis : {0, 1}) {
    std::vector<int64_t> is_wall;
    for (const Side& side : sides_of(board, axis))
      is_wall.push_back((walls[side.first] & wall_bit(axis)) != 0 ? 1 : 0);
    write_packed(body, is_wall, 2, 5);
  }
}

void read_sides(Body& body, const Part& part, Board& board) {
  board.arrays[part.names[0]] = read_wall_bits(body, board);
}

void write_sides(BodyWriter& body, const Part& part, Board& board) {
  write_wall_bits(body, board, board.arrays[part.names[0]]);
}

/// Numbers the pieces that `are_joined(a, b, axis)` makes of the cells, in reading order.
template <typename Test>
void number_rooms(Board& board, Test are_joined) {
  DisjointSets joined(board.size());
  for (const int axis : {0, 1}) {
    for (const auto& [a, b] : sides_of(board, axis)) {
      if (are_joined(a, b, axis)) joined.unite(a, b);
    }
  }
  std::vector<int64_t> numbers(board.size());
  int64_t count = 0;
  board.rooms.clear();
  for (uint32_t cell = 0; cell < board.size(); ++cell) {
    int64_t& number = numbers[joined.find(cell)];
    if (number == 0) number = ++count;
    board.rooms.push_back(number);
  }
}

void number_walled_rooms(Board& board, const std::vector<int64_t>& walls) {
  number_rooms(board,
               [&](uint32_t a, uint32_t, int axis) { return (walls[a] & wall_bit(axis)) == 0; });
}

/// They are refused if they are `binding`.
std::vector<int64_t> walls_inside_rooms(const Body& body, const Part& part, const Board& board) {
  std::vector<int64_t> walls = board.walls;
  for (const int axis : {0, 1}) {
    for (const auto& [a, b] : sides_of(board, axis)) {
      if (board.rooms[a] != board.rooms[b]) walls[a] &= ~wall_bit(axis);
    }
  }
  if (part.option("binding") != 0 && std::ranges::max(walls) > 0)
    throw body.fault("this board has a wall inside a room, which the model does not follow");
  return walls;
}

/// The walls inside rooms go in the second array.
void read_walls(Body& body, const Part& part, Board& board) {
  board.walls = read_wall_bits(body, board);
  number_walled_rooms(board, board.walls);
  board.arrays[part.names[0]] = board.rooms;
  // A wall may end at a hole, and those come later.
  if (part.option("has_holes") != 0 && !body.is_over()) return;
  std::vector<int64_t> walls = walls_inside_rooms(body, part, board);
  if (part.names.size() > 1) board.arrays[part.names[1]] = std::move(walls);
}

void write_walls(BodyWriter& body, const Part& part, Board& board) {
  const std::vector<int64_t>& room = board.arrays[part.names[0]];
  std::vector<int64_t> walls =
      part.names.size() > 1 ? board.arrays[part.names[1]] : std::vector<int64_t>(board.size());
  for (const int axis : {0, 1}) {
    for (const auto& [a, b] : sides_of(board, axis))
      walls[a] |= room[a] != room[b] ? wall_bit(axis) : 0;
  }
  write_wall_bits(body, board, walls);
  number_walled_rooms(board, walls);
  std::map<int64_t, int64_t> pieces;
  for (size_t at = 0; at < room.size(); ++at) {
    if (room[at] == 0 ? part.option("has_holes") != 0
                      : pieces.emplace(room[at], board.rooms[at]).first->second == board.rooms[at])
      continue;
    throw board.unwritable(part.names[0], at)
        .note("each cell needs a room, and each room one piece");
  }
}

/// A bit for each cell takes it out of its room, which may then fall apart.
void read_holes(Body& body, const Part& part, Board& board) {
  std::vector<int64_t>& room = board.arrays[part.names[0]];
  const std::vector<int64_t> is_hole = read_packed(body, board.size(), 2, 5);
  number_rooms(board, [&](uint32_t a, uint32_t b, int axis) {
    return (board.walls[a] & wall_bit(axis)) == 0 && is_hole[a] + is_hole[b] == 0;
  });
  walls_inside_rooms(body, part, board);
  std::map<int64_t, int64_t> numbers;
  for (size_t at = 0; at < room.size(); ++at)
    room[at] =
        is_hole[at] != 0 ? 0 : numbers.emplace(board.rooms[at], numbers.size() + 1).first->second;
}

void write_holes(BodyWriter& body, const Part& part, Board& board) {
  std::vector<int64_t> is_hole = board.arrays[part.names[0]];
  for (int64_t& value : is_hole) value = value == 0 ? 1 : 0;
  write_packed(body, is_hole, 2, 5);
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
    {"walls", read_walls, write_walls}, {"sides", read_sides, write_sides},
    {"holes", read_holes, write_holes}, {"rooms", read_room_numbers, write_room_numbers},
    {"dots", read_dots, write_dots},
};

}  // namespace

std::span<const Codec> region_codecs() { return kCodecs; }

}  // namespace gsolve::formats
