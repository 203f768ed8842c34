#pragma once

#include "data/array.hpp"
#include "flatten/runtime.hpp"

/// Reads the arguments of graph constraints.
namespace gsolve::flatten {

/// `vertices` is a list of `(vertex, b)`, and `edges` a list of `(from, to, b)`.
ir::Subgraph listed_subgraph(Runtime& runtime, const Value& vertices, const Value& edges);

/// The cells of a 2-D array, with an induced edge between each two orthogonal neighbours.
ir::Subgraph induced_grid(Runtime& runtime, const Value& cells);

/// The cells of a 2-D array, with the listed arcs between them.
ir::Subgraph grid_with_arcs(Runtime& runtime, const Value& cells, const Value& arcs);

/// A `(from, to, fresh Boolean)` for each arc between orthogonal neighbours.
Value grid_arcs(Runtime& runtime, const Value& cells);

}  // namespace gsolve::flatten
