// What a node's arguments say of it.

#include <algorithm>

#include "ir/linear.hpp"
#include "presolve/rules.hpp"

namespace gsolve::presolve {
namespace {

using ir::Op;

Span truth(bool is_certain, bool is_possible) { return {is_certain ? 1 : 0, is_possible ? 1 : 0}; }

Span hull(std::initializer_list<Wide> values) {
  const auto [lo, hi] = std::minmax(values);
  return {lo, hi};
}

Span joined(Span a, Span b) { return {std::min(a.lo, b.lo), std::max(a.hi, b.hi)}; }

Span of_sum(const Domains& domains, Term sum) {
  const ir::TermStore& store = domains.store();
  const std::span<const Term> terms = store.arguments(sum);
  Span total{store[sum].value, store[sum].value};
  for (size_t i = 0; i < terms.size(); ++i) {
    const Wide weight = store.weights(sum)[i];
    total.lo += weight * (weight > 0 ? domains.lo(terms[i]) : domains.hi(terms[i]));
    total.hi += weight * (weight > 0 ? domains.hi(terms[i]) : domains.lo(terms[i]));
  }
  return total;
}

Span of_equality(const Domains& domains, Term equality) {
  const ir::TermStore& store = domains.store();
  const Term subject = store.arguments(equality)[0];
  bool is_possible = domains.contains(subject, store[equality].value);
  if (const auto sides = ir::sides_of_equality(store, equality); sides && is_possible)
    is_possible = domains.overlap(sides->first, sides->second);
  return truth(is_possible && domains.is_fixed(subject), is_possible);
}

Span of_table(const Domains& domains, Term term) {
  const std::span<const Term> subjects = domains.store().arguments(term);
  const ir::Table& table = domains.store().table(term);
  const auto has = [&](Term subject, int64_t value) { return domains.contains(subject, value); };
  for (size_t row = 0; row < table.rows(); ++row) {
    if (std::ranges::equal(subjects, table.row(row), has))
      return truth(std::ranges::all_of(subjects, [&](Term t) { return domains.is_fixed(t); }),
                   true);
  }
  return {0, 0};
}

Span of_quotient(Span a, Span b) {
  Span span{INT64_MAX, INT64_MIN};
  for (const Wide divisor : {b.lo, Wide{-1}, Wide{0}, Wide{1}, b.hi}) {
    if (divisor >= b.lo && divisor <= b.hi)
      span = joined(span, divisor == 0 ? Span{0, 0} : hull({a.lo / divisor, a.hi / divisor}));
  }
  return span;
}

Span of_remainder(Span a, Span b) {
  if (b.lo <= 0 && b.hi >= 0) return joined(a, {0, 0});
  if (a.lo == a.hi && b.lo == b.hi) return {a.lo % b.lo, a.lo % b.lo};
  const Wide most = std::max(magnitude(b.lo), magnitude(b.hi)) - 1;
  return {std::clamp<Wide>(a.lo, -most, 0), std::clamp<Wide>(a.hi, 0, most)};
}

Span of_element(const Domains& domains, Term element) {
  const Term index = domains.store().arguments(element)[0];
  const std::span<const Term> items = domains.store().arguments(element).subspan(1);
  const Wide first = domains.store()[element].value;
  Span span{INT64_MAX, INT64_MIN};
  for (size_t i = 0; i < items.size(); ++i) {
    const bool is_clamped = (i == 0 && domains.lo(index) < first) ||
                            (i + 1 == items.size() && domains.hi(index) > first + i);
    if (is_clamped || domains.contains(index, first + i))
      span = joined(span, {domains.lo(items[i]), domains.hi(items[i])});
  }
  return span;
}

}  // namespace

Span span_from_arguments(const Domains& domains, Term term) {
  const ir::Node& node = domains.store()[term];
  const std::span<const Term> arguments = domains.store().arguments(term);
  const auto at = [&](size_t i) {
    return Span{domains.lo(arguments[i]), domains.hi(arguments[i])};
  };
  switch (node.op) {
    case Op::And: {
      bool is_certain = true;
      for (const Term argument : arguments) {
        if (domains.is_false(argument)) return {0, 0};
        is_certain = is_certain && domains.is_true(argument);
      }
      return truth(is_certain, true);
    }
    case Op::Xor: {
      bool is_odd = false;
      for (const Term argument : arguments) {
        if (!domains.is_fixed(argument)) return {0, 1};
        is_odd ^= domains.is_true(argument);
      }
      return truth(is_odd, is_odd);
    }
    case Op::AtMost: return truth(at(0).hi <= node.value, at(0).lo <= node.value);
    case Op::Equals: return of_equality(domains, term);
    case Op::Table: return of_table(domains, term);
    case Op::Sum: return of_sum(domains, term);
    case Op::Product: {
      const auto [a, b] = std::pair(at(0), at(1));
      return hull({a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi});
    }
    case Op::Quotient: return of_quotient(at(0), at(1));
    case Op::Remainder: return of_remainder(at(0), at(1));
    case Op::Maximum: {
      Span span = at(0);
      for (size_t i = 1; i < arguments.size(); ++i)
        span = {std::max(span.lo, at(i).lo), std::max(span.hi, at(i).hi)};
      return span;
    }
    case Op::Choice: return at(0).lo == 1 ? at(1) : at(0).hi == 0 ? at(2) : joined(at(1), at(2));
    case Op::Element: return of_element(domains, term);
    default: return {node.lo, node.hi};
  }
}

}  // namespace gsolve::presolve
