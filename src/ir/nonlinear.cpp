#include "ir/nonlinear.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::ir {
namespace {

Term bounded(Graph& graph, Op op, Wide lo, Wide hi, std::span<const Term> arguments) {
  if (lo == hi) return graph.constant(narrow(lo));
  return graph.intern({.op = op, .lo = narrow(lo), .hi = narrow(hi)}, arguments);
}

bool all_boolean(const Graph& graph, std::span<const Term> terms) {
  return std::all_of(terms.begin(), terms.end(), [&](Term t) { return graph.is_boolean(t); });
}

/// Whether rounding down gives one less than rounding toward zero.
Term rounds_differently(Graph& graph, Term a, Term b) {
  const Term opposite_signs = differ(graph, at_most(graph, a, -1), at_most(graph, b, -1));
  if (opposite_signs == kFalse) return kFalse;
  return both(graph, opposite_signs, ~equals(graph, remainder(graph, a, b), 0));
}

Term known_power(Graph& graph, Term base, int64_t exponent) {
  if (exponent <= 0) return kTrue;
  const Term half = known_power(graph, base, exponent / 2);
  const Term square = multiply(graph, half, half);
  return exponent % 2 == 0 ? square : multiply(graph, square, base);
}

}  // namespace

Term multiply(Graph& graph, Term a, Term b) {
  if (b < a) std::swap(a, b);
  if (graph.is_constant(a)) return scale(graph, b, graph.lo(a));
  if (graph.is_constant(b)) return scale(graph, a, graph.lo(b));
  if (graph.is_boolean(a)) return choose(graph, a, b, kFalse);
  if (graph.is_boolean(b)) return choose(graph, b, a, kFalse);
  const auto [lo, hi] =
      std::minmax({Wide{graph.lo(a)} * graph.lo(b), Wide{graph.lo(a)} * graph.hi(b),
                   Wide{graph.hi(a)} * graph.lo(b), Wide{graph.hi(a)} * graph.hi(b)});
  return bounded(graph, Op::Product, a == b ? std::max<Wide>(lo, 0) : lo, hi, std::array{a, b});
}

Term quotient(Graph& graph, Term a, Term b) {
  if (b == kTrue) return a;
  std::vector<Wide> extremes;
  for (const int64_t divisor : {graph.lo(b), int64_t{-1}, int64_t{0}, int64_t{1}, graph.hi(b)}) {
    if (divisor < graph.lo(b) || divisor > graph.hi(b)) continue;
    for (const Wide dividend : {graph.lo(a), graph.hi(a)}) {
      extremes.push_back(divisor == 0 ? 0 : dividend / divisor);
    }
  }
  const auto [lo, hi] = std::ranges::minmax(extremes);
  return bounded(graph, Op::Quotient, lo, hi, std::array{a, b});
}

Term remainder(Graph& graph, Term a, Term b) {
  if (b == kFalse) return a;
  if (graph.is_constant(a) && graph.is_constant(b)) {
    return graph.constant(narrow(Wide{graph.lo(a)} % graph.lo(b)));
  }
  if (b == graph.constant(2) && graph.lo(a) >= 0) {
    const Linear linear = expand(graph, a);
    std::vector<Term> odd{graph.constant(linear.offset % 2 != 0 ? 1 : 0)};
    for (const auto& [weight, term] : linear.addends) {
      if (weight % 2 != 0) odd.push_back(term);
    }
    if (all_boolean(graph, odd)) return parity(graph, std::move(odd));
  }
  Wide lo = std::min<Wide>(graph.lo(a), 0);
  Wide hi = std::max<Wide>(graph.hi(a), 0);
  if (!graph.may_equal(b, 0)) {
    const Wide most = std::max(magnitude(graph.lo(b)), magnitude(graph.hi(b))) - 1;
    lo = std::max(lo, -most);
    hi = std::min(hi, most);
  }
  return bounded(graph, Op::Remainder, lo, hi, std::array{a, b});
}

Term divide(Graph& graph, Term a, Term b) {
  return subtract(graph, quotient(graph, a, b), rounds_differently(graph, a, b));
}

Term modulo(Graph& graph, Term a, Term b) {
  if (graph.is_constant(b) && graph.lo(b) > 0 && graph.lo(a) < 0) {
    const Wide lift = -floor_divide(graph.lo(a), graph.lo(b)) * graph.lo(b);
    if (lift + std::max<Wide>(graph.hi(a), 0) < INT32_MAX) {
      return remainder(graph, sum(graph, {{{1, a}}, lift}), b);
    }
  }
  return add(graph, remainder(graph, a, b),
             choose(graph, rounds_differently(graph, a, b), b, kFalse));
}

Term power(Graph& graph, Term base, Term exponent) {
  if (graph.is_constant(exponent)) return known_power(graph, base, graph.lo(exponent));
  if (graph.lo(base) >= -1 && graph.hi(base) <= 1) {
    const Term is_even = equals(graph, remainder(graph, exponent, graph.constant(2)), 0);
    return choose(graph, at_most(graph, exponent, 0), kTrue,
                  choose(graph, is_even, absolute(graph, base), base));
  }
  // Any other base overflows by the 64th power, which ends this loop.
  const int64_t first = std::max<int64_t>(graph.lo(exponent), 0);
  std::vector<Term> powers{known_power(graph, base, first)};
  for (int64_t next = first + 1; next <= graph.hi(exponent); ++next) {
    powers.push_back(known_power(graph, base, next));
  }
  return element(graph, exponent, first, powers);
}

Term absolute(Graph& graph, Term a) {
  if (graph.lo(a) >= 0) return a;
  const Term opposite = scale(graph, a, -1);
  if (graph.hi(a) <= 0) return opposite;
  return bounded(graph, Op::Maximum, 0, std::max(graph.hi(a), graph.hi(opposite)),
                 std::array{std::min(a, opposite), std::max(a, opposite)});
}

Term maximum(Graph& graph, std::vector<Term> terms) {
  if (all_boolean(graph, terms)) return any_of(graph, std::move(terms));
  const Term floor = std::ranges::max(terms, {}, [&](Term t) { return graph.lo(t); });
  std::erase_if(terms, [&](Term t) { return graph.hi(t) <= graph.lo(floor); });
  terms.push_back(floor);
  std::sort(terms.begin(), terms.end());
  terms.erase(std::unique(terms.begin(), terms.end()), terms.end());
  if (terms.size() == 1) return floor;
  const Term ceiling = std::ranges::max(terms, {}, [&](Term t) { return graph.hi(t); });
  return bounded(graph, Op::Maximum, graph.lo(floor), graph.hi(ceiling), terms);
}

Term minimum(Graph& graph, std::vector<Term> terms) {
  if (all_boolean(graph, terms)) return all_of(graph, std::move(terms));
  for (Term& term : terms) term = scale(graph, term, -1);
  return scale(graph, maximum(graph, std::move(terms)), -1);
}

Term choose(Graph& graph, Term condition, Term if_true, Term if_false) {
  if (condition.is_negated()) return choose(graph, ~condition, if_false, if_true);
  if (condition == kFalse || if_true == if_false) return if_false;
  if (graph.is_boolean(if_true) && graph.is_boolean(if_false)) {
    return either(graph, both(graph, condition, if_true), both(graph, ~condition, if_false));
  }
  if (graph.is_constant(if_true) && graph.is_constant(if_false)) {
    return sum(graph, {{{graph.lo(if_true), condition}, {graph.lo(if_false), ~condition}}});
  }
  const IntSet domain = graph.domain(if_true).united(graph.domain(if_false));
  return graph.intern({.op = Op::Choice, .lo = domain.min(), .hi = domain.max()},
                      std::array{condition, if_true, if_false}, {}, &domain);
}

Term element(Graph& graph, Term index, int64_t first, const std::vector<Term>& items) {
  const int64_t last = narrow(Wide{first} + items.size() - 1);
  const IntSet reached = graph.domain(index).intersected({first, last});
  if (reached.empty()) return items[0];
  // An index that cannot occur takes a possible item, so that it widens no domain.
  std::vector<Term> cases(reached.max() - reached.min() + 1, items[reached.min() - first]);
  for (const int64_t at : reached.values()) cases[at - reached.min()] = items[at - first];
  if (std::ranges::count(cases, cases[0]) == std::ssize(cases)) return cases[0];

  if (all_boolean(graph, cases)) {
    std::vector<Term> hits;
    for (const int64_t at : reached.values()) {
      hits.push_back(both(graph, equals(graph, index, at), items[at - first]));
    }
    return any_of(graph, std::move(hits));
  }
  std::vector<IntSet::Interval> intervals;
  for (const Term item : cases) {
    const IntSet values = graph.domain(item);
    intervals.insert(intervals.end(), values.intervals().begin(), values.intervals().end());
  }
  const IntSet domain = IntSet::covering(std::move(intervals));
  cases.insert(cases.begin(), index);
  return graph.intern(
      {.op = Op::Element, .value = reached.min(), .lo = domain.min(), .hi = domain.max()}, cases,
      {}, &domain);
}

}  // namespace gsolve::ir
