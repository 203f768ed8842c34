#pragma once

#include <cmath>
#include <memory>
#include <vector>

#include "lp/cuts/separator.hpp"
#include "relax/linear_model.hpp"

/// Branch and cut on a linear model. Floating point only guides it: certificate.hpp decides.
namespace gsolve::lp {

/// The solutions that the rows and cuts must leave in.
enum class Keep { All, Optimal, OneOptimal };

struct Form {
  Keep keep = Keep::All;
  /// Whether two opposite arcs may share a column.
  bool merges_arcs = true;
};

/// How a column of the model shows in the program: `source + twin` there is the sum of `count`
/// columns from `first` here.
struct Image {
  Column source = 0;
  /// The opposite arc if the two are merged, else 0.
  Column twin = 0;
  Column first = 0;
  uint32_t count = 1;
  /// Whether it has a cost or is part of a graph.
  bool is_decisive = false;

  template <typename Values>
  auto in(const Values& values) const {
    auto sum = values[first];
    for (uint32_t i = 1; i < count; ++i) sum += values[first + i];
    return sum;
  }
};

enum class Role : uint8_t {
  Vertex,
  /// Part of any other decisive image.
  Plain,
  /// An image that is not decisive.
  Auxiliary,
  /// No part of any image. Each solution has some value for it that satisfies the rows and cuts.
  Helper,
};

/// An integer program whose points include every solution of a model.
struct Formulation {
  // These four are by column.
  std::vector<Range> bounds;
  std::vector<int64_t> costs;
  std::vector<Role> roles;
  /// Whether the simplex starts with the column. The others wait at 0 until they are priced in.
  std::vector<bool> is_initial;

  std::vector<Image> images;
  std::vector<Row> rows;
  /// These join the simplex only while they matter.
  std::vector<Row> lazy_rows;
  std::vector<std::unique_ptr<Separator>> separators;
  /// Whether there are several rows besides those of the graph constraints.
  bool has_other_rows = false;
  bool is_infeasible = false;

  /// Whether a value counts as an integer. That of a vast column is only ever rounded.
  bool is_whole(Column column, double value) const {
    return std::abs(value - std::round(value)) <= kTolerance || bounds[column].is_vast();
  }
  Column size() const { return static_cast<Column>(bounds.size()); }
};

Formulation formulate(const relax::LinearModel& model, Form form, const Budget& budget);

}  // namespace gsolve::lp
