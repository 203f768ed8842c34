#pragma once

#include "ir/problem.hpp"

/// What shows that a subgraph lacks a shape. Each result is a term that can be made true, by a
/// choice of the new variables in it, exactly when the subgraph has that fault.
namespace gsolve::graph {

/// Any fault at all. The shape must have a `fault`.
ir::Term fault_of(ir::TermStore& store, const ir::Subgraph& subgraph);

// These may take it that each chosen edge has its ends, and is no loop unless the shape allows it.

/// Some chosen vertices, but not all, that no chosen edge leaves.
ir::Term closed_part(ir::TermStore& store, const ir::Subgraph& subgraph);
/// Some chosen vertices, each with a chosen arc to one of them or, with no direction, two edges.
ir::Term cyclic_part(ir::TermStore& store, const ir::Subgraph& subgraph);
ir::Term no_single_cycle(ir::TermStore& store, const ir::Subgraph& subgraph);
ir::Term no_tree(ir::TermStore& store, const ir::Subgraph& subgraph);

}  // namespace gsolve::graph
