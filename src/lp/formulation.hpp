#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <vector>

#include "lp/separator.hpp"
#include "relax/decoding.hpp"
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
  /// That of `source`, if it is split.
  Range range = {};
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

/// Mends points in which a graph's merged edges all stand at their `source`, by moving some to
/// their `twin`. It may add points, or drop all. `twins` is by column.
using Lifter = std::function<void(const std::vector<Column>& twins, std::vector<relax::Point>&)>;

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
  std::vector<Lifter> lifters;
  /// Whether there are several rows besides those of the graph constraints.
  bool has_other_rows = false;
  bool is_infeasible = false;

  /// Whether a value counts as an integer. That of a vast column is only ever rounded.
  bool is_whole(Column column, double value) const {
    return std::abs(value - std::round(value)) <= kTolerance || bounds[column].is_vast();
  }
  Column size() const { return static_cast<Column>(bounds.size()); }
  /// The model's points that give the images these values.
  std::vector<relax::Point> lift(const relax::LinearModel& model,
                                 std::span<const int64_t> values) const;
};

Formulation formulate(const relax::LinearModel& model, Form form, const Context& context);

}  // namespace gsolve::lp
