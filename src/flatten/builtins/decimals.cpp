// Rounding, roots and distances.

#include <algorithm>
#include <cmath>

#include "flatten/decimals.hpp"

#include "flatten/builtin.hpp"
#include "flatten/operators.hpp"
#include "support/error.hpp"
#include "support/geography.hpp"

namespace gsolve::flatten {
namespace {

using syntax::Operator;

Value infinity(Runtime& /*runtime*/, Values /*args*/) { return Value::of(Decimal::infinity()); }

Value root(Runtime& /*runtime*/, Values args) {
  return Value::of(square_root(known_number(args[0])));
}

Value rounded(Runtime& /*runtime*/, Values args) {
  const int64_t places = args.size() == 2 ? known_int(args[1]) : 0;
  if (places < 0) throw Error("a number of decimal places cannot be negative");
  return Value::of(known_number(args[0]).rounded(
      static_cast<int>(std::min<int64_t>(places, Decimal::kMostPlaces))));
}

Value round_down(Runtime& runtime, Values args) {
  return args[0].is_infinite() ? args[0] : apply(runtime, Operator::Divide, args[0], Value::of(1));
}

Value round_up(Runtime& runtime, Values args) {
  const Value opposite = apply(runtime, Operator::Negate, args[0]);
  return apply(runtime, Operator::Negate, round_down(runtime, {&opposite, 1}));
}

Value great_circle(Runtime& runtime, Values args) {
  const auto location_of = [&](const Value& place) {
    const Elements parts(place, runtime.budget);
    if (parts.size() != 2) throw_expected("a place `(latitude, longitude)`", place);
    if (std::abs(known_number(parts[0]).to_double()) > 90)
      throw_expected("a latitude from -90 to 90", parts[0]);
    if (parts[1].is_infinite()) throw_expected("a longitude", parts[1]);
    return Location{parts[0].decimal().to_double(), known_number(parts[1]).to_double()};
  };
  return Value::of(Decimal::nearest(kilometres_between(location_of(args[0]), location_of(args[1])),
                                    kKilometrePlaces));
}

Value step_of(Runtime& runtime, Values args) {
  int places = 0;
  for (const Value& arg : args) {
    const bool is_flat = arg.is(Value::Kind::Array) && arg.array().rank() > 1;
    places = std::max(places, is_flat ? most_places(arg.array().items())
                                      : most_places(leaves(arg, runtime.budget)));
  }
  return Value::of(Decimal{1, places});
}

/// A list of integers that are equal, and in order, just where the numbers are.
Value common_units(Runtime& runtime, Values args) {
  const Values items = as_array(args[0]).items();
  const int places = most_places(items);
  return places == 0 ? args[0] : Value::list(in_units(runtime, items, places));
}

Value stepped_variable(Runtime& runtime, Values args) {
  return Domain::stepped(runtime, args).new_variable(runtime, true);
}

using enum Builtin::Kind;

// clang-format off
constexpr Builtin kBuiltins[] = {
    {"inf", 0, 0, Func, infinity, "inf: more than any number; as a cost, no solution picks it"},
    {"sqrt", 1, 1, Func, root, "sqrt(x): the square root of a known number"},
    {"round", 1, 2, Func, rounded, "round(x), round(x, places): the nearest number with no decimals, or with that many"},
    {"floor", 1, 1, Func, round_down, "floor(x): the greatest integer that is not above x"},
    {"ceil", 1, 1, Func, round_up, "ceil(x): the least integer that is not below x"},
    {"great_circle", 2, 2, Func, great_circle, "great_circle(p, q): the kilometres between two places (latitude, longitude)"},
    {"step_of", 1, kAnyNumber, Func, step_of, "step_of(xs, ...): 1, 0.1, 0.01 and so on: the last decimal place that any of the numbers uses"},
    {"_common_units", 1, 1, Func, common_units, ""},
    // The resolver makes this of `new_var(a..s..b)`, so that the values are never listed.
    {"$stepped_var", 3, 3, Func, stepped_variable, ""},
};
// clang-format on

}  // namespace

std::span<const Builtin> decimal_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
