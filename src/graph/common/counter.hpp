#pragma once

#include <vector>

#include "encode/words.hpp"

namespace gsolve::encode {

/// A register that steps through a cycle of states. A walk can return to its own state only if its
/// length is a multiple of the period.
class Counter {
 public:
  /// Counts in binary, with the period 2^width.
  static Counter binary(int width) { return {width, 0}; }
  /// A linear-feedback shift register with the period 2^width - 1. A step costs one XOR gate.
  static Counter shift_register(int width);

  uint64_t period() const { return (uint64_t{1} << width_) - (taps_ != 0 ? 1 : 0); }
  /// Fresh bits that hold one of the states.
  Bits make_state(Formula& formula) const;
  Bits successor(Formula& formula, const Bits& state) const;
  /// The bits of the state that is `steps` after the first.
  uint64_t state_after(uint64_t steps) const;

 private:
  Counter(int width, uint64_t taps) : width_(width), taps_(taps) {}
  uint64_t shifted(uint64_t state) const;
  bool has_full_period() const;

  int width_;
  /// The bits whose XOR is shifted in, or 0 for a binary counter.
  uint64_t taps_;
};

/// Each gives counters that together repeat only after `length` steps or more.
using CounterChoice = std::vector<Counter> (*)(uint64_t length);
std::vector<Counter> one_binary_counter(uint64_t length);
std::vector<Counter> one_shift_register(uint64_t length);
/// Small counters with coprime periods (Heule, 2021). Each alone already rules out most subcycles.
std::vector<Counter> coprime_counters(uint64_t length);

}  // namespace gsolve::encode
