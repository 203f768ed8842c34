#pragma once

#include <span>
#include <vector>

#include "ir/term_store.hpp"

/// Boolean terms, simplified as they are built. Every operand must be Boolean.
namespace gsolve::ir {

Term all_of(TermStore& store, std::vector<Term> terms);
Term any_of(TermStore& store, std::vector<Term> terms);
Term both(TermStore& store, Term a, Term b);
inline Term either(TermStore& store, Term a, Term b) { return ~both(store, ~a, ~b); }
inline Term implies(TermStore& store, Term a, Term b) { return ~both(store, a, ~b); }
Term differ(TermStore& store, Term a, Term b);
/// True if an odd number of the terms are.
Term exclusive_or(TermStore& store, std::vector<Term> terms);

/// Whether the terms, which may be integers, form a row of the table.
Term in_table(TermStore& store, const std::vector<Term>& terms, const Table& table);

/// The same terms, each once, and with each conjunction taken apart.
std::vector<Term> conjuncts(const TermStore& store, std::span<const Term> terms);

}  // namespace gsolve::ir
