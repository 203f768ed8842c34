#include "routing/read/source.hpp"

#include <algorithm>

namespace gsolve::routing {

Source::Source(const ir::Problem& asked, const presolve::Facts& known, const Context& given)
    : problem(asked), store(asked.store), facts(known), domains(known.domains), context(given) {
  conjuncts.reserve(problem.constraints.size());
  std::vector<bool> is_split(store.size());
  std::vector<Term> pending;
  for (const auto& [whole, origin, part] : problem.constraints) {
    for (pending.push_back(whole); !pending.empty();) {
      const Term term = pending.back();
      pending.pop_back();
      if (term.is_negated() || store[term].op != Op::And) {
        conjuncts.push_back({term, origin});
      } else if (!is_split[term.node()]) {
        is_split[term.node()] = true;
        pending.insert(pending.end(), store.arguments(term).rbegin(), store.arguments(term).rend());
      }
    }
  }
}

std::optional<Row> Source::row_of(Term posted) const {
  const std::span<const Term> arguments = store.arguments(posted);
  const Op op = store[posted].op;
  ir::Linear sum;
  presolve::Span range{};
  if (op == Op::AtMost || (op == Op::Equals && !posted.is_negated())) {
    // Presolve has put both sides of the sum into its domain.
    sum.addends = {{1, arguments[0]}};
    range = {domains.lo(arguments[0]), domains.hi(arguments[0])};
  } else if (op == Op::And && posted.is_negated()) {
    for (const Term argument : arguments) sum.addends.push_back({1, argument});
    range = {0, std::ssize(arguments) - 1};
  } else if (op == Op::Xor && arguments.size() == 2) {
    sum.addends = {{1, arguments[0]}, {1, arguments[1].negated_if(posted.is_negated())}};
    range = {1, 1};
  } else {
    return {};
  }
  sum = ir::expand(store, std::move(sum));
  return Row{std::move(sum.addends), range.lo - sum.offset, range.hi - sum.offset};
}

std::optional<Row> Source::row_of_literals(Term posted) const {
  const auto is_literal = [this](Term term) {
    return store[term].op == Op::BoolVar || tested_by(term) != ir::kFalse;
  };
  std::span<const Term> terms = store.arguments(posted);
  if (terms.size() == 1) terms = store.arguments(terms[0]);
  if (terms.empty() || !std::ranges::all_of(terms, is_literal)) return {};
  return row_of(posted);
}

}  // namespace gsolve::routing
