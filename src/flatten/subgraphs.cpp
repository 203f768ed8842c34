#include "flatten/subgraphs.hpp"

#include <algorithm>
#include <array>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "data/format.hpp"
#include "data/map.hpp"
#include "flatten/terms.hpp"
#include "ir/logic.hpp"
#include "support/error.hpp"

namespace gsolve::flatten {
namespace {

const Array& as_grid(const Value& value) {
  if (!value.is(Value::Kind::Array) || value.array().rank() != 2) {
    throw_expected("a 2-D array", value);
  }
  return value.array();
}

/// An array over some cells of a grid, as a 2-D array in which the others are 0.
Value filled_out(Runtime& runtime, const Value& cells) {
  if (!cells.is(Value::Kind::Array) || !cells.array().is_keyed()) return cells;
  const Array& listed = cells.array();
  std::optional<data::Coordinates> coordinates = data::coordinates_of(listed.dimension(0));
  if (!coordinates) return cells;
  auto& [rows, columns] = *coordinates;
  std::vector box{Dimension(IntSet::of(std::move(rows))),
                  Dimension(IntSet::of(std::move(columns)))};
  runtime.budget.admit_elements(element_count(box));
  std::vector<Value> zeros(element_count(box), Value::of(0));
  Array grid(std::move(zeros), std::move(box));
  for (size_t i = 0; i < listed.size(); ++i) {
    const Value cell = listed.index_of(i);
    grid.own_items()[position_in(grid, {&cell, 1}).value_or(0)] = listed.items()[i];
  }
  return Value::of(std::move(grid));
}

/// Calls `visit` with the positions of each two orthogonal neighbours, the earlier first.
template <typename Visit>
void for_each_side(const Array& grid, Visit visit) {
  const std::vector<Dimension> axes = grid.dimensions();
  const auto is_next = [&](size_t axis, size_t i) {
    return i + 1 < axes[axis].size() &&
           (axes[axis].is_range() ||
            axes[axis].index_at(i).integer() + 1 == axes[axis].index_at(i + 1).integer());
  };
  const auto width = static_cast<uint32_t>(grid.extent(1));
  for (uint32_t cell = 0; cell < grid.size(); ++cell) {
    if (is_next(1, cell % width)) visit(cell, cell + 1);
    if (is_next(0, cell / width)) visit(cell, cell + width);
  }
}

ir::Subgraph cells_of(Runtime& runtime, const Array& grid) {
  ir::Subgraph subgraph;
  subgraph.vertices.reserve(grid.size());
  for (const Value& cell : grid.items()) subgraph.vertices.push_back(to_condition(runtime, cell));
  return subgraph;
}

/// `locate` gives a vertex's number, or nothing.
template <typename Locate>
void add_edges(Runtime& runtime, ir::Subgraph& subgraph, const Value& edges, Locate locate) {
  const auto number_of = [&](const Value& end) {
    if (const std::optional<size_t> number = locate(end)) return static_cast<uint32_t>(*number);
    throw Error(cat("an edge ends at ", code(to_dzn(end, runtime.enums)), ", which is no vertex"));
  };
  const Elements items(edges, runtime.budget);
  subgraph.edges.reserve(items.size());
  for (const Value& edge : items) {
    if (!edge.is_tuple() || edge.tuple_size() != 3) throw_expected("an edge `(from, to, b)`", edge);
    const Values parts = edge.parts();
    subgraph.edges.push_back(
        {number_of(parts[0]), number_of(parts[1]), to_condition(runtime, parts[2])});
  }
}

}  // namespace

ir::Subgraph listed_subgraph(Runtime& runtime, const Value& vertices, const Value& edges) {
  const Elements items(vertices, runtime.budget);
  ir::Subgraph subgraph;
  Map numbers(items.size());
  for (const Value& item : items) {
    if (!item.is_tuple() || item.tuple_size() != 2) throw_expected("a `(vertex, b)` pair", item);
    const Value vertex = item.part(0);
    if (has_terms(vertex)) throw_expected("a known value as a vertex", vertex);
    if (!numbers.put(vertex, Value::of(std::ssize(subgraph.vertices)))) {
      throw Error(cat("the vertex ", code(to_dzn(vertex, runtime.enums)), " is listed twice"));
    }
    subgraph.vertices.push_back(to_condition(runtime, item.part(1)));
  }
  add_edges(runtime, subgraph, edges, [&](const Value& vertex) {
    const Value* number = numbers.find(vertex);
    return number != nullptr ? std::optional<size_t>(number->integer()) : std::nullopt;
  });
  return subgraph;
}

std::vector<uint32_t> vertex_numbers(Runtime& runtime, const Value& vertices, const Value& names) {
  Map places;
  int64_t count = 0;
  for (const Value& item : Elements(vertices, runtime.budget))
    places.put(item.part(0), Value::of(count++));
  std::vector<uint32_t> numbers;
  for (const Value& name : Elements(names, runtime.budget)) {
    if (has_terms(name)) throw_expected("a known value as a vertex", name);
    const Value* place = places.find(name);
    if (place == nullptr) throw Error(cat(code(to_dzn(name, runtime.enums)), " is no vertex"));
    numbers.push_back(place->integer());
  }
  return numbers;
}

void notice_induced(ir::TermStore& store, ir::Subgraph& subgraph) {
  const auto follows_ends = [&](const ir::Edge& edge) {
    return edge.chosen == ir::both(store, subgraph.vertices[edge.from], subgraph.vertices[edge.to]);
  };
  if (subgraph.induced || !std::ranges::all_of(subgraph.edges, follows_ends)) return;
  subgraph.induced = true;
  for (ir::Edge& edge : subgraph.edges) edge.chosen = ir::kTrue;
}

ir::Subgraph induced_grid(Runtime& runtime, const Value& given) {
  const Value cells = filled_out(runtime, given);
  const Array& grid = as_grid(cells);
  ir::Subgraph subgraph = cells_of(runtime, grid);
  subgraph.induced = true;
  for_each_side(grid, [&](uint32_t a, uint32_t b) { subgraph.edges.push_back({a, b, ir::kTrue}); });
  const std::vector<Dimension> axes = grid.dimensions();
  if (axes[0].is_range() && axes[1].is_range()) subgraph.grid_width = grid.extent(1);
  return subgraph;
}

ir::Subgraph grid_with_arcs(Runtime& runtime, const Value& cells, const Value& arcs) {
  const Value filled = filled_out(runtime, cells);
  const Array& grid = as_grid(filled);
  ir::Subgraph subgraph = cells_of(runtime, grid);
  add_edges(runtime, subgraph, arcs, [&](const Value& cell) {
    return cell.is_tuple() ? position_in(grid, {&cell, 1}) : std::nullopt;
  });
  return subgraph;
}

ir::Subgraph grid_with_links(Runtime& runtime, const Value& cells, const Value& right,
                             const Value& down) {
  const Array& grid = as_grid(cells);
  ir::Subgraph subgraph = cells_of(runtime, grid);
  const size_t width = grid.extent(1);
  const Values links[] = {as_grid(right).items(), as_grid(down).items()};
  if (links[0].size() + grid.extent(0) != grid.size() || links[1].size() + width != grid.size())
    throw Error("a loop's grid must have no gap in its indices");
  subgraph.edges.reserve(2 * grid.size());
  for_each_side(grid, [&](uint32_t a, uint32_t b) {
    const Value& link = b - a == width ? links[1][a] : links[0][a - a / width];
    subgraph.edges.push_back({a, b, to_condition(runtime, link)});
  });
  return subgraph;
}

Value grid_arcs(Runtime& runtime, const Value& given) {
  const Value cells = filled_out(runtime, given);
  const Array& grid = as_grid(cells);
  runtime.budget.admit_elements(4 * grid.size());
  const IntSet boolean(0, 1);
  std::vector<Value> arcs;
  arcs.reserve(4 * grid.size());
  for_each_side(grid, [&](uint32_t a, uint32_t b) {
    const Value ends[] = {grid.index_of(a), grid.index_of(b)};
    for (const size_t from : {0, 1}) {
      std::array parts{ends[from], ends[1 - from], runtime.new_variable(boolean, 0)};
      arcs.push_back(Value::tuple(parts));
    }
  });
  return Value::list(std::move(arcs));
}

}  // namespace gsolve::flatten
