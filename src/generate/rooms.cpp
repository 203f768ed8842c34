#include "generate/rooms.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace gsolve::generate {
namespace {

Rooms renumbered(Rooms rooms) {
  std::map<int64_t, int64_t> numbers;
  for (int64_t& room : rooms) room = numbers.emplace(room, numbers.size() + 1).first->second;
  return rooms;
}

}  // namespace

RoomMaker::RoomMaker(const Parameter& declared, Random& random)
    : declared_(declared),
      random_(random),
      rows_(declared.dimensions[0].size()),
      columns_(declared.dimensions[1].size()) {}

Cells RoomMaker::neighbours_of(size_t cell) const {
  Cells near;
  if (cell >= columns_) near.push_back(cell - columns_);
  if (cell % columns_ > 0) near.push_back(cell - 1);
  if ((cell + 1) % columns_ > 0) near.push_back(cell + 1);
  if (cell + columns_ < rows_ * columns_) near.push_back(cell + columns_);
  return near;
}

Cells RoomMaker::cells_of(const Rooms& rooms, int64_t room) {
  Cells cells;
  for (size_t cell = 0; cell < rooms.size(); ++cell) {
    if (rooms[cell] == room) cells.push_back(cell);
  }
  return cells;
}

bool RoomMaker::is_rectangle(const Cells& cells) const {
  const auto [left, right] =
      std::ranges::minmax(cells, {}, [this](size_t cell) { return cell % columns_; });
  return (cells.back() / columns_ - cells[0] / columns_ + 1) *
             (right % columns_ - left % columns_ + 1) ==
         cells.size();
}

bool RoomMaker::is_in_one_piece(const Cells& cells) const {
  Cells reached{cells[0]};
  for (size_t i = 0; i < reached.size(); ++i) {
    for (const size_t near : neighbours_of(reached[i])) {
      if (std::ranges::binary_search(cells, near) && std::ranges::count(reached, near) == 0)
        reached.push_back(near);
    }
  }
  return reached.size() == cells.size();
}

bool RoomMaker::is_allowed(const Cells& cells) const {
  return declared_.values.contains(std::ssize(cells)) &&
         (declared_.role == Parameter::Role::Rectangles ? is_rectangle(cells)
                                                        : is_in_one_piece(cells));
}

/// Rooms grow and shrink later, so they start in the lower half of their sizes.
size_t RoomMaker::any_size() {
  const auto count = static_cast<size_t>(
      std::min<int64_t>(declared_.values.size(), static_cast<int64_t>(rows_ * columns_)));
  return declared_.values.nth(
      static_cast<int64_t>(std::min(random_.below(count), random_.below(count))));
}

void RoomMaker::share_out(Rooms& rooms, const Cells& cells, size_t count) {
  const int64_t first = std::ranges::max(rooms) + 1;
  const Cells order = random_.shuffled(cells);
  for (const size_t cell : cells) rooms[cell] = 0;
  // Each room's cells that may still have a free neighbour. The rooms grow by turns.
  std::vector<Cells> fronts;
  for (size_t i = 0; i < std::min(count, cells.size()); ++i) {
    fronts.push_back({order[i]});
    rooms[order[i]] = first + static_cast<int64_t>(i);
  }
  while (!fronts.empty()) {
    for (Cells& front : fronts) {
      const size_t at = random_.below(front.size());
      Cells free = neighbours_of(front[at]);
      std::erase_if(free, [&](size_t near) { return rooms[near] != 0; });
      if (free.empty()) {
        front.erase(front.begin() + static_cast<ptrdiff_t>(at));
      } else {
        const int64_t room = rooms[front[at]];
        rooms[front.emplace_back(random_.pick(free))] = room;
      }
    }
    std::erase(fronts, Cells());
  }
}

void RoomMaker::cut(Rooms& rooms, const Cells& cells) {
  const size_t height = cells.back() / columns_ - cells[0] / columns_ + 1;
  const size_t width = cells.size() / height;
  if (cells.size() < 2) return;
  // The longer side is the likelier to be cut.
  const size_t line = random_.below(height + width - 2);
  const int64_t other = std::ranges::max(rooms) + 1;
  const int64_t own = rooms[cells[0]];
  for (size_t i = 0; i < cells.size(); ++i) {
    if (line < height - 1 ? i / width > line : i % width > line - (height - 1))
      rooms[cells[i]] = other;
  }
  for (const int64_t room : {own, other}) {
    if (const Cells part = cells_of(rooms, room);
        part.size() > any_size() + any_size() || std::ssize(part) > declared_.values.max())
      cut(rooms, part);
  }
}

/// Each goes to its smallest neighbour.
void RoomMaker::merge_small_rooms(Rooms& rooms) {
  for (size_t cell = 0; cell < rooms.size(); ++cell) {
    const Cells own = cells_of(rooms, rooms[cell]);
    if (std::ssize(own) >= declared_.values.min()) continue;
    std::vector<std::pair<size_t, int64_t>> others;
    for (const size_t member : own) {
      for (const size_t near : neighbours_of(member)) {
        if (rooms[near] != rooms[cell])
          others.emplace_back(std::ranges::count(rooms, rooms[near]), rooms[near]);
      }
    }
    for (size_t i = 0; i < own.size() && !others.empty(); ++i)
      rooms[own[i]] = std::ranges::min(others).second;
  }
}

Rooms RoomMaker::any() {
  Rooms rooms(rows_ * columns_, 1);
  const Cells all = cells_of(rooms, 1);
  if (declared_.role == Parameter::Role::Rectangles) return cut(rooms, all), renumbered(rooms);
  size_t count = declared_.count;
  for (size_t covered = 0; declared_.count == 0 && covered < all.size(); covered += any_size())
    ++count;
  share_out(rooms, all, count);
  for (size_t cell = 0; declared_.count == 0 && cell < rooms.size(); ++cell) {
    while (std::ranges::count(rooms, rooms[cell]) > declared_.values.max())
      share_out(rooms, cells_of(rooms, rooms[cell]), 2);
  }
  if (declared_.count == 0) merge_small_rooms(rooms);
  return renumbered(rooms);
}

Rooms RoomMaker::changed(Rooms rooms, size_t cell) {
  constexpr int kTries = 20;
  const bool is_rectangular = declared_.role == Parameter::Role::Rectangles;
  for (int tries = 0; tries < kTries && rooms.size() > 1; ++tries) {
    Rooms next = rooms;
    size_t near = random_.pick(neighbours_of(cell));
    if (random_.chance(0.5)) std::swap(cell, near);
    const size_t kind = random_.below(is_rectangular ? 3 : 8);
    if (kind > 2) {
      next[cell] = next[near];
    } else {
      // The two rooms become one, which may be parted anew.
      std::ranges::replace(next, rooms[near], rooms[cell]);
      const Cells both = cells_of(next, rooms[cell]);
      if (is_rectangular && !is_rectangle(both)) continue;
      if (kind > 0) is_rectangular ? cut(next, both) : share_out(next, both, 2);
    }
    next = renumbered(std::move(next));
    const auto is_fine = [&](size_t at) {
      return (rooms[at] != rooms[cell] && rooms[at] != rooms[near]) ||
             is_allowed(cells_of(next, next[at]));
    };
    Cells all(rooms.size());
    std::iota(all.begin(), all.end(), 0);
    if (next != rooms &&
        (declared_.count == 0 || std::ranges::max(next) == std::ranges::max(rooms)) &&
        std::ranges::all_of(all, is_fine))
      return next;
  }
  return rooms;
}

}  // namespace gsolve::generate
