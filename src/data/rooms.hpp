#pragma once

#include <optional>

#include "data/array.hpp"

namespace gsolve::data {

/// The first room of a 2-D array of integers that is in several pieces. 0 is no room.
std::optional<int64_t> split_room(const Array& rooms);

}  // namespace gsolve::data
