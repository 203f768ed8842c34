#include "encode/words.hpp"

#include <algorithm>
#include <tuple>

namespace gsolve::encode {
namespace {

bool bit_of(Wide value, size_t i) { return (value >> std::min<size_t>(i, 127) & 1) != 0; }

/// The low `width` bits of `word`, or of its negative if `negate` holds.
Bits signed_by(Formula& formula, const Word& word, Lit negate, size_t width) {
  Bits result;
  Lit is_past_lowest_one = kFalse;
  for (size_t i = 0; i < width; ++i) {
    result.push_back(xor_gate(formula, word[i], is_past_lowest_one));
    is_past_lowest_one = or_gate(formula, is_past_lowest_one, and_gate(formula, negate, word[i]));
  }
  return result;
}

Bits magnitude_of(Formula& formula, const Word& word) {
  Bits bits = signed_by(formula, word, word.sign(), word.width());
  while (!bits.empty() && formula.is_false(bits.back())) bits.pop_back();
  return bits;
}

Word with_sign(Formula& formula, Bits magnitude, Lit is_negative) {
  magnitude.push_back(kFalse);
  return {signed_by(formula, {magnitude}, is_negative, magnitude.size())};
}

}  // namespace

void bits_at_most(Formula& formula, const Bits& bits, Wide bound, Lit guard) {
  if (bound < 0) return formula.add({~guard});
  if (static_cast<size_t>(bit_length(bound)) > bits.size()) return;
  // Where the bound has a 0, the number has one too, or lacks one of the bound's higher 1s.
  std::vector<Lit> clause{~guard};
  for (size_t i = bits.size(); i-- > 0;) {
    if (bit_of(bound, i)) {
      clause.push_back(~bits[i]);
    } else {
      formula.add(clause, {~bits[i]});
    }
  }
}

void bits_at_least(Formula& formula, const Bits& bits, Wide bound, Lit guard) {
  if (bound <= 0) return;
  if (static_cast<size_t>(bit_length(bound)) > bits.size()) return formula.add({~guard});
  std::vector<Lit> clause{~guard};
  for (size_t i = bits.size(); i-- > 0;) {
    if (bit_of(bound, i)) {
      formula.add(clause, {bits[i]});
    } else {
      clause.push_back(bits[i]);
    }
  }
}

std::vector<Lit> bits_matching(const Bits& bits, Wide value) {
  std::vector<Lit> lits = bits;
  for (size_t i = 0; i < lits.size(); ++i) lits[i] = lits[i].negated_if(!bit_of(value, i));
  return lits;
}

Bits add_columns(Formula& formula, std::vector<Bits> columns, size_t width) {
  Bits total;
  for (size_t i = 0; i < columns.size() && i < width; ++i) {
    Bits column = std::move(columns[i]);
    std::erase_if(column, [&](Lit lit) { return formula.is_false(lit); });
    // First in, first out keeps the tree of adders shallow.
    for (size_t next = 0; next + 1 < column.size();) {
      const bool is_full = next + 2 < column.size();
      const auto [sum, carry] =
          full_adder(formula, column[next], column[next + 1], is_full ? column[next + 2] : kFalse);
      next += is_full ? 3 : 2;
      column.push_back(sum);
      if (i + 1 == columns.size()) columns.emplace_back();
      columns[i + 1].push_back(carry);
    }
    total.push_back(column.empty() ? kFalse : column.back());
  }
  return total;
}

void tie_words(Formula& formula, const Word& a, const Word& b, Lit guard) {
  for (size_t i = 0; i < std::max(a.width(), b.width()); ++i) tie(formula, a[i], b[i], guard);
}

Word multiply_words(Formula& formula, const Word& a, const Word& b, size_t width) {
  const Bits x = magnitude_of(formula, a);
  const Bits y = magnitude_of(formula, b);
  std::vector<Bits> columns(width);
  for (size_t i = 0; i < x.size(); ++i) {
    for (size_t j = 0; j < y.size() && i + j < width; ++j) {
      columns[i + j].push_back(and_gate(formula, x[i], y[j]));
    }
  }
  return with_sign(formula, add_columns(formula, std::move(columns), width),
                   xor_gate(formula, a.sign(), b.sign()));
}

Division divide_words(Formula& formula, const Word& a, const Word& b) {
  const Bits dividend = magnitude_of(formula, a);
  const Bits divisor = magnitude_of(formula, b);
  const Lit has_divisor = any_gate(formula, divisor);
  // Long division: bring down a bit, and subtract the divisor if it fits.
  Bits quotient(dividend.size());
  Bits rest;
  for (size_t i = dividend.size(); i-- > 0;) {
    rest.insert(rest.begin(), dividend[i]);
    Bits difference;
    Lit fits = kTrue;
    for (size_t j = 0; j < std::max(rest.size(), divisor.size()); ++j) {
      const auto [sum, carry] = full_adder(formula, j < rest.size() ? rest[j] : kFalse,
                                           j < divisor.size() ? ~divisor[j] : kTrue, fits);
      difference.push_back(sum);
      fits = carry;
    }
    quotient[i] = and_gate(formula, fits, has_divisor);
    if (formula.is_true(has_divisor) && rest.size() > divisor.size()) rest.pop_back();
    for (size_t j = 0; j < rest.size(); ++j)
      rest[j] = choice_gate(formula, fits, difference[j], rest[j]);
  }
  return {with_sign(formula, quotient, xor_gate(formula, a.sign(), b.sign())),
          with_sign(formula, rest, a.sign())};
}

}  // namespace gsolve::encode
