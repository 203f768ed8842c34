#pragma once

#include "flatten/terms.hpp"
#include "syntax/tree.hpp"

/// Decimals among terms. A decimal term is an integer one that counts in units of its last place,
/// so nothing after flattening knows of them.
namespace gsolve::flatten {

/// The most decimal places that a finite one of them has.
int most_places(Values values);

/// The number as an integer, known or not, in units of `places`, which it must not pass. An
/// infinity becomes a term with no value.
Value in_units(Runtime& runtime, const Value& number, int places);
std::vector<Value> in_units(Runtime& runtime, Values numbers, int places);
/// The reverse.
Value from_units(const Value& units, int places);

/// These two are for operands of which one at least is scaled.
Value decimal_arithmetic(Runtime& runtime, syntax::Operator op, const Value& a, const Value& b);
ir::Term decimal_comparison(Runtime& runtime, syntax::Operator op, const Value& a, const Value& b);

/// `a / b`, where `b` is known.
Value decimal_quotient(Runtime& runtime, const Value& a, const Value& b);

/// Whether the number is one of a set's or a list's.
ir::Term decimal_membership(Runtime& runtime, const Value& number, const Value& members);
/// `subjects :: lo..hi`, which takes in all that lies between the two.
ir::Term lies_between(Runtime& runtime, const Value& subjects, const Value& lo, const Value& hi,
                      bool negate);

/// `start..step..end` as a list.
Value stepped_numbers(Runtime& runtime, Values ends);

/// The values of a variable: `offset + step * units`, in units of `places`.
struct Domain {
  IntSet units;
  EnumId type = 0;
  int places = 0;
  int64_t step = 1;
  int64_t offset = 0;

  /// From a range, a set or a list.
  static Domain of(const Value& values);
  /// From the three parts of `start..step..end`.
  static Domain stepped(Runtime& runtime, Values ends);

  /// If it `is_own`, a conflict can name the domain.
  Value new_variable(Runtime& runtime, bool is_own) const;
};

/// As a model would write it.
std::string domain_text(const IntSet& units, int places);

/// Has the search start with the term at that value, which may also be the name of an enum's
/// member. Returns whether the value is of the right kind.
bool hint_number(Runtime& runtime, const Value& term, const Value& value);

}  // namespace gsolve::flatten
