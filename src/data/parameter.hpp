#pragma once

#include <optional>
#include <string>
#include <vector>

#include "data/array.hpp"
#include "data/enums.hpp"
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
};

/// Checks `value` against the declaration, and gives it the declared index sets.
/// `written` is where the value came from, for the position of an error, and `table` is set if that
/// is a table.
Value conform(const Parameter& parameter, const Value& value, const syntax::Expr& written,
              const syntax::Imported* table, const Enums& enums);

}  // namespace gsolve::data
