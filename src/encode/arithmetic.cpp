#include <algorithm>

#include "encode/terms.hpp"

namespace gsolve::encode {
namespace {

using ir::Op;

void post_table(Formula& formula, Op op, Integer& a, Integer& b, Integer& result) {
  using Numbers = std::span<const int64_t>;
  for (const int64_t x : a.values()) {
    for (const Wide y : &a == &b ? Numbers(&x, 1) : Numbers(b.values())) {
      const Wide z = op == Op::Product    ? x * y
                     : op == Op::Quotient ? (y == 0 ? 0 : x / y)
                                          : (y == 0 ? x : x % y);
      formula.add({~a.equals(x), ~b.equals(y), result.equals(z)});
    }
  }
}

int64_t largest_of(const Integer& integer) {
  return std::max(integer.domain().max(), -integer.domain().min());
}

/// As `a = quotient * b + remainder`, where the remainder is smaller than `b` and has `a`'s sign.
void post_native_division(TermEncoder& terms, Formula& formula, Op op, Integer& a, Integer& b,
                          Integer& result) {
  const IntSet toward_zero(std::min<int64_t>(a.domain().min(), 0),
                           std::max<int64_t>(a.domain().max(), 0));
  Integer& quotient =
      op == Op::Quotient ? result : terms.fresh_integer({-largest_of(a), largest_of(a)});
  Integer& remainder = op == Op::Remainder ? result : terms.fresh_integer(toward_zero);
  Summand whole{b.domain().min(), &quotient, {}};
  if (b.size() > 1) {
    whole = {1, &terms.fresh_integer(toward_zero), {}};
    formula.theory()->add_product(quotient.number(), b.number(), whole.integer->number());
  }
  terms.sum_of({whole, {1, &remainder, {}}, {-1, &a, {}}}).equal(0, kTrue);
  formula.add({~a.at_least(0), remainder.at_least(0)});
  formula.add({a.at_least(1), ~remainder.at_least(1)});
  for (const int sign : {1, -1}) {
    terms.sum_of({{sign, &remainder, {}}, {-1, &b, {}}}).at_most(-1, b.at_least(1));
    terms.sum_of({{sign, &remainder, {}}, {1, &b, {}}}).at_most(-1, ~b.at_least(0));
  }
  if (b.domain().contains(0)) formula.add({~b.equals(0), quotient.equals(0)});
}

}  // namespace

void post_arithmetic(TermEncoder& terms, Formula& formula, Op op, Integer& a, Integer& b,
                     Integer& result, Wide largest) {
  // A clause for each pair of operands propagates better than a circuit, while there are few.
  const Wide pairs = Wide{a.size()} * (&a == &b ? 1 : b.size());
  if (a.is_native() && b.is_native() && result.is_native()) {
    terms.count(op == Op::Product ? "native product" : "native division");
    if (op == Op::Product)
      return formula.theory()->add_product(a.number(), b.number(), result.number());
    post_native_division(terms, formula, op, a, b, result);
    if (pairs <= formula.params().most_native_pairs) post_table(formula, op, a, b, result);
    return;
  }
  if (a.is_enumerable() && b.is_enumerable() && pairs <= formula.params().most_pairs)
    return post_table(formula, op, a, b, result);
  const Word& out = result.word();
  const Word& left = a.word();
  const Word& right = b.word();
  if (op == Op::Product) {
    const size_t width = std::min<size_t>(left.width() + right.width(), 1 + bit_length(largest));
    return tie_words(formula, out, multiply_words(formula, left, right, width));
  }
  const auto [quotient, remainder] = divide_words(formula, left, right);
  tie_words(formula, out, op == Op::Quotient ? quotient : remainder);
}

}  // namespace gsolve::encode
