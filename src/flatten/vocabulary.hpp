#pragma once

#include "data/collections.hpp"
#include "data/enums.hpp"

/// The types that a model's values have. Functions on them are found through their arguments.
namespace gsolve::flatten {

using data::Array;
using data::Dimension;
using data::Elements;
using data::EnumId;
using data::Enums;
using data::EnumType;
using data::Map;
using data::Partial;
using data::Value;
using data::Values;

}  // namespace gsolve::flatten
