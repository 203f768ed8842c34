#pragma once

#include <span>
#include <string>

#include "gsolve/value.hpp"
#include "support/decimal.hpp"
#include "support/int_set.hpp"

namespace gsolve {

/// For an Integer or a Decimal.
Decimal decimal_of(const Value& number);

}  // namespace gsolve

/// How the values in an answer are written.
namespace gsolve::answer {

IntSet members_of(const Value& set);
/// The number of indices in an array's index set.
int64_t extent_of(const Value& index_set);

std::string to_dzn(const Value& value);
std::string to_json(const Value& value);
/// As assignments, and as one object.
std::string to_dzn(std::span<const NamedValue> values);
std::string to_json(std::span<const NamedValue> values);

/// The name, in quotes if `.dzn` would not read it bare.
std::string dzn_name(const std::string& name);

/// `name[2, 3]`, for the item at a position of any collection.
std::string element_name(const std::string& name, const Value& collection, size_t position);

/// `[1..3, 0..2]`.
std::string describe_indices(std::span<const Value> index_sets);

}  // namespace gsolve::answer
