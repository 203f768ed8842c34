#include "ir/nonlinear.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/valuation.hpp"

namespace gsolve::ir {
namespace {

Term bounded(TermStore& store, Op op, Wide lo, Wide hi, std::span<const Term> arguments) {
  if (lo == hi) return store.constant(narrow(lo));
  return store.intern(bounded_node(op, lo, hi), arguments);
}

bool all_boolean(const TermStore& store, std::span<const Term> terms) {
  return std::all_of(terms.begin(), terms.end(), [&](Term t) { return store.is_boolean(t); });
}

/// Whether rounding down gives one less than rounding toward zero.
Term rounds_differently(TermStore& store, Term a, Term b) {
  const Term opposite_signs = differ(store, at_most(store, a, -1), at_most(store, b, -1));
  if (opposite_signs == kFalse) return kFalse;
  return both(store, opposite_signs, ~equals(store, remainder(store, a, b), 0));
}

Term known_power(TermStore& store, Term base, int64_t exponent) {
  if (exponent <= 0) return kTrue;
  const Term half = known_power(store, base, exponent / 2);
  const Term square = multiply(store, half, half);
  return exponent % 2 == 0 ? square : multiply(store, square, base);
}

/// The base must be able to pass 1 in size.
bool has_small_powers(const TermStore& store, Term base, Term exponent) {
  const Wide size = std::max(magnitude(store.lo(base)), magnitude(store.hi(base)));
  Wide largest = 1;
  for (int64_t i = 0; i < store.hi(exponent) && largest <= INT64_MAX; ++i) largest *= size;
  return largest <= INT64_MAX;
}

/// No step is larger than the result, so all fit in 64 bits if that does.
Term power_by_squaring(TermStore& store, Term base, Term exponent) {
  if (store.lo(exponent) < 0) exponent = maximum(store, {exponent, kFalse});
  Term result = kTrue;
  for (int place = bit_length(store.hi(exponent)); place-- > 0;) {
    const Term high_bits = quotient(store, exponent, store.constant(int64_t{1} << place));
    const Term has_bit = equals(store, remainder(store, high_bits, store.constant(2)), 1);
    result = multiply(store, multiply(store, result, result), choose(store, has_bit, base, kTrue));
  }
  return result;
}

}  // namespace

Term multiply(TermStore& store, Term a, Term b) {
  if (b < a) std::swap(a, b);
  if (store.is_constant(a)) return scale(store, b, store.lo(a));
  if (store.is_constant(b)) return scale(store, a, store.lo(b));
  if (store.is_boolean(a)) return choose(store, a, b, kFalse);
  if (store.is_boolean(b)) return choose(store, b, a, kFalse);
  const auto [lo, hi] =
      std::minmax({Wide{store.lo(a)} * store.lo(b), Wide{store.lo(a)} * store.hi(b),
                   Wide{store.hi(a)} * store.lo(b), Wide{store.hi(a)} * store.hi(b)});
  return bounded(store, Op::Product, a == b ? std::max<Wide>(lo, 0) : lo, hi, std::array{a, b});
}

Term quotient(TermStore& store, Term a, Term b) {
  if (b == kTrue) return a;
  if (a == b) return ~equals(store, a, 0);
  std::vector<Wide> extremes;
  for (const int64_t divisor : {store.lo(b), int64_t{-1}, int64_t{0}, int64_t{1}, store.hi(b)}) {
    if (divisor < store.lo(b) || divisor > store.hi(b)) continue;
    for (const Wide dividend : {store.lo(a), store.hi(a)}) {
      extremes.push_back(divisor == 0 ? 0 : dividend / divisor);
    }
  }
  const auto [lo, hi] = std::ranges::minmax(extremes);
  return bounded(store, Op::Quotient, lo, hi, std::array{a, b});
}

Term remainder(TermStore& store, Term a, Term b) {
  if (b == kFalse) return a;
  if (a == b) return kFalse;
  if (store.is_constant(a) && store.is_constant(b)) {
    return store.constant(narrow(Wide{store.lo(a)} % store.lo(b)));
  }
  if (b == store.constant(2) && store.lo(a) >= 0) {
    const Linear linear = expand(store, a);
    std::vector<Term> odd{store.constant(linear.offset % 2 != 0 ? 1 : 0)};
    for (const auto& [weight, term] : linear.addends) {
      if (weight % 2 != 0) odd.push_back(term);
    }
    if (all_boolean(store, odd)) return exclusive_or(store, std::move(odd));
  }
  Wide lo = std::min<Wide>(store.lo(a), 0);
  Wide hi = std::max<Wide>(store.hi(a), 0);
  if (!store.may_equal(b, 0)) {
    const Wide most = std::max(magnitude(store.lo(b)), magnitude(store.hi(b))) - 1;
    lo = std::max(lo, -most);
    hi = std::min(hi, most);
  }
  return bounded(store, Op::Remainder, lo, hi, std::array{a, b});
}

Term divide(TermStore& store, Term a, Term b) {
  return subtract(store, quotient(store, a, b), rounds_differently(store, a, b));
}

Term modulo(TermStore& store, Term a, Term b) {
  if (store.is_constant(b) && store.lo(b) > 0 && store.lo(a) < 0) {
    const Wide lift = -floor_divide(store.lo(a), store.lo(b)) * store.lo(b);
    if (lift + std::max<Wide>(store.hi(a), 0) < INT32_MAX) {
      return remainder(store, sum(store, {{{1, a}}, lift}), b);
    }
  }
  return add(store, remainder(store, a, b),
             choose(store, rounds_differently(store, a, b), b, kFalse));
}

Term power(TermStore& store, Term base, Term exponent) {
  if (store.is_constant(exponent)) return known_power(store, base, store.lo(exponent));
  if (store.lo(base) >= -1 && store.hi(base) <= 1) {
    const Term is_even = equals(store, remainder(store, exponent, store.constant(2)), 0);
    return choose(store, at_most(store, exponent, 0), kTrue,
                  choose(store, is_even, absolute(store, base), base));
  }
  if (!has_small_powers(store, base, exponent)) return power_by_squaring(store, base, exponent);
  const int64_t first = std::max<int64_t>(store.lo(exponent), 0);
  std::vector<Term> powers{known_power(store, base, first)};
  for (int64_t next = first + 1; next <= store.hi(exponent); ++next) {
    powers.push_back(known_power(store, base, next));
  }
  return element(store, exponent, first, powers);
}

Term absolute(TermStore& store, Term a) {
  if (store.lo(a) >= 0) return a;
  const Term opposite = scale(store, a, -1);
  if (store.hi(a) <= 0) return opposite;
  return bounded(store, Op::Maximum, 0, std::max(store.hi(a), store.hi(opposite)),
                 std::array{std::min(a, opposite), std::max(a, opposite)});
}

Term maximum(TermStore& store, std::vector<Term> terms) {
  if (all_boolean(store, terms)) return any_of(store, std::move(terms));
  const Term floor = std::ranges::max(terms, {}, [&](Term t) { return store.lo(t); });
  std::erase_if(terms, [&](Term t) { return store.hi(t) <= store.lo(floor); });
  terms.push_back(floor);
  std::sort(terms.begin(), terms.end());
  terms.erase(std::unique(terms.begin(), terms.end()), terms.end());
  if (terms.size() == 1) return floor;
  const Term ceiling = std::ranges::max(terms, {}, [&](Term t) { return store.hi(t); });
  return bounded(store, Op::Maximum, store.lo(floor), store.hi(ceiling), terms);
}

Term minimum(TermStore& store, std::vector<Term> terms) {
  if (all_boolean(store, terms)) return all_of(store, std::move(terms));
  for (Term& term : terms) term = scale(store, term, -1);
  return scale(store, maximum(store, std::move(terms)), -1);
}

Term choose(TermStore& store, Term condition, Term if_true, Term if_false) {
  if (condition.is_negated()) return choose(store, ~condition, if_false, if_true);
  if (condition == kFalse || if_true == if_false) return if_false;
  if (store.is_boolean(if_true) && store.is_boolean(if_false)) {
    return either(store, both(store, condition, if_true), both(store, ~condition, if_false));
  }
  if (store.is_constant(if_true) && store.is_constant(if_false)) {
    return sum(store, {{{store.lo(if_true), condition}, {store.lo(if_false), ~condition}}});
  }
  const IntSet domain = store.domain(if_true).united(store.domain(if_false));
  return store.intern({.op = Op::Choice, .lo = domain.min(), .hi = domain.max()},
                      std::array{condition, if_true, if_false}, {}, &domain);
}

Term element(TermStore& store, Term index, int64_t first, const std::vector<Term>& items) {
  const int64_t last = narrow(Wide{first} + items.size() - 1);
  const IntSet reached = store.domain(index).intersected({first, last});
  if (reached.empty()) return items[0];
  // An index that cannot occur takes a possible item, so that it widens no domain.
  std::vector<Term> cases(reached.max() - reached.min() + 1, items[reached.min() - first]);
  for (const int64_t at : reached.values()) cases[at - reached.min()] = items[at - first];
  if (std::ranges::count(cases, cases[0]) == std::ssize(cases)) return cases[0];

  if (all_boolean(store, cases)) {
    std::vector<Term> hits;
    for (const int64_t at : reached.values()) {
      hits.push_back(both(store, equals(store, index, at), items[at - first]));
    }
    return any_of(store, std::move(hits));
  }
  std::vector<Interval> intervals;
  for (const Term item : cases) {
    if (store.is_constant(item)) {
      intervals.push_back({store.lo(item), store.lo(item)});
      continue;
    }
    const IntSet values = store.domain(item);
    intervals.insert(intervals.end(), values.intervals().begin(), values.intervals().end());
  }
  const IntSet domain = IntSet::covering(std::move(intervals));
  cases.insert(cases.begin(), index);
  return store.intern(
      {.op = Op::Element, .value = reached.min(), .lo = domain.min(), .hi = domain.max()}, cases,
      {}, &domain);
}

Term cumulative(TermStore& store, std::span<const Term> starts, std::span<const Term> durations,
                std::span<const Term> needs, Term limit) {
  const auto from_zero = [&](Term t) { return store.lo(t) < 0 ? maximum(store, {t, kFalse}) : t; };
  std::vector<Term> arguments{from_zero(limit)};
  Wide total = 0;
  for (size_t i = 0; i < starts.size(); ++i) {
    if (store.hi(durations[i]) <= 0 || store.hi(needs[i]) <= 0) continue;
    total += store.hi(needs[i]);
    const Term duration = from_zero(durations[i]);
    arguments.insert(arguments.end(),
                     {starts[i], duration, from_zero(needs[i]), add(store, starts[i], duration)});
  }
  if (total <= store.lo(arguments[0])) return kTrue;
  const Term term = store.intern({.op = Op::Cumulative, .hi = 1}, arguments);
  if (!std::ranges::all_of(arguments, [&](Term t) { return store.is_constant(t); })) return term;
  return kFalse.negated_if(holds_on_constants(store, term));
}

}  // namespace gsolve::ir
