#pragma once

#include <cstdint>

namespace gsolve::local {

/// SplitMix64. A search draws millions of numbers a second, and the standard's are too slow.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t next() {
    uint64_t bits = state_ += 0x9E3779B97F4A7C15ULL;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9ULL;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBULL;
    return bits ^ bits >> 31;
  }
  uint32_t below(uint64_t count) { return static_cast<uint32_t>((next() >> 32) * count >> 32); }
  /// Above 0, and at most 1.
  double fraction() { return static_cast<double>((next() >> 11) + 1) * 0x1p-53; }

 private:
  uint64_t state_;
};

}  // namespace gsolve::local
