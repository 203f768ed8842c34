#include "flatten/decimals.hpp"

#include <algorithm>
#include <utility>

#include "data/format.hpp"
#include "flatten/operators.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "support/error.hpp"

namespace gsolve::flatten {
namespace {

using syntax::Operator;
using enum Operator;

int finite_places(const Value& value) { return value.is_infinite() ? 0 : value.places(); }

int admitted(Wide places) {
  if (places <= Decimal::kMostPlaces) return static_cast<int>(places);
  throw Error(cat("this term would have over ", Decimal::kMostPlaces, " decimal places"))
      .note("`round(x, 6)` shortens a known factor");
}

ir::Term has_value(const Value& number) {
  return number.is_term() ? number.partial().defined : ir::kTrue;
}

Decimal known_power(Decimal base, int64_t exponent) {
  Decimal result{1};
  for (Wide left = magnitude(exponent); left > 0; left /= 2) {
    if (left % 2 == 1) result = result * base;
    if (left > 1) base = base * base;
  }
  return exponent < 0 ? Decimal{1} / result : result;
}

Value power(Runtime& runtime, const Value& base, const Value& exponent) {
  if (!exponent.is_int()) {
    throw Error("with decimals, an exponent must be a known integer")
        .note("`sqrt` gives a square root");
  }
  if (!base.is_term()) return Value::of(known_power(base.decimal(), exponent.integer()));
  if (exponent.integer() < 0) throw Error("a decimal variable cannot have a negative exponent");
  return from_units(apply(runtime, Power, base.with_places(0), exponent),
                    admitted(Wide{base.places()} * exponent.integer()));
}

/// One operand is an infinity, and the other a term.
Value infinite_arithmetic(Runtime& runtime, Operator op, const Value& a, const Value& b) {
  if (op == Add || op == Subtract)
    return a.is_infinite() ? a : Value::of(op == Add ? b.decimal() : -b.decimal());
  // A cost that is infinite must not be chosen.
  const Partial factor = (a.is_term() ? a : b).partial();
  ir::TermStore& store = runtime.store();
  return Value::of(
      Partial{ir::kFalse, ir::both(store, factor.defined, ir::equals(store, factor.term, 0))});
}

Operator mirrored(Operator op) {
  switch (op) {
    case CLess: return CGreater;
    case CLessEqual: return CGreaterEqual;
    case CGreater: return CLess;
    case CGreaterEqual: return CLessEqual;
    default: return op;
  }
}

/// The limit is brought to the term's places, so that the term need not grow.
ir::Term against_limit(ir::TermStore& store, Operator op, const Value& subject, Decimal limit) {
  if (limit.is_infinite()) return ir::kFalse.negated_if(holds(op, Decimal() <=> limit));
  const ir::Term term = subject.partial().term;
  const Wide below = limit.units_at(subject.places());
  const bool is_exact = limit.places <= subject.places();
  if (op == CEqual || op == CNotEqual)
    return (is_exact ? ir::equals(store, term, below) : ir::kFalse).negated_if(op == CNotEqual);
  const bool leaves_out = is_exact && (op == CLess || op == CGreaterEqual);
  return ir::at_most(store, term, below - (leaves_out ? 1 : 0))
      .negated_if(op == CGreater || op == CGreaterEqual);
}

Decimal finite(const Value& number) {
  if (number.is_infinite()) throw_expected("a finite number", number);
  return known_number(number);
}

}  // namespace

int most_places(Values values) {
  int places = 0;
  for (const Value& value : values) places = std::max(places, finite_places(value));
  return places;
}

Value in_units(Runtime& runtime, const Value& number, int places) {
  if (number.is_infinite()) return Value::of(Partial{ir::kFalse, ir::kFalse});
  if (number.places() == 0 && places == 0) return number;
  if (!number.is_term()) return Value::of(narrow(known_number(number).units_at(places)));
  if (number.places() == places) return number.with_places(0);
  const auto [term, defined] = number.partial();
  return Value::of(Partial{
      ir::scale(runtime.store(), term, narrow(power_of_ten(places - number.places()))), defined});
}

std::vector<Value> in_units(Runtime& runtime, Values numbers, int places) {
  std::vector<Value> units;
  units.reserve(numbers.size());
  for (const Value& number : numbers) units.push_back(in_units(runtime, number, places));
  return units;
}

Value from_units(const Value& units, int places) {
  if (places == 0) return units;
  return units.is_term() ? units.with_places(places)
                         : Value::of(Decimal::of(units.integer(), places));
}

Value decimal_arithmetic(Runtime& runtime, Operator op, const Value& a, const Value& b) {
  for (const Value* operand : {&a, &b}) {
    if (!operand->is_number()) throw_expected("a number or a decision variable", *operand);
  }
  if (op == Power) return power(runtime, a, b);
  const bool is_division = op != Add && op != Subtract && op != Multiply;
  if (!is_division && !a.is_term() && !b.is_term()) {
    return Value::of(op == Multiply ? a.decimal() * b.decimal()
                                    : a.decimal() + (op == Add ? b.decimal() : -b.decimal()));
  }
  if (a.is_infinite() || b.is_infinite()) {
    if (is_division) throw_expected("a finite number", a.is_infinite() ? a : b);
    return infinite_arithmetic(runtime, op, a, b);
  }
  if (op == Multiply) {
    return from_units(
        apply(runtime, op, in_units(runtime, a, a.places()), in_units(runtime, b, b.places())),
        admitted(a.places() + b.places()));
  }
  const int places = std::max(a.places(), b.places());
  const Value left = in_units(runtime, a, places);
  return from_units(apply(runtime, op, left, in_units(runtime, b, places)),
                    op == Divide || op == Quotient ? 0 : places);
}

ir::Term decimal_comparison(Runtime& runtime, Operator op, const Value& a, const Value& b) {
  if (!a.is_term() && !b.is_term())
    return ir::kFalse.negated_if(holds(op, known_number(a) <=> known_number(b)));
  if (!a.is_term()) return decimal_comparison(runtime, mirrored(op), b, a);
  if (!b.is_term()) {
    return ir::both(runtime.store(), has_value(a),
                    against_limit(runtime.store(), op, a, known_number(b)));
  }
  const int places = std::max(a.places(), b.places());
  const Value left = in_units(runtime, a, places);
  return to_condition(runtime, apply(runtime, op, left, in_units(runtime, b, places)));
}

Value decimal_quotient(Runtime& runtime, const Value& a, const Value& b) {
  if (b.is_term()) {
    throw Error("`/` cannot divide by a decision variable")
        .note("multiply both sides by it, or use `div`, which rounds down");
  }
  const Decimal divisor = known_number(b);
  if (!a.is_term()) return Value::of(known_number(a) / divisor);
  const Decimal factor = Decimal{1} / divisor;
  if (divisor.is_infinite() ||
      Wide{factor.units} * divisor.units != power_of_ten(factor.places + divisor.places)) {
    throw Error(cat("a decision variable divided by ", divisor.to_string(), " has no exact value"))
        .note("multiply the other side instead, or use `div`, which rounds down");
  }
  return apply(runtime, Multiply, a, Value::of(factor));
}

ir::Term decimal_membership(Runtime& runtime, const Value& number, const Value& members) {
  if (members.is_range() && !members.int_set().empty()) {
    return lies_between(runtime, number, Value::of(members.int_set().min()),
                        Value::of(members.int_set().max()), false);
  }
  std::vector<ir::Term> choices;
  for (const Value& member : Elements(members, runtime.budget))
    choices.push_back(decimal_comparison(runtime, CEqual, number, Value::of(known_number(member))));
  return ir::any_of(runtime.store(), std::move(choices));
}

ir::Term lies_between(Runtime& runtime, const Value& subjects, const Value& lo, const Value& hi,
                      bool negate) {
  const Value ends[] = {Value::of(known_number(lo)), Value::of(known_number(hi))};
  ir::TermStore& store = runtime.store();
  std::vector<ir::Term> parts;
  for (const Value& subject : leaves(subjects, runtime.budget)) {
    const ir::Term above = decimal_comparison(runtime, CGreaterEqual, subject, ends[0]);
    parts.push_back(
        ir::both(store, above, decimal_comparison(runtime, CLessEqual, subject, ends[1]))
            .negated_if(negate));
    parts.push_back(has_value(subject));
  }
  return ir::all_of(store, std::move(parts));
}

Value stepped_numbers(Runtime& runtime, Values ends) {
  const int places = most_places(ends);
  const auto units = [&](size_t i) { return narrow(finite(ends[i]).units_at(places)); };
  Value list = data::stepped_range(units(0), units(1), units(2), runtime.budget);
  if (places == 0) return list;
  for (Value& item : list.unshared_items()) item = from_units(item, places);
  return list;
}

Domain Domain::of(const Value& values) {
  const bool is_listed = values.is(Value::Kind::Array) || values.is(Value::Kind::ValueSet);
  const Values items = is_listed ? values.array().items() : Values();
  const int places = most_places(items);
  if (places == 0) return {as_int_set(values), (items.empty() ? values : items[0]).enum_id()};
  std::vector<int64_t> units;
  units.reserve(items.size());
  for (const Value& item : items) units.push_back(narrow(finite(item).units_at(places)));
  return {IntSet::of(std::move(units)), 0, places};
}

Domain Domain::stepped(Runtime& runtime, Values ends) {
  const int places = most_places(ends.first(2));
  const int64_t start = narrow(finite(ends[0]).units_at(places));
  const int64_t step = narrow(finite(ends[1]).units_at(places));
  if (step <= 0 || (places == 0 && step > 1)) return of(stepped_numbers(runtime, ends));
  const int64_t end = narrow(finite(ends[2]).units_at(places));
  if (step == 1) return {{start, end}, 0, places};
  return {{0, narrow(floor_divide(Wide{end} - start, step))}, 0, places, step, start};
}

Value Domain::new_variable(Runtime& runtime, bool is_own) const {
  const Value variable = is_own && step == 1 ? runtime.own_variable(units, type, places)
                                             : runtime.new_variable(units, type);
  if (step == 1) return from_units(variable, places);
  return from_units(
      Value::of(ir::sum(runtime.store(), {{{step, variable.partial().term}}, offset})), places);
}

std::string domain_text(const IntSet& units, int places) {
  if (places == 0 || units.empty()) return units.to_string();
  const auto text = [&](int64_t value) { return Decimal::of(value, places).to_string(); };
  std::vector<std::string> parts;
  for (const auto& [lo, hi] : units.intervals())
    parts.push_back(lo == hi ? text(lo) : cat(text(lo), "..", text(1), "..", text(hi)));
  return units.is_range() && units.size() > 1 ? parts[0] : cat("{", join(parts, ", "), "}");
}

bool hint_number(Runtime& runtime, const Value& term, const Value& value) {
  const bool is_name = term.enum_id() != 0 && value.is(Value::Kind::String);
  if (!term.is_number() || (!is_name && !value.is_known_number())) return false;
  if (!term.is_term() || value.is_infinite()) return true;
  const std::optional<int64_t> units = is_name
                                           ? runtime.enums.number_of(value.string(), term.enum_id())
                                           : saturate(value.decimal().units_at(term.places()));
  if (units) runtime.advise(ir::Hint{term.partial().term, *units});
  return true;
}

}  // namespace gsolve::flatten
