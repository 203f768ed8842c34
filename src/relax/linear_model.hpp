#pragma once

#include <vector>

#include "ir/problem.hpp"
#include "relax/row.hpp"

/// Reads what is linear in a problem. What cannot be read is left out, so every solution of the
/// problem satisfies the result, but not the other way round.
namespace gsolve::relax {

/// What a column stands for: a term's value, or whether the term equals `value`.
struct Quantity {
  ir::Term term;
  bool is_test = false;
  int64_t value = 0;
};

struct Edge {
  uint32_t from;
  uint32_t to;
  /// kOne in an induced graph.
  Bit chosen;

  uint32_t other(uint32_t end) const { return from ^ to ^ end; }
};

/// A graph constraint over columns, with no self-loop and no edge that is known to be out.
struct Graph {
  const ir::Shape* shape = nullptr;
  std::vector<Bit> vertices;
  std::vector<Edge> edges;
  bool induced = false;
  /// If it is directed: the vertices that might be chosen with no arc out.
  std::vector<uint32_t> sinks;

  uint32_t size() const { return static_cast<uint32_t>(vertices.size()); }
  /// The vertices that are known to be in.
  std::vector<uint32_t> forced() const {
    std::vector<uint32_t> found;
    for (uint32_t vertex = 0; vertex < size(); ++vertex) {
      if (vertices[vertex] == kOne) found.push_back(vertex);
    }
    return found;
  }
};

/// A column that has been replaced by the sum of two bits.
struct Union {
  Bit whole;
  Bit parts[2];
};

/// offset + unit * the weighted columns.
struct Cost {
  /// By column.
  std::vector<int64_t> weights;
  Wide offset = 0;
  int64_t unit = 1;

  Wide total(Wide units) const { return offset + unit * units; }
  /// The most units whose total is within `limit`.
  Wide units_within(Wide limit) const { return floor_divide(limit - offset, unit); }
};

struct LinearModel {
  // These four are by column.
  std::vector<Quantity> quantities;
  std::vector<Range> bounds;
  /// The bit that stands for a column in the rest of the model. For most it is the column itself.
  std::vector<Bit> aliases;
  /// Whether a change from 1 to 0 can break nothing but one graph constraint, and cannot cost.
  std::vector<bool> is_sheddable;

  std::vector<Union> unions;
  std::vector<Row> rows;
  std::vector<Graph> graphs;
  /// To be minimised. It is exact: the objective, negated if that is maximised.
  Cost cost;
  bool is_infeasible = false;

  Column size() const { return static_cast<Column>(quantities.size()); }
  Column add_column(Quantity quantity, Range range) {
    quantities.push_back(quantity);
    bounds.push_back(range);
    return size() - 1;
  }
  /// For a model that comes from no problem: a column from 0 to `most`. The first must be 0.
  Bit add_costed_column(int64_t weight, int64_t most) {
    cost.weights.push_back(weight);
    is_sheddable.push_back(most > 0 && weight >= 0);
    return aliases.emplace_back(Bit{add_column({}, {0, most})});
  }
};

}  // namespace gsolve::relax
