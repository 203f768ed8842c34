#pragma once

#include <vector>

#include "encode/gates.hpp"
#include "support/arithmetic.hpp"

/// Circuits on binary numbers.
namespace gsolve::encode {

/// Least significant bit first.
using Bits = std::vector<Lit>;

/// A two's complement number: its last bit is the sign, and repeats for ever.
struct Word {
  Bits bits;

  Lit operator[](size_t i) const { return i < bits.size() ? bits[i] : bits.back(); }
  Lit sign() const { return bits.back(); }
  size_t width() const { return bits.size(); }
};

/// If `guard` holds, the unsigned number is at most, at least, or other than the constant.
void bits_at_most(Formula& formula, const Bits& bits, Wide bound, Lit guard);
void bits_at_least(Formula& formula, const Bits& bits, Wide bound, Lit guard);
/// Literals that all hold exactly when the low bits of the two's complement `value` are `bits`.
std::vector<Lit> bits_matching(const Bits& bits, Wide value);

/// Adds up columns of bits, where a bit of column i is worth 2^i, to at most `width` bits.
Bits add_columns(Formula& formula, std::vector<Bits> columns, size_t width = SIZE_MAX);

void tie_words(Formula& formula, const Word& a, const Word& b, Lit guard = kTrue);
/// The product, which must fit in `width` bits.
Word multiply_words(Formula& formula, const Word& a, const Word& b, size_t width);

struct Division {
  Word quotient;
  Word remainder;
};
/// Rounds toward zero. Dividing by zero gives the quotient 0, and leaves the whole dividend.
Division divide_words(Formula& formula, const Word& a, const Word& b);

}  // namespace gsolve::encode
