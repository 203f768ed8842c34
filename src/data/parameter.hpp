#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/array.hpp"
#include "data/data_set.hpp"
#include "data/enums.hpp"
#include "data/names.hpp"
#include "syntax/tree.hpp"

namespace gsolve::data {

/// A `param` declaration, with its index sets and its type evaluated.
struct Parameter {
  const syntax::Expr* name;
  /// An empty one takes the data's index set.
  std::vector<std::optional<Dimension>> dimensions;
  syntax::Type type;
  IntSet allowed;
  EnumId enum_id = 0;
  /// Those of the role's known arguments.
  std::vector<Value> role_values = {};
  bool has_default = false;
};

/// Checks `value` against the declaration, and gives it the declared index sets.
/// `entry` is where the value came from, for the position of an error. `names` may stand for the
/// values of the type, and may be null. Adds a note if it rounds the value.
Value conform(const Parameter& parameter, const Value& value, const DataSet::Entry& entry,
              const Names* names, const Enums& enums, std::vector<Error>& notes);

}  // namespace gsolve::data
