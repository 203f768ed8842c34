#pragma once

#include <cstdint>

namespace gsolve {

/// How a model's author would search through a list of variables.
struct Branching {
  enum class Variable : uint8_t { First, Narrowest, Widest, Lowest, Highest, Busiest };
  enum class Value : uint8_t { Least, Greatest, LowerHalf, UpperHalf, Middle, Random };

  Variable variable = Variable::First;
  Value value = Value::Least;
};

}  // namespace gsolve
