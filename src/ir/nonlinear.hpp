#pragma once

#include <vector>

#include "ir/term_store.hpp"

/// The other integer operations, simplified as they are built. Where an operation has no value
/// (a zero divisor, an index out of range), the term takes some value all the same.
namespace gsolve::ir {

Term multiply(TermStore& store, Term a, Term b);
/// These two round toward zero.
Term quotient(TermStore& store, Term a, Term b);
Term remainder(TermStore& store, Term a, Term b);
/// These two round down.
Term divide(TermStore& store, Term a, Term b);
Term modulo(TermStore& store, Term a, Term b);
/// Has no value for a negative exponent.
Term power(TermStore& store, Term base, Term exponent);
Term absolute(TermStore& store, Term a);
/// `terms` must not be empty.
Term maximum(TermStore& store, std::vector<Term> terms);
Term minimum(TermStore& store, std::vector<Term> terms);
Term choose(TermStore& store, Term condition, Term if_true, Term if_false);
/// `items[index - first]`. There must be an item.
Term element(TermStore& store, Term index, int64_t first, const std::vector<Term>& items);

/// Whether the activities never need more than `limit` at once. The lists have one length, and a
/// negative duration, need or limit counts as 0.
Term cumulative(TermStore& store, std::span<const Term> starts, std::span<const Term> durations,
                std::span<const Term> needs, Term limit);

}  // namespace gsolve::ir
