#pragma once

#include "data/value.hpp"
#include "flatten/runtime.hpp"
#include "syntax/tree.hpp"

namespace gsolve::flatten {

/// The operands of a test such as `==` must be known; the interpreter sees to that.
Value apply(Runtime& runtime, syntax::Operator op, const Value& a, const Value& b);
Value apply(Runtime& runtime, syntax::Operator op, const Value& a);

[[noreturn]] void refuse_decimal_range();

}  // namespace gsolve::flatten
