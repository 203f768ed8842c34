#pragma once

#include <vector>

#include "ir/graph.hpp"

/// The other integer operations, simplified as they are built. Where an operation has no value
/// (a zero divisor, an index out of range), the term takes some value all the same.
namespace gsolve::ir {

Term multiply(Graph& graph, Term a, Term b);
/// These two round toward zero.
Term quotient(Graph& graph, Term a, Term b);
Term remainder(Graph& graph, Term a, Term b);
/// These two round down.
Term divide(Graph& graph, Term a, Term b);
Term modulo(Graph& graph, Term a, Term b);
/// Has no value for a negative exponent.
Term power(Graph& graph, Term base, Term exponent);
Term absolute(Graph& graph, Term a);
/// `terms` must not be empty.
Term maximum(Graph& graph, std::vector<Term> terms);
Term minimum(Graph& graph, std::vector<Term> terms);
Term choose(Graph& graph, Term condition, Term if_true, Term if_false);
/// `items[index - first]`. There must be an item.
Term element(Graph& graph, Term index, int64_t first, const std::vector<Term>& items);

}  // namespace gsolve::ir
