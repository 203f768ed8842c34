#pragma once

#include <vector>

#include "ir/graph.hpp"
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
Linear expand(const Graph& graph, Linear linear);
inline Linear expand(const Graph& graph, Term term) { return expand(graph, {{{1, term}}}); }

Term sum(Graph& graph, Linear linear);
inline Term add(Graph& graph, Term a, Term b) { return sum(graph, {{{1, a}, {1, b}}}); }
inline Term subtract(Graph& graph, Term a, Term b) { return sum(graph, {{{1, a}, {-1, b}}}); }
inline Term scale(Graph& graph, Term a, int64_t factor) { return sum(graph, {{{factor, a}}}); }

Term at_most(Graph& graph, Term term, Wide bound);
inline Term at_least(Graph& graph, Term term, Wide bound) {
  return ~at_most(graph, term, bound - 1);
}
Term equals(Graph& graph, Term term, Wide value);
Term less_equal(Graph& graph, Term a, Term b);
Term equal(Graph& graph, Term a, Term b);
Term member(Graph& graph, Term term, const IntSet& set);

}  // namespace gsolve::ir
