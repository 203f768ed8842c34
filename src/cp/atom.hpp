#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "sat/theory.hpp"

namespace gsolve::cp {

using sat::Number;

/// A variable, or its negative if odd. An upper bound is a lower bound on the other side.
using Side = uint32_t;

constexpr uint32_t variable_of(Side side) { return side >> 1; }
constexpr Side side_of(uint32_t variable) { return variable << 1; }
constexpr Side opposite(Side side) { return side ^ 1; }

/// `side >= least`. A Boolean is a variable from 0 to 1, so this is the only kind of literal, and
/// a learnt clause can name any bound (Bit-Monnot, 2023).
struct Atom {
  Side side = 0;
  int32_t least = 0;

  constexpr Atom operator~() const { return {opposite(side), 1 - least}; }
  constexpr auto operator<=>(const Atom&) const = default;
};

/// Variable 0 is the constant 0.
constexpr Atom kAlways{};
constexpr Atom kNever = ~kAlways;

inline Atom at_least(Number number, int64_t least) {
  constexpr int64_t kLargest = sat::Theory::kLargestNumber;
  return {number.side,
          static_cast<int32_t>(std::clamp(least - number.offset, -kLargest, kLargest + 1))};
}
inline Atom at_most(Number number, int64_t most) { return at_least(-number, -most); }

/// A list for each side, where most sides have none.
template <typename Item>
class SideLists {
 public:
  std::span<const Item> operator[](Side side) const {
    return side < places_.size() && places_[side] != 0 ? lists_[places_[side] - 1]
                                                       : std::span<const Item>();
  }
  void add(Side side, Item item) {
    if (side >= places_.size()) places_.resize(side + 1);
    if (places_[side] == 0) {
      lists_.emplace_back();
      places_[side] = static_cast<uint32_t>(lists_.size());
    }
    lists_[places_[side] - 1].push_back(item);
  }

 private:
  std::vector<uint32_t> places_;
  std::vector<std::vector<Item>> lists_;
};

}  // namespace gsolve::cp
