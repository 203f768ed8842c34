#include "graph/common/counter.hpp"

#include <algorithm>
#include <bit>

namespace gsolve::encode {

uint64_t Counter::shifted(uint64_t state) const {
  return (state << 1 | std::popcount(state & taps_) % 2) & ((uint64_t{1} << width_) - 1);
}

bool Counter::has_full_period() const {
  uint64_t steps = 1;
  for (uint64_t state = shifted(1); state != 1; state = shifted(state)) ++steps;
  return steps == period();
}

Counter Counter::shift_register(int width) {
  // Search for the taps, the fewest first. The top bit is always one, so that a step can be undone.
  const uint64_t top = uint64_t{1} << (width - 1);
  for (uint64_t tap = 1; tap < top; tap *= 2) {
    if (const Counter counter(width, top | tap); counter.has_full_period()) return counter;
  }
  for (uint64_t taps = 1;; ++taps) {
    const Counter counter(width, top | taps);
    if (std::popcount(taps) == 3 && counter.has_full_period()) return counter;
  }
}

Bits Counter::make_state(Formula& formula) const {
  Bits state = formula.fresh(width_);
  // A shift register of zeros would never move.
  if (taps_ != 0) formula.add(state);
  return state;
}

Bits Counter::successor(Formula& formula, const Bits& state) const {
  Bits next;
  if (taps_ == 0) {
    Lit carry = kTrue;
    for (const Lit bit : state) {
      next.push_back(xor_gate(formula, bit, carry));
      if (next.size() < state.size()) carry = and_gate(formula, bit, carry);
    }
    return next;
  }
  next.push_back(kFalse);
  for (int i = 0; i < width_; ++i) {
    if ((taps_ >> i & 1) != 0) next[0] = xor_gate(formula, next[0], state[i]);
  }
  next.insert(next.end(), state.begin(), state.end() - 1);
  return next;
}

uint64_t Counter::state_after(uint64_t steps) const {
  steps %= period();
  if (taps_ == 0) return steps;
  uint64_t state = 1;
  while (steps-- > 0) state = shifted(state);
  return state;
}

std::vector<Counter> one_binary_counter(uint64_t length) {
  return {Counter::binary(std::max(bit_length(Wide{length} - 1), 1))};
}

std::vector<Counter> one_shift_register(uint64_t length) {
  return {Counter::shift_register(std::max(bit_length(length), 2))};
}

std::vector<Counter> coprime_counters(uint64_t length) {
  // The periods 2^p - 1 are coprime for distinct primes p, and all are odd.
  std::vector<Counter> counters;
  uint64_t period = 1;
  for (const int width : {2, 3, 5, 7, 11, 13}) {
    if (4 * period >= length) break;
    period *= counters.emplace_back(Counter::shift_register(width)).period();
  }
  counters.push_back(Counter::binary(2 * period >= length ? 1 : 2));
  return counters;
}

}  // namespace gsolve::encode
