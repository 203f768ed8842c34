#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "ir/term_store.hpp"
#include "support/arithmetic.hpp"

/// Linear sums and their comparisons, simplified as they are built.
namespace gsolve::ir {

struct Addend {
  int64_t weight;
  Term term;
};

/// offset + the weighted terms.
struct Linear {
  std::vector<Addend> addends;
  Wide offset = 0;
};

/// The same sum over distinct terms in ascending order, none a sum, a constant or a negation.
Linear expand(const TermStore& store, Linear linear);
inline Linear expand(const TermStore& store, Term term) { return expand(store, {{{1, term}}}); }

Term sum(TermStore& store, Linear linear);
inline Term add(TermStore& store, Term a, Term b) { return sum(store, {{{1, a}, {1, b}}}); }
inline Term subtract(TermStore& store, Term a, Term b) { return sum(store, {{{1, a}, {-1, b}}}); }
inline Term scale(TermStore& store, Term a, int64_t factor) { return sum(store, {{{factor, a}}}); }

Term at_most(TermStore& store, Term term, Wide bound);
inline Term at_least(TermStore& store, Term term, Wide bound) {
  return ~at_most(store, term, bound - 1);
}
Term equals(TermStore& store, Term term, Wide value);
Term less_equal(TermStore& store, Term a, Term b);
Term equal(TermStore& store, Term a, Term b);
Term member(TermStore& store, Term term, const IntSet& set);

/// If the node says just that two terms are equal, those two.
std::optional<std::pair<Term, Term>> sides_of_equality(const TermStore& store, Term term);

}  // namespace gsolve::ir
