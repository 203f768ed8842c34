#include "ir/linear.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "ir/logic.hpp"

namespace gsolve::ir {
namespace {

// Longer sums stay nested until they are compared, so that accumulating one is not quadratic.
constexpr uint32_t kLongestInlinedSum = 8;
constexpr Wide kLargestAddend = Wide{1} << 104;

/// Takes the newest term first, so that a shared inner sum is opened once, with its whole weight.
Linear open_sums(const TermStore& store, Linear linear, uint32_t longest) {
  const auto older = [](const Addend& a, const Addend& b) { return a.term.node() < b.term.node(); };
  std::vector<Addend>& pending = linear.addends;
  Linear result{{}, linear.offset};
  result.addends.reserve(pending.size());
  const auto shift = [&result](Wide amount) {
    if (__builtin_add_overflow(result.offset, amount, &result.offset)) throw_overflow();
  };
  std::make_heap(pending.begin(), pending.end(), older);
  while (!pending.empty()) {
    const Term term = pending.front().term.positive();
    Wide total = 0;
    while (!pending.empty() && pending.front().term.node() == term.node()) {
      const Addend& top = pending.front();
      if (top.term.is_negated()) shift(top.weight);
      total += top.term.is_negated() ? -Wide{top.weight} : Wide{top.weight};
      std::pop_heap(pending.begin(), pending.end(), older);
      pending.pop_back();
    }
    const Node& node = store[term];
    if (total == 0 || term == kFalse) continue;
    const int64_t weight = narrow(total);
    if (node.op != Op::Constant && (node.op != Op::Sum || node.arity > longest)) {
      result.addends.push_back({weight, term});
      continue;
    }
    shift(Wide{weight} * node.value);
    for (uint32_t i = 0; i < node.arity; ++i) {
      pending.push_back(
          {checked_multiply(weight, store.weights(term)[i]), store.arguments(term)[i]});
      std::push_heap(pending.begin(), pending.end(), older);
    }
  }
  std::reverse(result.addends.begin(), result.addends.end());
  return result;
}

/// `linear` must be in the form that open_sums gives.
Term intern_sum(TermStore& store, const Linear& linear) {
  if (linear.addends.empty()) return store.constant(narrow(linear.offset));
  if (linear.addends.size() == 1) {
    const auto [weight, term] = linear.addends[0];
    if (weight == 1 && linear.offset == 0) return term;
    if (weight == -1 && linear.offset == 1 && store.is_boolean(term)) return ~term;
  }
  std::vector<Term> terms(linear.addends.size());
  std::vector<int64_t> weights(linear.addends.size());
  Wide lo = narrow(linear.offset);
  Wide hi = lo;
  for (size_t i = 0; i < terms.size(); ++i) {
    const auto [weight, term] = linear.addends[i];
    terms[i] = term;
    weights[i] = weight;
    // Whoever adds these up again must have room to spare.
    if (magnitude(weight) * std::max(-Wide{store.lo(term)}, Wide{store.hi(term)}) > kLargestAddend)
      throw_overflow();
    lo += Wide{weight} * (weight > 0 ? store.lo(term) : store.hi(term));
    hi += Wide{weight} * (weight > 0 ? store.hi(term) : store.lo(term));
  }
  Node node = bounded_node(Op::Sum, lo, hi);
  node.value = narrow(linear.offset);
  return store.intern(node, terms, weights);
}

/// A sum as `factor * base + offset`, where `base` has coprime weights, the first of them positive.
struct Normal {
  Term base;
  int64_t factor;
  Wide offset;
};

Normal normalise(TermStore& store, Linear linear) {
  linear = expand(store, std::move(linear));
  if (linear.addends.empty()) return {kFalse, 1, linear.offset};
  int64_t factor = 0;
  for (const Addend& addend : linear.addends) {
    if (factor != 1) factor = std::gcd(factor, narrow(magnitude(addend.weight)));
  }
  if (linear.addends[0].weight < 0) factor = -factor;
  if (factor != 1) {
    for (Addend& addend : linear.addends) addend.weight /= factor;
  }
  const Wide offset = std::exchange(linear.offset, 0);
  return {intern_sum(store, linear), factor, offset};
}

/// If `base` counts Boolean terms from its lower bound up, those terms.
std::vector<Term> counted_terms(const TermStore& store, Term base) {
  if (store[base].op != Op::Sum) return {};
  std::vector<Term> terms(store.arguments(base).begin(), store.arguments(base).end());
  for (size_t i = 0; i < terms.size(); ++i) {
    const int64_t weight = store.weights(base)[i];
    if (!store.is_boolean(terms[i]) || (weight != 1 && weight != -1)) return {};
    terms[i] = terms[i].negated_if(weight < 0);
  }
  return terms;
}

Term base_at_most(TermStore& store, Term base, Wide wide_bound) {
  if (wide_bound >= store.hi(base)) return kTrue;
  if (wide_bound < store.lo(base)) return kFalse;
  if (store.is_boolean(base)) return ~base;
  auto bound = static_cast<int64_t>(wide_bound);
  if (const IntSet* holes = store.holes(base)) bound = holes->last_until(bound).value_or(bound);
  const bool none = bound == store.lo(base);
  if (none || bound == store.hi(base) - 1) {
    if (std::vector<Term> terms = counted_terms(store, base); !terms.empty()) {
      return none ? ~any_of(store, std::move(terms)) : ~all_of(store, std::move(terms));
    }
  }
  return store.intern({.op = Op::AtMost, .value = bound, .hi = 1}, std::array{base});
}

Term base_equals(TermStore& store, Term base, Wide wide_value) {
  const int64_t value = saturate(wide_value);
  if (value != wide_value || !store.may_equal(base, value)) return kFalse;
  if (store.is_constant(base)) return kTrue;
  if (store.is_boolean(base)) return base.negated_if(value == 0);
  if (store[base].op == Op::Sum) {
    if (value == store.lo(base)) return base_at_most(store, base, value);
    if (value == store.hi(base)) return ~base_at_most(store, base, value - 1);
    if (store[base].arity == 2) {
      std::vector<Term> terms = counted_terms(store, base);
      if (!terms.empty()) return exclusive_or(store, std::move(terms));
    }
  }
  return store.intern({.op = Op::Equals, .value = value, .hi = 1}, std::array{base});
}

Term linear_at_most(TermStore& store, Linear linear, Wide bound) {
  const auto [base, factor, offset] = normalise(store, std::move(linear));
  if (factor > 0) return base_at_most(store, base, floor_divide(bound - offset, factor));
  return ~base_at_most(store, base, ceil_divide(bound - offset, factor) - 1);
}

Term linear_equals(TermStore& store, Linear linear, Wide value) {
  const auto [base, factor, offset] = normalise(store, std::move(linear));
  const Wide quotient = floor_divide(value - offset, factor);
  return quotient * factor == value - offset ? base_equals(store, base, quotient) : kFalse;
}

}  // namespace

Linear expand(const TermStore& store, Linear linear) {
  return open_sums(store, std::move(linear), UINT32_MAX);
}

Term sum(TermStore& store, Linear linear) {
  return intern_sum(store, open_sums(store, std::move(linear), kLongestInlinedSum));
}

Term at_most(TermStore& store, Term term, Wide bound) {
  if (store[term].op != Op::Sum) return base_at_most(store, term, bound);
  return linear_at_most(store, {{{1, term}}}, bound);
}

Term equals(TermStore& store, Term term, Wide value) {
  if (store[term].op != Op::Sum) return base_equals(store, term, value);
  if (value < store.lo(term) || value > store.hi(term)) return kFalse;
  return linear_equals(store, {{{1, term}}}, value);
}

Term less_equal(TermStore& store, Term a, Term b) {
  if (store.is_constant(b)) return at_most(store, a, store.lo(b));
  if (store.is_constant(a)) return at_least(store, b, store.lo(a));
  return linear_at_most(store, {{{1, a}, {-1, b}}}, 0);
}

Term equal(TermStore& store, Term a, Term b) {
  if (store.is_constant(b)) return equals(store, a, store.lo(b));
  if (store.is_constant(a)) return equals(store, b, store.lo(a));
  if (store.is_boolean(a) && store.is_boolean(b)) return ~differ(store, a, b);
  return linear_equals(store, {{{1, a}, {-1, b}}}, 0);
}

Term member(TermStore& store, Term term, const IntSet& set) {
  const IntSet domain = store.domain(term);
  const IntSet allowed = domain.intersected(set);
  const IntSet forbidden = domain.without(set);
  const bool negate = forbidden.size() < allowed.size();
  std::vector<Term> cases;
  for (const auto& [lo, hi] : (negate ? forbidden : allowed).intervals()) {
    cases.push_back(lo == hi ? equals(store, term, lo)
                             : both(store, at_least(store, term, lo), at_most(store, term, hi)));
  }
  return any_of(store, std::move(cases)).negated_if(negate);
}

std::optional<std::pair<Term, Term>> sides_of_equality(const TermStore& store, Term term) {
  if (store[term].op != Op::Equals || store[term].value != 0) return {};
  const Term sum = store.arguments(term)[0];
  if (store[sum].op != Op::Sum || store[sum].arity != 2 || store[sum].value != 0 ||
      Wide{store.weights(sum)[0]} + store.weights(sum)[1] != 0)
    return {};
  return std::pair(store.arguments(sum)[0], store.arguments(sum)[1]);
}

}  // namespace gsolve::ir
