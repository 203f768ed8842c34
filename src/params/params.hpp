#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "gsolve/options.hpp"
#include "params/context.hpp"

namespace gsolve {

/// The engine's tunables. None can change an answer.
struct Params {
#define PARAM(type, name, usual, least, most, help) type name = usual;
#include "params/table.def"
#undef PARAM

  /// Throws an Error for a name that is not in the table, or a value outside its range.
  void set(std::string_view name, double value);
};

}  // namespace gsolve
