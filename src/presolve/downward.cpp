// What a node says of its arguments.

#include <algorithm>
#include <cmath>

#include "ir/linear.hpp"
#include "presolve/rules.hpp"

namespace gsolve::presolve {
namespace {

using ir::Op;
using Terms = std::span<const Term>;

/// The one term that passes the test, if there is exactly one.
template <typename Test>
const Term* only(Terms terms, Test test) {
  const auto first = std::find_if(terms.begin(), terms.end(), test);
  return first != terms.end() && std::none_of(first + 1, terms.end(), test) ? &*first : nullptr;
}

const Term* only_open(const Domains& domains, Terms terms) {
  return only(terms, [&](Term term) { return !domains.is_fixed(term); });
}

void by_conjunction(Domains& domains, Terms conjuncts, bool holds) {
  if (holds) {
    for (const Term conjunct : conjuncts) domains.require(conjunct);
  } else if (const Term* last = only(conjuncts, [&](Term t) { return !domains.is_true(t); })) {
    domains.require(~*last);
  }
}

void by_xor(Domains& domains, Terms terms, bool is_odd) {
  const Term* open = only_open(domains, terms);
  if (open == nullptr) return;
  for (const Term term : terms) is_odd ^= domains.is_true(term);
  domains.require(open->negated_if(!is_odd));
}

/// With one open term left, a value that the sum must miss is one that the term must.
void by_missed_total(Domains& domains, Term sum, Wide missed) {
  const Terms terms = domains.store().arguments(sum);
  const Term* open = only_open(domains, terms);
  if (open == nullptr) return;
  const Wide weight = domains.store().weights(sum)[open - terms.data()];
  const Wide rise = missed - span_from_arguments(domains, sum).lo;
  if (rise % weight == 0)
    domains.remove(*open, (weight > 0 ? domains.lo(*open) : domains.hi(*open)) + rise / weight);
}

void by_equality(Domains& domains, Term equality, bool holds) {
  const ir::TermStore& store = domains.store();
  const Term subject = store.arguments(equality)[0];
  const int64_t value = store[equality].value;
  if (holds) {
    domains.narrow(subject, {value, value});
    if (const auto sides = ir::sides_of_equality(store, equality))
      domains.equate(sides->first, sides->second);
  } else {
    domains.remove(subject, value);
    if (store[subject].op == Op::Sum) by_missed_total(domains, subject, value);
  }
}

void by_table(Domains& domains, Term term) {
  const Terms subjects = domains.store().arguments(term);
  const ir::Table& table = domains.store().table(term);
  const auto has = [&](Term subject, int64_t value) { return domains.contains(subject, value); };
  std::vector<size_t> rows;
  for (size_t row = 0; row < table.rows(); ++row) {
    if (std::ranges::equal(subjects, table.row(row), has)) rows.push_back(row);
  }
  std::vector<int64_t> values;
  for (size_t i = 0; i < subjects.size() && !rows.empty(); ++i) {
    if (domains.is_fixed(subjects[i])) continue;
    values.clear();
    for (const size_t row : rows) values.push_back(table.row(row)[i]);
    const auto [lo, hi] = std::ranges::minmax(values);
    domains.narrow(subjects[i], {lo, hi});
    if (Wide{hi} - lo > 1) domains.intersect(subjects[i], IntSet::of(values));
  }
}

void by_sum(Domains& domains, Term sum) {
  const Span reach = span_from_arguments(domains, sum);
  const Wide room_above = domains.hi(sum) - reach.lo;
  const Wide room_below = reach.hi - domains.lo(sum);
  if (std::min(room_above, room_below) >= reach.hi - reach.lo) return;
  const Terms terms = domains.store().arguments(sum);
  for (size_t i = 0; i < terms.size(); ++i) {
    const Wide weight = domains.store().weights(sum)[i];
    const auto [lo, hi] = std::pair<Wide, Wide>(domains.lo(terms[i]), domains.hi(terms[i]));
    if (magnitude(weight) * (hi - lo) <= std::min(room_above, room_below)) continue;
    const Wide rise = (weight > 0 ? room_above : room_below) / magnitude(weight);
    const Wide fall = (weight > 0 ? room_below : room_above) / magnitude(weight);
    domains.narrow(terms[i], {hi - fall, lo + rise});
  }
}

void by_product(Domains& domains, Term product, Term factor, Term other) {
  const Span whole{domains.lo(product), domains.hi(product)};
  const bool may_be_zero = domains.contains(product, 0);
  if (!may_be_zero) domains.remove(factor, 0);
  if (may_be_zero && domains.contains(other, 0)) return;
  Span span{INT64_MAX, INT64_MIN};
  for (const Wide divisor : {domains.lo(other), int64_t{-1}, int64_t{1}, domains.hi(other)}) {
    if (divisor == 0 || divisor < domains.lo(other) || divisor > domains.hi(other)) continue;
    for (const Wide dividend : {whole.lo, whole.hi}) {
      span = {std::min(span.lo, ceil_divide(dividend, divisor)),
              std::max(span.hi, floor_divide(dividend, divisor))};
    }
  }
  domains.narrow(factor, span);
}

/// Rounded down.
int64_t square_root(int64_t value) {
  auto root = static_cast<int64_t>(std::sqrt(static_cast<double>(value))) + 1;
  while (Wide{root} * root > value) --root;
  return root;
}

void by_square(Domains& domains, Term square, Term root) {
  const int64_t most = square_root(domains.hi(square));
  const int64_t least = domains.lo(square) == 0 ? 0 : square_root(domains.lo(square) - 1) + 1;
  domains.intersect(root, IntSet(-most, -least).united({least, most}));
}

void by_maximum(Domains& domains, Term maximum, Terms terms) {
  for (const Term term : terms) domains.narrow(term, {INT64_MIN, domains.hi(maximum)});
  if (const Term* last = only(terms, [&](Term t) { return domains.hi(t) >= domains.lo(maximum); }))
    domains.equate(*last, maximum);
}

void by_choice(Domains& domains, Term choice, Terms arguments) {
  for (const size_t side : {1, 2}) {
    const Term is_taken = arguments[0].negated_if(side == 2);
    if (!domains.overlap(choice, arguments[side])) domains.require(~is_taken);
    if (domains.is_true(is_taken)) domains.equate(choice, arguments[side]);
  }
}

void by_element(Domains& domains, Term element, Term index, Terms items) {
  const Wide first = domains.store()[element].value;
  for (size_t i = 0; i < items.size(); ++i) {
    // The store gave the element every item's values, and to look one up is dear.
    if (!domains.has_new_holes(element) && domains.lo(items[i]) >= domains.lo(element) &&
        domains.hi(items[i]) <= domains.hi(element))
      continue;
    if (domains.contains(index, first + i) && !domains.overlap(element, items[i]))
      domains.remove(index, first + i);
  }
  if (!domains.is_fixed(index)) return;
  const Wide place = std::clamp<Wide>(domains.lo(index) - first, 0, items.size() - 1);
  domains.equate(element, items[static_cast<size_t>(place)]);
}

}  // namespace

void narrow_arguments(Domains& domains, Term term) {
  const ir::Node& node = domains.store()[term];
  if (domains.store().is_boolean(term) && !domains.is_fixed(term)) return;
  const Terms arguments = domains.store().arguments(term);
  const bool holds = domains.is_true(term);
  switch (node.op) {
    case Op::And: return by_conjunction(domains, arguments, holds);
    case Op::Xor: return by_xor(domains, arguments, holds);
    case Op::AtMost:
      return domains.narrow(arguments[0], holds ? Span{INT64_MIN, node.value}
                                                : Span{Wide{node.value} + 1, INT64_MAX});
    case Op::Equals: return by_equality(domains, term, holds);
    case Op::Table: return holds ? by_table(domains, term) : void();
    case Op::Sum: return by_sum(domains, term);
    case Op::Product:
      if (arguments[0] == arguments[1]) return by_square(domains, term, arguments[0]);
      by_product(domains, term, arguments[0], arguments[1]);
      return by_product(domains, term, arguments[1], arguments[0]);
    case Op::Maximum: return by_maximum(domains, term, arguments);
    case Op::Choice: return by_choice(domains, term, arguments);
    case Op::Element: return by_element(domains, term, arguments[0], arguments.subspan(1));
    default: return;
  }
}

}  // namespace gsolve::presolve
