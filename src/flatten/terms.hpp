#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "data/value.hpp"
#include "flatten/runtime.hpp"

/// Values as constraint terms. A result is a known integer only if all its operands are, so a
/// model's meaning never depends on what simplification finds.
namespace gsolve::flatten {

/// From an integer or a term.
Partial to_partial(Runtime& runtime, const Value& value);

/// From a 0/1 value. A term with no value counts as false.
ir::Term to_condition(Runtime& runtime, const Value& value);

/// A known 0 or 1.
bool known_truth(const Value& value);

struct Operands {
  std::vector<ir::Term> terms;
  /// True when all of them have a value.
  ir::Term defined = ir::kTrue;
};

Operands to_operands(Runtime& runtime, Values values);

/// `term`, which must be constant if `is_known`.
Value term_result(Runtime& runtime, ir::Term term, bool is_known);

/// `cond` on a condition that is a term. Tuples and lists are chosen part by part.
Value choose_value(Runtime& runtime, ir::Term condition, const Value& if_true,
                   const Value& if_false);

/// `collection[indices]`, where any index may be a term.
Value index_value(Runtime& runtime, const Value& collection, Values indices);

/// Replaces each term inside `value` that `runtime.value_of` knows by its value.
Value substitute(Runtime& runtime, const Value& value);

}  // namespace gsolve::flatten
