#pragma once

#include <span>
#include <vector>

#include "ir/graph.hpp"

/// Boolean terms, simplified as they are built. Every operand must be Boolean.
namespace gsolve::ir {

Term all_of(Graph& graph, std::vector<Term> terms);
Term any_of(Graph& graph, std::vector<Term> terms);
Term both(Graph& graph, Term a, Term b);
inline Term either(Graph& graph, Term a, Term b) { return ~both(graph, ~a, ~b); }
inline Term implies(Graph& graph, Term a, Term b) { return ~both(graph, a, ~b); }
Term differ(Graph& graph, Term a, Term b);
/// True if an odd number of the terms are.
Term parity(Graph& graph, std::vector<Term> terms);

/// Whether the terms, which may be integers, form a row of the table.
Term in_table(Graph& graph, const std::vector<Term>& terms, const Table& table);

}  // namespace gsolve::ir
