#pragma once

#include <functional>

#include "data/value.hpp"
#include "support/budget.hpp"

/// Rows, columns and parts of collections: `a[1, ..]`, `xs[2..3]`, `xs[[3, 1]]`.
namespace gsolve::data {

/// Whether some index is `_`, a set or a list, and stands for many.
bool is_slice(const Value& collection, Values indices);

/// `element` reads the collection at single indices. A dimension that is taken whole keeps its
/// indices, and any other counts from 1.
Value slice(const Value& collection, Values indices, const Budget& budget,
            const std::function<Value(Values)>& element);

}  // namespace gsolve::data
