// Integers as bits, in two's complement of any width.

#include <algorithm>
#include <bit>
#include <functional>

#include "flatten/builtin.hpp"
#include "flatten/operators.hpp"
#include "flatten/terms.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/nonlinear.hpp"
#include "support/error.hpp"

namespace gsolve::flatten {
namespace {

using ir::Term;

/// The bits that the term needs beside its sign.
int width_of(const ir::TermStore& store, Term term) {
  constexpr int kWidest = 62;
  const int width = bit_length(std::max({store.hi(term), ~store.lo(term), int64_t{0}}));
  if (width > kWidest) throw_overflow();
  return width;
}

Term bit_of(ir::TermStore& store, Term term, int place) {
  if (place >= width_of(store, term)) return ir::at_most(store, term, -1);
  const Term shifted = ir::divide(store, term, store.constant(int64_t{1} << place));
  return ir::at_least(store, ir::modulo(store, shifted, store.constant(2)), 1);
}

template <typename Known, Term (*kJoin)(ir::TermStore&, Term, Term)>
Value bitwise(Runtime& runtime, Values args) {
  if (args[0].is_int() && args[1].is_int())
    return Value::of(Known()(args[0].integer(), args[1].integer()));
  ir::TermStore& store = runtime.store();
  const auto [terms, defined] = to_operands(runtime, args);
  const int width = std::max(width_of(store, terms[0]), width_of(store, terms[1]));
  ir::Linear sum;
  for (int place = 0; place <= width; ++place) {
    const Term left = bit_of(store, terms[0], place);
    sum.addends.push_back({(place < width ? 1 : -1) * (int64_t{1} << place),
                           kJoin(store, left, bit_of(store, terms[1], place))});
  }
  return Value::of(Partial{ir::sum(store, std::move(sum)), defined});
}

Value bit_count(Runtime& runtime, Values args) {
  if (args[0].is_int() && args[0].integer() < 0)
    throw_expected("an integer that is not negative", args[0]);
  if (args[0].is_int()) return Value::of(std::popcount(static_cast<uint64_t>(args[0].integer())));
  ir::TermStore& store = runtime.store();
  const auto [term, defined] = to_partial(runtime, args[0]);
  ir::Linear count;
  for (int place = 0; place < width_of(store, term); ++place)
    count.addends.push_back({1, bit_of(store, term, place)});
  const Term is_natural = ir::at_least(store, term, 0);
  return Value::of(Partial{ir::sum(store, std::move(count)), ir::both(store, defined, is_natural)});
}

using enum Builtin::Kind;

// clang-format off
constexpr Builtin kBuiltins[] = {
    {"bit_and", 2, 2, Func, bitwise<std::bit_and<int64_t>, ir::both>, "bit_and(a, b): the bits that both have"},
    {"bit_or", 2, 2, Func, bitwise<std::bit_or<int64_t>, ir::either>, "bit_or(a, b): the bits that either has"},
    {"bit_xor", 2, 2, Func, bitwise<std::bit_xor<int64_t>, ir::differ>, "bit_xor(a, b): the bits that just one has"},
    {"bit_count", 1, 1, Func, bit_count, "bit_count(a): the number of bits that are 1; a negative a has none"},
};
// clang-format on

}  // namespace

std::span<const Builtin> bit_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
