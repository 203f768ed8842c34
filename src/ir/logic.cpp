#include "ir/logic.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "ir/linear.hpp"

namespace gsolve::ir {

Term both(Graph& graph, Term a, Term b) {
  if (b < a) std::swap(a, b);
  if (a == kFalse || a == ~b) return kFalse;
  if (a == kTrue || a == b) return b;
  return graph.intern({.op = Op::And, .hi = 1}, std::array{a, b});
}

Term all_of(Graph& graph, std::vector<Term> terms) {
  std::sort(terms.begin(), terms.end());
  size_t kept = 0;
  for (const Term term : terms) {
    if (term == kFalse || (kept > 0 && term == ~terms[kept - 1])) return kFalse;
    if (term != kTrue && (kept == 0 || term != terms[kept - 1])) terms[kept++] = term;
  }
  if (kept <= 1) return kept == 0 ? kTrue : terms[0];
  return graph.intern({.op = Op::And, .hi = 1}, {terms.data(), kept});
}

Term any_of(Graph& graph, std::vector<Term> terms) {
  for (Term& term : terms) term = ~term;
  return ~all_of(graph, std::move(terms));
}

Term differ(Graph& graph, Term a, Term b) { return parity(graph, {a, b}); }

Term parity(Graph& graph, std::vector<Term> terms) {
  bool negate = false;
  for (Term& term : terms) {
    negate ^= term.is_negated();
    term = term.positive();
  }
  std::sort(terms.begin(), terms.end());
  size_t kept = 0;
  for (const Term term : terms) {
    if (kept > 0 && term == terms[kept - 1]) {
      --kept;
    } else if (term != kFalse) {
      terms[kept++] = term;
    }
  }
  if (kept <= 1) return (kept == 0 ? kFalse : terms[0]).negated_if(negate);
  return graph.intern({.op = Op::Xor, .hi = 1}, {terms.data(), kept}).negated_if(negate);
}

Term in_table(Graph& graph, const std::vector<Term>& terms, const Table& table) {
  std::vector<size_t> open_columns;
  std::vector<Term> open;
  for (size_t column = 0; column < terms.size(); ++column) {
    if (graph.is_constant(terms[column])) continue;
    open_columns.push_back(column);
    open.push_back(terms[column]);
  }
  Table possible{open.size(), {}};
  for (size_t i = 0; i < table.rows(); ++i) {
    const auto row = table.row(i);
    if (!std::equal(terms.begin(), terms.end(), row.begin(),
                    [&](Term term, int64_t value) { return graph.may_equal(term, value); })) {
      continue;
    }
    if (open.empty()) return kTrue;
    for (const size_t column : open_columns) possible.cells.push_back(row[column]);
  }
  if (possible.cells.empty()) return kFalse;
  if (open.size() == 1) return member(graph, open[0], IntSet::of(possible.cells));
  if (possible.rows() == 1) {
    for (size_t i = 0; i < open.size(); ++i) open[i] = equals(graph, open[i], possible.cells[i]);
    return all_of(graph, std::move(open));
  }
  return graph.intern({.op = Op::Table, .value = graph.add_table(std::move(possible)), .hi = 1},
                      open);
}

}  // namespace gsolve::ir
