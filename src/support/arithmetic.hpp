#pragma once

#include <cstdint>
#include <limits>

namespace gsolve {

/// Holds any product of two 64-bit values, so that overflow can be tested after the fact.
using Wide = __int128;

[[noreturn]] void throw_overflow();

inline int64_t narrow(Wide value) {
  if (value != static_cast<int64_t>(value)) [[unlikely]]
    throw_overflow();
  return static_cast<int64_t>(value);
}

inline int64_t saturate(Wide value) {
  if (value == static_cast<int64_t>(value)) return static_cast<int64_t>(value);
  return value < 0 ? std::numeric_limits<int64_t>::min() : std::numeric_limits<int64_t>::max();
}

inline int64_t checked_add(int64_t a, int64_t b) { return narrow(Wide{a} + b); }
inline int64_t checked_subtract(int64_t a, int64_t b) { return narrow(Wide{a} - b); }
inline int64_t checked_multiply(int64_t a, int64_t b) { return narrow(Wide{a} * b); }
/// `exponent` must not be negative.
int64_t checked_power(int64_t base, int64_t exponent);

inline Wide magnitude(Wide value) { return value < 0 ? -value : value; }

inline Wide floor_divide(Wide a, Wide b) {
  if (b == 1) return a;
  const Wide quotient = a / b;
  return quotient * b != a && (a < 0) != (b < 0) ? quotient - 1 : quotient;
}

inline Wide ceil_divide(Wide a, Wide b) { return -floor_divide(-a, b); }

/// The number of binary digits of a value that is not negative.
int bit_length(Wide value);

}  // namespace gsolve
