#pragma once

#include <compare>

#include "data/value.hpp"
#include "flatten/runtime.hpp"
#include "syntax/tree.hpp"

namespace gsolve::flatten {

/// The operands of a test such as `==` must be known; the interpreter sees to that.
Value apply(Runtime& runtime, syntax::Operator op, const Value& a, const Value& b);
Value apply(Runtime& runtime, syntax::Operator op, const Value& a);

/// Whether a comparison, as a test or as a constraint, holds of two values in that order.
bool holds(syntax::Operator op, std::strong_ordering order);

[[noreturn]] void refuse_decimal_range();

}  // namespace gsolve::flatten
