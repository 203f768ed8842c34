#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace gsolve::generate {

/// The standard's distributions differ between libraries, and a seed must give one puzzle.
class Random {
 public:
  /// Numbers in puzzles are mostly small, whatever their type allows.
  static constexpr int64_t kUsualRanks = 9;

  explicit Random(uint64_t seed) : bits_(seed) {}

  size_t below(size_t count) { return bits_() % count; }
  /// Above 0, and at most 1.
  double fraction() { return static_cast<double>((bits_() >> 11) + 1) * 0x1p-53; }
  bool chance(double probability) { return fraction() <= probability; }

  /// Below `count`, and mostly below kUsualRanks.
  size_t low_rank(size_t count) {
    size_t limit = kUsualRanks;
    while (limit < count && chance(count <= 2 * limit ? 0.5 : 0.2)) limit *= 2;
    return below(std::min(limit, count));
  }

  template <typename Item>
  const Item& pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

  template <typename Item>
  std::vector<Item> shuffled(std::vector<Item> items) {
    for (size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
    return items;
  }

 private:
  std::mt19937_64 bits_;
};

}  // namespace gsolve::generate
