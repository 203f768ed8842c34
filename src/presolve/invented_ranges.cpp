#include "presolve/invented_ranges.hpp"

#include <algorithm>

#include "presolve/rules.hpp"

namespace gsolve::presolve {
namespace {

using ir::Op;

/// The largest number that an open term meets, squared if such terms are multiplied or divided.
Wide largest_nearby(const ir::TermStore& store, const ir::Usage& usage,
                    std::span<const Span> reach) {
  Wide largest = 0;
  bool is_linear = true;
  const auto meet = [&](Wide number) {
    if (magnitude(number) < kUnbounded - 1) largest = std::max(largest, magnitude(number));
  };
  for (uint32_t node = 0; node < store.size(); ++node) {
    const Term term = Term::of_node(node);
    const std::span<const Term> arguments = store.arguments(term);
    if (usage.count[node] == 0 ||
        std::ranges::none_of(arguments, [&](Term t) { return store.is_open(t); }))
      continue;
    is_linear = is_linear && store[term].op != Op::Product && store[term].op != Op::Quotient;
    if (store[term].op != Op::Table) meet(store[term].value);
    for (size_t i = 0; i < arguments.size(); ++i) {
      const Wide weight = store[term].op == Op::Sum ? store.weights(term)[i] : 1;
      const Span span = reach[arguments[i].node()];
      for (const Wide bound : {span.lo, span.hi}) {
        if (magnitude(bound) < kUnbounded) meet(weight * bound);
      }
    }
  }
  return is_linear ? largest : std::min(largest * largest, kUnbounded);
}

}  // namespace

void invent_ranges(ir::Problem& problem) {
  // Gecode's bounds too.
  constexpr Wide kUsual = 2'147'483'646;
  constexpr Wide kHeadroom = 1'024;
  ir::TermStore& store = problem.store;
  if (!store.has_open_terms()) return;
  const ir::Usage usage(problem);
  std::vector<Span> reach = true_reach(problem, usage);
  if (reach.empty()) return;
  const Wide largest = largest_nearby(store, usage, reach);
  const Wide range = largest <= kUsual / 2 ? kUsual : largest * kHeadroom;
  Domains domains(store);
  for (uint32_t node = 0; node < store.size(); ++node) {
    const Term term = Term::of_node(node);
    if (!store.is_open(term)) continue;
    // The constraints' own bounds stay out of the domain, since a conflict must name them.
    const auto widened = [range](Wide bound) {
      return bound < kUnbounded ? std::max(bound, range) : range;
    };
    domains.narrow(term, store[term].op == Op::IntVar
                             ? Span{-widened(-reach[node].lo), widened(reach[node].hi)}
                             : span_from_arguments(domains, term));
    if (!domains.is_fixed(term)) store.narrow(term, domains.lo(term), domains.hi(term));
  }
}

std::optional<Term> unproved_range(const ir::Problem& problem, std::optional<int64_t> objective) {
  const ir::TermStore& store = problem.store;
  if (!store.has_open_terms()) return {};
  const ir::Usage usage(problem);
  const std::vector<Span> reach = true_reach(problem, usage, objective);
  for (uint32_t node = 0; node < reach.size(); ++node) {
    const Term term = Term::of_node(node);
    // A constraint on a variable may have been folded away, so an unused one counts too.
    const bool is_invented =
        store[term].op == Op::IntVar || (usage.count[node] > 0 && store.may_overflow(term));
    if (is_invented && (reach[node].lo < store.lo(term) || reach[node].hi > store.hi(term)))
      return term;
  }
  return {};
}

}  // namespace gsolve::presolve
