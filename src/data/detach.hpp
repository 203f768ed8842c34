#pragma once

#include "data/array.hpp"
#include "data/enums.hpp"
#include "gsolve/value.hpp"

namespace gsolve::data {

/// A copy that needs no model, for an answer. A term becomes an open value.
gsolve::Value detach(const Value& value, const Enums& enums);

std::vector<gsolve::Value> detach_index_sets(const Array& array, const Enums& enums);

}  // namespace gsolve::data
