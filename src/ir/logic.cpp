#include "ir/logic.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "ir/linear.hpp"

namespace gsolve::ir {

Term both(TermStore& store, Term a, Term b) {
  if (b < a) std::swap(a, b);
  if (a == kFalse || a == ~b) return kFalse;
  if (a == kTrue || a == b) return b;
  return store.intern({.op = Op::And, .hi = 1}, std::array{a, b});
}

Term all_of(TermStore& store, std::vector<Term> terms) {
  std::sort(terms.begin(), terms.end());
  size_t kept = 0;
  for (const Term term : terms) {
    if (term == kFalse || (kept > 0 && term == ~terms[kept - 1])) return kFalse;
    if (term != kTrue && (kept == 0 || term != terms[kept - 1])) terms[kept++] = term;
  }
  if (kept <= 1) return kept == 0 ? kTrue : terms[0];
  return store.intern({.op = Op::And, .hi = 1}, {terms.data(), kept});
}

Term any_of(TermStore& store, std::vector<Term> terms) {
  for (Term& term : terms) term = ~term;
  return ~all_of(store, std::move(terms));
}

Term differ(TermStore& store, Term a, Term b) { return exclusive_or(store, {a, b}); }

Term exclusive_or(TermStore& store, std::vector<Term> terms) {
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
  return store.intern({.op = Op::Xor, .hi = 1}, {terms.data(), kept}).negated_if(negate);
}

Term in_table(TermStore& store, const std::vector<Term>& terms, const Table& table) {
  std::vector<size_t> open_columns;
  std::vector<Term> open;
  for (size_t column = 0; column < terms.size(); ++column) {
    if (store.is_constant(terms[column])) continue;
    open_columns.push_back(column);
    open.push_back(terms[column]);
  }
  Table possible{open.size(), {}};
  for (size_t i = 0; i < table.rows(); ++i) {
    const auto row = table.row(i);
    if (!std::equal(terms.begin(), terms.end(), row.begin(),
                    [&](Term term, int64_t value) { return store.may_equal(term, value); })) {
      continue;
    }
    if (open.empty()) return kTrue;
    for (const size_t column : open_columns) possible.cells.push_back(row[column]);
  }
  if (possible.cells.empty()) return kFalse;
  if (open.size() == 1) return member(store, open[0], IntSet::of(possible.cells));
  if (possible.rows() == 1) {
    for (size_t i = 0; i < open.size(); ++i) open[i] = equals(store, open[i], possible.cells[i]);
    return all_of(store, std::move(open));
  }
  return store.intern({.op = Op::Table, .value = store.add_table(std::move(possible)), .hi = 1},
                      open);
}

std::vector<Term> conjuncts(const TermStore& store, std::span<const Term> terms) {
  std::vector<bool> is_seen(2 * size_t{store.size()});
  std::vector<Term> found;
  std::vector<Term> pending;
  for (const Term whole : terms) {
    pending.push_back(whole);
    while (!pending.empty()) {
      const Term term = pending.back();
      pending.pop_back();
      if (is_seen[term.code()]) continue;
      is_seen[term.code()] = true;
      if (store[term].op == Op::And && !term.is_negated()) {
        pending.insert(pending.end(), store.arguments(term).begin(), store.arguments(term).end());
      } else {
        found.push_back(term);
      }
    }
  }
  return found;
}

}  // namespace gsolve::ir
