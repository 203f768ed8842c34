#include "ir/unary.hpp"

#include <algorithm>

#include "support/stack.hpp"

namespace gsolve::ir {

std::optional<IntSet> values_against(const TermStore& store, Term constraint, Term& subject) {
  guard_stack();
  const Node& node = store[constraint];
  const IntSet all(INT64_MIN, INT64_MAX);
  if (node.op == Op::Equals || node.op == Op::AtMost) {
    if (subject == kFalse) subject = store.arguments(constraint)[0];
    if (subject != store.arguments(constraint)[0]) return {};
    const IntSet values(node.op == Op::Equals ? node.value : INT64_MIN, node.value);
    return constraint.is_negated() ? values : all.without(values);
  }
  if (node.op != Op::And) return {};
  std::vector<Interval> parts;
  for (const Term argument : store.arguments(constraint)) {
    const std::optional<IntSet> part = values_against(store, argument, subject);
    if (!part) return {};
    std::ranges::copy(part->intervals(), back_inserter(parts));
  }
  const IntSet values = IntSet::covering(std::move(parts));
  return constraint.is_negated() ? all.without(values) : values;
}

std::vector<uint32_t> sole_variables(const TermStore& store) {
  std::vector<uint32_t> subjects(store.size());
  for (uint32_t node = 0; node < store.size(); ++node) {
    const Term term = Term::of_node(node);
    uint32_t& subject = subjects[node] =
        store[term].arity == 0 && !store.is_constant(term) ? node : 0;
    for (const Term argument : store.arguments(term)) {
      if (const uint32_t other = subjects[argument.node()]; other != 0 && other != subject)
        subject = subject == 0 ? other : kSeveralVariables;
    }
  }
  return subjects;
}

}  // namespace gsolve::ir
