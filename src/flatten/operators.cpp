#include "flatten/operators.hpp"

#include <algorithm>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "data/format.hpp"
#include "flatten/decimals.hpp"
#include "flatten/terms.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/nonlinear.hpp"
#include "support/error.hpp"
#include "support/walk.hpp"

namespace gsolve::flatten {
namespace {

using Kind = Value::Kind;
using syntax::Operator;
using enum Operator;

int64_t known_arithmetic(Operator op, int64_t a, int64_t b) {
  if (op == Add) return checked_add(a, b);
  if (op == Subtract) return checked_subtract(a, b);
  if (op == Multiply) return checked_multiply(a, b);
  if (op == Power) {
    if (b < 0) throw Error("a negative exponent has no integer value");
    return checked_power(a, b);
  }
  if (b == 0) throw Error("division by zero");
  if (b == -1) return op == Divide || op == Quotient ? checked_subtract(0, a) : 0;
  const bool rounds_down = a % b != 0 && (a < 0) != (b < 0) && (op == Divide || op == Modulo);
  if (op == Divide || op == Quotient) return a / b - (rounds_down ? 1 : 0);
  return a % b + (rounds_down ? b : 0);
}

Value term_arithmetic(Runtime& runtime, Operator op, Partial a, Partial b) {
  ir::TermStore& store = runtime.store();
  const ir::Term defined = ir::both(store, a.defined, b.defined);
  const auto result = [&](auto build, ir::Term condition) {
    return Value::of(Partial{build(store, a.term, b.term), ir::both(store, defined, condition)});
  };
  switch (op) {
    case Add: return result(ir::add, ir::kTrue);
    case Subtract: return result(ir::subtract, ir::kTrue);
    case Multiply: return result(ir::multiply, ir::kTrue);
    case Power: return result(ir::power, ir::at_least(store, b.term, 0));
    default:
      return result(op == Divide     ? ir::divide
                    : op == Modulo   ? ir::modulo
                    : op == Quotient ? ir::quotient
                                     : ir::remainder,
                    ~ir::equals(store, b.term, 0));
  }
}

Value tuple_arithmetic(Runtime& runtime, Operator op, const Value& a, const Value& b) {
  const bool is_valid = op == Multiply ? a.is_number() || b.is_number()
                                       : (op == Add || op == Subtract) && a.is_tuple() &&
                                             b.is_tuple() && a.tuple_size() == b.tuple_size();
  if (!is_valid) {
    throw Error(cat("this operator does not apply to ", describe(a), " and ", describe(b)));
  }
  std::vector<Value> parts((a.is_tuple() ? a : b).tuple_size());
  const Walk walk(parts.size());
  for (size_t i = 0; i < parts.size(); ++i) {
    parts[i] = apply(runtime, op, a.is_tuple() ? a.part(i) : a, b.is_tuple() ? b.part(i) : b);
  }
  return Value::tuple(parts);
}

Value arithmetic(Runtime& runtime, Operator op, const Value& a, const Value& b) {
  if (a.is_int() && b.is_int()) return Value::of(known_arithmetic(op, a.integer(), b.integer()));
  if (a.is(Kind::Pair) && b.is(Kind::Pair) && (op == Add || op == Subtract)) {
    const int64_t sign = op == Add ? 1 : -1;
    return Value::pair(a.first() + sign * b.first(), a.second() + sign * b.second());
  }
  if (op == Multiply && a.is_int() && b.is(Kind::Pair)) {
    return Value::pair(checked_multiply(a.integer(), b.first()),
                       checked_multiply(a.integer(), b.second()));
  }
  if (a.is_tuple() || b.is_tuple()) return tuple_arithmetic(runtime, op, a, b);
  if (a.is_scaled() || b.is_scaled()) return decimal_arithmetic(runtime, op, a, b);
  const Partial left = to_partial(runtime, a);
  return term_arithmetic(runtime, op, left, to_partial(runtime, b));
}

bool test(Operator op, const Value& a, const Value& b) {
  if (op == In && a.is_scaled() && b.is_range() && !b.int_set().empty())
    return a.decimal() >= Decimal{b.int_set().min()} && a.decimal() <= Decimal{b.int_set().max()};
  if (op == In) return contains(b, a);
  const bool is_comparable = a.kind() == b.kind() || (a.is_known_number() && b.is_known_number()) ||
                             (a.is_tuple() && b.is_tuple()) || (a.is_set() && b.is_set());
  if (!is_comparable) {
    // A range is a set, yet it reads as a list too.
    if (a.is(Kind::IntSet) && b.is(Kind::Array))
      return test(op, Value::list(Elements(a, {}).copy()), b);
    if (b.is(Kind::IntSet) && a.is(Kind::Array))
      return test(op, a, Value::list(Elements(b, {}).copy()));
    const bool is_absent = a.is(Kind::Nothing) || b.is(Kind::Nothing);
    if ((op != Equal && op != NotEqual) || is_absent) {
      throw Error(cat("cannot compare ", describe(a), " with ", describe(b)));
    }
  }
  return holds(op, a.is_int() && b.is_int() ? a.integer() <=> b.integer() : compare(a, b));
}

ir::Term comparison(Runtime& runtime, Operator op, const Value& a, const Value& b) {
  ir::TermStore& store = runtime.store();
  const bool is_equality = op == CEqual || op == CNotEqual;
  if (is_equality && a.is(Kind::String) && b.is(Kind::String)) {
    return ir::kFalse.negated_if(same(a, b) == (op == CEqual));
  }
  if (is_equality && a.is_collection() && b.is_collection()) {
    const Elements left(a, runtime.budget);
    const Walk walk(left.size());
    const Elements right(b, runtime.budget);
    if (left.size() != right.size()) {
      throw Error(cat("cannot compare ", describe(a), " with ", describe(b)));
    }
    std::vector<ir::Term> parts;
    parts.reserve(left.size());
    for (size_t i = 0; i < left.size(); ++i)
      parts.push_back(comparison(runtime, op, left[i], right[i]));
    return (op == CEqual ? ir::all_of : ir::any_of)(store, std::move(parts));
  }
  if (a.is_scaled() || b.is_scaled()) return decimal_comparison(runtime, op, a, b);
  const Partial x = to_partial(runtime, a);
  const Partial y = to_partial(runtime, b);
  const bool is_mirrored = op == CLess || op == CGreaterEqual;
  const ir::Term holds = is_equality   ? ir::equal(store, x.term, y.term)
                         : is_mirrored ? ir::less_equal(store, y.term, x.term)
                                       : ir::less_equal(store, x.term, y.term);
  return ir::both(store, holds.negated_if(op == CNotEqual || op == CLess || op == CGreater),
                  ir::both(store, x.defined, y.defined));
}

ir::Term membership(Runtime& runtime, const Value& subjects, const Value& members, bool negate) {
  ir::TermStore& store = runtime.store();
  const bool has_decimals = (members.is(Kind::Array) || members.is(Kind::ValueSet)) &&
                            std::ranges::any_of(members.array().items(), &Value::is_scaled);
  const IntSet set = has_decimals ? IntSet() : as_int_set(members);
  std::vector<ir::Term> parts;
  for (const Value& subject : leaves(subjects, runtime.budget)) {
    if (has_decimals || subject.is_scaled()) {
      parts.push_back(decimal_membership(runtime, subject, members).negated_if(negate));
      if (subject.is_term()) parts.push_back(subject.partial().defined);
      continue;
    }
    const Partial partial = to_partial(runtime, subject);
    parts.push_back(ir::member(store, partial.term, set).negated_if(negate));
    parts.push_back(partial.defined);
  }
  return ir::all_of(store, std::move(parts));
}

ir::Term connective(ir::TermStore& store, Operator op, ir::Term a, ir::Term b) {
  switch (op) {
    case CAnd: return ir::both(store, a, b);
    case COr: return ir::either(store, a, b);
    case CXor: return ir::differ(store, a, b);
    case CImplies: return ir::implies(store, a, b);
    case CImpliedBy: return ir::implies(store, b, a);
    default: return ~ir::differ(store, a, b);
  }
}

Value range(Operator op, const Value& a, const Value& b) {
  if (a.is(Kind::Decimal) || b.is(Kind::Decimal)) refuse_decimal_range();
  const int64_t lo = checked_add(known_int(a), op == RangeAfter || op == RangeBetween ? 1 : 0);
  const int64_t hi = checked_add(known_int(b), op == RangeBefore || op == RangeBetween ? -1 : 0);
  return Value::range(lo, hi, a.enum_id() == b.enum_id() ? a.enum_id() : 0);
}

Value set_operation(Runtime& runtime, Operator op, const Value& a, const Value& b) {
  if (op == Superset) return set_operation(runtime, Subset, b, a);
  if (op == Subset) return Value::truth(length(set_operation(runtime, Difference, a, b)) == 0);
  if (op == SymmetricDifference) {
    return set_operation(runtime, Union, set_operation(runtime, Difference, a, b),
                         set_operation(runtime, Difference, b, a));
  }
  if (a.is(Kind::IntSet) && b.is(Kind::IntSet)) {
    const auto operation = op == Union       ? &IntSet::united
                           : op == Intersect ? &IntSet::intersected
                                             : &IntSet::without;
    return Value::of((a.int_set().*operation)(b.int_set()), std::max(a.enum_id(), b.enum_id()));
  }
  if (has_terms(a) || has_terms(b)) throw Error("a set cannot hold a decision variable");
  if (op == Union)
    return Value::set(Elements(concatenate(a, b, runtime.budget), runtime.budget).copy());
  const Value other = b.is_set() ? b : Value::set(Elements(b, runtime.budget).copy());
  std::vector<Value> items = Elements(a, runtime.budget).copy();
  std::erase_if(items, [&](const Value& v) { return contains(other, v) != (op == Intersect); });
  return Value::set(std::move(items));
}

}  // namespace

bool holds(Operator op, std::strong_ordering order) {
  switch (op) {
    case Equal:
    case CEqual: return order == 0;
    case NotEqual:
    case CNotEqual: return order != 0;
    case Less:
    case CLess: return order < 0;
    case LessEqual:
    case CLessEqual: return order <= 0;
    case Greater:
    case CGreater: return order > 0;
    default: return order >= 0;
  }
}

void refuse_decimal_range() {
  throw Error("a range with decimals needs a step")
      .note("write `0..0.25..8`; only a limit, as in `x :: 0.5..8`, needs none");
}

Value apply(Runtime& runtime, Operator op, const Value& a, const Value& b) {
  if (op <= Power) return arithmetic(runtime, op, a, b);
  if (op <= In) return Value::truth(test(op, a, b));
  if (op <= CEquivalent) {
    ir::Term term;
    if (op <= CGreaterEqual) {
      term = comparison(runtime, op, a, b);
    } else if (op <= CNotIn) {
      term = membership(runtime, a, b, op == CNotIn);
    } else {
      const ir::Term left = to_condition(runtime, a);
      term = connective(runtime.store(), op, left, to_condition(runtime, b));
    }
    return term_result(runtime, term, term.node() == 0 && !has_terms(a) && !has_terms(b));
  }
  if (op <= RangeBetween) return range(op, a, b);
  if (op == Concatenate) return concatenate(a, b, runtime.budget);
  if (op == FloatDivide) return decimal_quotient(runtime, a, b);
  return set_operation(runtime, op, a, b);
}

Value apply(Runtime& runtime, Operator op, const Value& a) {
  if (op == Not) return Value::truth(!known_truth(a));
  if (op == CNot) return term_result(runtime, ~to_condition(runtime, a), a.is_int());
  return arithmetic(runtime, Multiply, Value::of(op == Negate ? -1 : 1), a);
}

}  // namespace gsolve::flatten
