#include "support/arithmetic.hpp"

#include "support/error.hpp"

namespace gsolve {

void throw_overflow() { throw Error("integer overflow: a value may not fit in 64 bits"); }

int64_t checked_power(int64_t base, int64_t exponent) {
  int64_t result = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) result = checked_multiply(result, base);
    if (exponent > 1) base = checked_multiply(base, base);
  }
  return result;
}

int bit_length(Wide value) {
  int length = 0;
  for (; value > 0; value >>= 1) ++length;
  return length;
}

}  // namespace gsolve
