#include "generate/ground.hpp"

#include <algorithm>

#include "generate/rooms.hpp"

namespace gsolve::generate {
namespace {

using Numbers = std::vector<int64_t>;

Numbers numbers_of(const Parameter& own) {
  Numbers numbers;
  for (const data::Value& item : own.array.array().items()) numbers.push_back(item.integer());
  return numbers;
}

void set(Parameter& own, const Numbers& numbers) {
  const std::span<data::Value> items = own.array.unshared_items();
  for (size_t i = 0; i < items.size(); ++i)
    items[i] = data::Value::of(numbers[i], own.blank.enum_id());
}

/// With a share, the least value is the blank, and this is one of the others.
int64_t any_mark(const Parameter& own, Random& random) {
  const int64_t skipped = own.share < 1 && own.values.size() > 1 ? 1 : 0;
  return own.values.nth(skipped + static_cast<int64_t>(random.below(own.values.size() - skipped)));
}

Numbers any_pattern(const Parameter& own, const Grid& grid, Random& random) {
  Numbers numbers(grid.size(), own.blank.integer());
  double left = own.share * static_cast<double>(grid.size());
  for (const Cells& orbit : random.shuffled(grid.orbits())) {
    for (size_t i = 0; left >= 0.5 && i < orbit.size(); ++i)
      numbers[orbit[i]] = any_mark(own, random);
    left -= static_cast<double>(orbit.size());
  }
  return numbers;
}

/// A mark moves, comes or goes, so that their share stays near the declared one.
Numbers changed_pattern(const Parameter& own, const Grid& grid, size_t cell, Random& random) {
  Numbers numbers = numbers_of(own);
  const int64_t blank = own.blank.integer();
  const auto flip = [&](size_t at) {
    const bool is_cleared = own.share < 1 && numbers[at] != blank;
    for (const size_t image : grid.orbit_of(at))
      numbers[image] = is_cleared ? blank : any_mark(own, random);
  };
  const double share = 1 - static_cast<double>(std::ranges::count(numbers, blank)) /
                               static_cast<double>(grid.size());
  const bool strays = own.share < 1 && (numbers[cell] == blank ? share > 1.15 * own.share
                                                               : share < 0.85 * own.share);
  if (strays || (own.share < 1 && random.chance(0.4))) {
    Cells others = grid.around(cell, strays ? grid.size() : 1);
    std::erase_if(others, [&](size_t other) {
      return (numbers[other] == blank) == (numbers[cell] == blank);
    });
    if (!others.empty()) flip(random.pick(others));
  }
  flip(cell);
  return numbers;
}

bool is_shaped(const Parameter* own) { return own->formula.empty(); }

}  // namespace

bool has_ground_to_shape(Rules& rules) {
  return std::ranges::any_of(rules.ground_parameters(), is_shaped);
}
bool has_formulas(Rules& rules) {
  return !std::ranges::all_of(rules.ground_parameters(), is_shaped);
}

size_t count_rooms(Rules& rules) {
  size_t count = 0;
  for (const Parameter* own : rules.ground_parameters()) {
    if (is_shaped(own) && own->role != Parameter::Role::Pattern)
      count += std::ranges::max(numbers_of(*own));
  }
  return count;
}

void clear_formulas(Rules& rules) {
  for (Parameter* own : rules.ground_parameters()) {
    if (!is_shaped(own)) own->clear();
  }
}

void scatter_ground(Workshop& workshop) {
  clear_formulas(workshop.rules);
  for (Parameter* own : workshop.rules.ground_parameters()) {
    if (!is_shaped(own)) continue;
    set(*own, own->role == Parameter::Role::Pattern
                  ? any_pattern(*own, {own->dimensions, workshop.rules.symmetry()}, workshop.random)
                  : RoomMaker(*own, workshop.random).any());
  }
}

void shift_ground(Workshop& workshop, size_t cell) {
  Random& random = workshop.random;
  std::vector<Parameter*> shaped = workshop.rules.ground_parameters();
  std::erase_if(shaped, std::not_fn(is_shaped));
  Parameter& own = *random.pick(shaped);
  const bool is_pattern = own.role == Parameter::Role::Pattern;
  const Grid grid(own.dimensions, is_pattern ? workshop.rules.symmetry() : Symmetry::None);
  const size_t under =
      grid.cell_at(workshop.layout().board().place_of(cell)).value_or(random.below(grid.size()));
  const size_t at = random.pick(grid.around(under, random.below(2)));
  set(own, is_pattern ? changed_pattern(own, grid, at, random)
                      : RoomMaker(own, random).changed(numbers_of(own), at));
  workshop.count(is_pattern ? "pattern changed" : "rooms changed");
}

}  // namespace gsolve::generate
