#pragma once

#include "data/array.hpp"
#include "flatten/runtime.hpp"

/// Reads the arguments of graph constraints.
namespace gsolve::flatten {

/// `vertices` is a list of `(vertex, b)`, and `edges` a list of `(from, to, b)`.
ir::Subgraph listed_subgraph(Runtime& runtime, const Value& vertices, const Value& edges);

/// The places in such a list of vertices of those that `names` lists.
std::vector<uint32_t> vertex_numbers(Runtime& runtime, const Value& vertices, const Value& names);

/// Marks a subgraph as induced if each edge's term is just that both of its ends are chosen.
void notice_induced(ir::TermStore& store, ir::Subgraph& subgraph);

/// The cells of a 2-D array, with an induced edge between each two orthogonal neighbours.
ir::Subgraph induced_grid(Runtime& runtime, const Value& given);

/// The cells of a 2-D array, with the listed arcs between them.
ir::Subgraph grid_with_arcs(Runtime& runtime, const Value& cells, const Value& arcs);

/// The cells of a 2-D array, with an edge for each term of two more: one that links each cell to
/// the next in its row, and one to the next in its column.
ir::Subgraph grid_with_links(Runtime& runtime, const Value& cells, const Value& right,
                             const Value& down);

/// A `(from, to, fresh Boolean)` for each arc between orthogonal neighbours.
Value grid_arcs(Runtime& runtime, const Value& given);

}  // namespace gsolve::flatten
