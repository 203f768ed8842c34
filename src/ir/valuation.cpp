#include "ir/valuation.hpp"

#include <algorithm>
#include <utility>

#include "support/arithmetic.hpp"

namespace gsolve::ir {

Valuation::Valuation(const TermStore& store, std::vector<int64_t> values)
    : values_(std::move(values)) {
  for (uint32_t node = 0; node < values_.size(); ++node) {
    const Term term = Term::of_node(node);
    values_[node] = evaluate(store, term, values_);
    if (!store.may_equal(term, values_[node])) respects_domains_ = false;
  }
}

int64_t evaluate(const TermStore& store, Term term, std::span<const int64_t> values) {
  const Node& node = store[term];
  const std::span<const Term> arguments = store.arguments(term);
  const auto value = [values](Term argument) {
    return argument.is_negated() ? 1 - values[argument.node()] : values[argument.node()];
  };
  const auto at = [&](size_t i) { return Wide{value(arguments[i])}; };
  switch (node.op) {
    case Op::False: return 0;
    case Op::Constant: return node.value;
    case Op::BoolVar:
    case Op::IntVar: return values[term.node()];
    case Op::And: return std::all_of(arguments.begin(), arguments.end(), value) ? 1 : 0;
    case Op::Xor: return std::count_if(arguments.begin(), arguments.end(), value) % 2;
    case Op::AtMost: return at(0) <= node.value ? 1 : 0;
    case Op::Equals: return at(0) == node.value ? 1 : 0;
    case Op::Table: {
      const Table& table = store.table(term);
      for (size_t row = 0; row < table.rows(); ++row) {
        if (std::ranges::equal(arguments, table.row(row), {}, value)) return 1;
      }
      return 0;
    }
    case Op::Sum: {
      Wide total = node.value;
      for (size_t i = 0; i < arguments.size(); ++i) total += store.weights(term)[i] * at(i);
      return saturate(total);
    }
    case Op::Product: return saturate(at(0) * at(1));
    case Op::Quotient: return saturate(at(1) == 0 ? 0 : at(0) / at(1));
    case Op::Remainder: return saturate(at(1) == 0 ? at(0) : at(0) % at(1));
    case Op::Maximum: return value(std::ranges::max(arguments, {}, value));
    case Op::Choice: return value(arguments[at(0) != 0 ? 1 : 2]);
    case Op::Element:
      return value(
          arguments[1 + saturate(std::clamp<Wide>(at(0) - node.value, 0, node.arity - 2))]);
  }
  return 0;
}

bool satisfies(const Valuation& valuation, const Problem& problem) {
  return valuation.respects_domains() &&
         std::ranges::all_of(problem.constraints,
                             [&](const Constraint& c) { return valuation[c.term] == 1; }) &&
         std::ranges::all_of(problem.subgraphs,
                             [&](const Subgraph& s) { return satisfies(valuation, s); });
}

}  // namespace gsolve::ir
