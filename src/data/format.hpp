#pragma once

#include <string>

#include "data/enums.hpp"
#include "data/value.hpp"

namespace gsolve::data {

/// The value in `.dzn` syntax. A term, whose value is open, prints as `_`.
std::string to_dzn(const Value& value, const Enums& enums);

/// As `print` shows it: like to_dzn, but a string is bare.
std::string to_text(const Value& value, const Enums& enums);

/// For error messages: "the integer 3", "a list", "a decision variable".
std::string describe(const Value& value);

/// `name[2, 3]`, for the element at a position of any collection.
std::string element_name(const std::string& name, const Value& collection, size_t position,
                         const Enums& enums);

/// `[1..3, 0..2]`.
std::string describe_indices(const Array& array);

}  // namespace gsolve::data
