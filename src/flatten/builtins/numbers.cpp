#include <algorithm>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "flatten/builtin.hpp"
#include "flatten/decimals.hpp"
#include "flatten/operators.hpp"
#include "flatten/terms.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/nonlinear.hpp"
#include "support/error.hpp"

namespace gsolve::flatten {
namespace {

using Kind = Value::Kind;
using syntax::Operator;

bool all_known(Values values) {
  return std::none_of(values.begin(), values.end(), data::has_terms);
}

/// The elements of a collection, and of any lists inside it.
Elements gather(Runtime& runtime, const Value& collection) {
  Elements items(collection, runtime.budget);
  const bool is_nested = std::any_of(items.begin(), items.end(), [](const Value& item) {
    return item.is_collection() && !item.is_tuple();
  });
  if (!is_nested) return items;
  return {Value::list(leaves(collection, runtime.budget)), runtime.budget};
}

Value sum(Runtime& runtime, Values args);

Value decimal_sum(Runtime& runtime, Values items) {
  Decimal known;
  std::vector<Value> parts;
  for (const Value& item : items) {
    if (item.is_term()) {
      parts.push_back(item);
    } else {
      known = known + known_number(item);
    }
  }
  if (parts.empty() || known.is_infinite()) return Value::of(known);
  parts.push_back(Value::of(known));
  const int places = most_places(parts);
  const Value units = Value::list(in_units(runtime, parts, places));
  return from_units(sum(runtime, {&units, 1}), places);
}

Value sum(Runtime& runtime, Values args) {
  const Elements items = gather(runtime, args[0]);
  if (std::ranges::any_of(items, &Value::is_scaled)) return decimal_sum(runtime, items.items());
  if (items.size() > 0 && items[0].is_tuple()) {
    Value total = items[0];
    for (const Value& item : items.items().subspan(1))
      total = apply(runtime, Operator::Add, total, item);
    return total;
  }
  ir::Linear linear;
  std::vector<ir::Term> conditions;
  for (const Value& item : items) {
    if (item.is_int()) {
      linear.offset += item.integer();
      continue;
    }
    const Partial partial = to_partial(runtime, item);
    if (linear.addends.empty()) linear.addends.reserve(items.size());
    linear.addends.push_back({1, partial.term});
    if (partial.defined != ir::kTrue) conditions.push_back(partial.defined);
  }
  if (linear.addends.empty()) return Value::of(narrow(linear.offset));
  return Value::of(Partial{ir::sum(runtime.store(), std::move(linear)),
                           ir::all_of(runtime.store(), std::move(conditions))});
}

Value product(Runtime& runtime, Values args) {
  Value total = Value::of(1);
  for (const Value& item : gather(runtime, args[0])) {
    if (!item.is_number()) throw_expected("an integer or a decision variable", item);
    total = apply(runtime, Operator::Multiply, total, item);
  }
  return total;
}

template <bool kGreatest>
Value extreme(Runtime& runtime, Values args) {
  const Value& first = args[0];
  if (args.size() == 1 && first.is(Kind::IntSet) && !first.int_set().empty()) {
    return Value::of(kGreatest ? first.int_set().max() : first.int_set().min(), first.enum_id());
  }
  const Elements items =
      gather(runtime, args.size() == 1 ? first : Value::list({args.begin(), args.end()}));
  if (items.size() == 0) {
    throw Error(cat("an empty collection has no ", kGreatest ? "maximum" : "minimum"));
  }
  if (all_known(items.items())) {
    const auto less = [&](const Value& a, const Value& b) {
      return apply(runtime, Operator::Less, a, b).integer() == 1;
    };
    return kGreatest ? std::ranges::max(items.items(), less)
                     : std::ranges::min(items.items(), less);
  }
  std::vector<Value> finite;
  for (const Value& item : items) {
    if (item.is_infinite() && (item.integer() > 0) == kGreatest) return item;
    if (!item.is_infinite()) finite.push_back(item);
  }
  const int places = most_places(finite);
  Operands operands = to_operands(runtime, in_units(runtime, finite, places));
  const auto build = kGreatest ? ir::maximum : ir::minimum;
  return from_units(
      Value::of(Partial{build(runtime.store(), std::move(operands.terms)), operands.defined}),
      places);
}

Value absolute(Runtime& runtime, Values args) {
  const Value& number = args[0];
  if (number.is_known_number())
    return Value::of(Decimal{narrow(magnitude(number.integer())), number.places()});
  const Partial partial = to_partial(runtime, in_units(runtime, number, number.places()));
  return from_units(
      Value::of(Partial{ir::absolute(runtime.store(), partial.term), partial.defined}),
      number.places());
}

template <ir::Term (*kJoin)(ir::TermStore&, std::vector<ir::Term>)>
Value junction(Runtime& runtime, Values args) {
  const Elements items = gather(runtime, args[0]);
  std::vector<ir::Term> terms;
  terms.reserve(items.size());
  for (const Value& item : items) terms.push_back(to_condition(runtime, item));
  return term_result(runtime, kJoin(runtime.store(), std::move(terms)), all_known(items.items()));
}

template <bool kForbidden>
Value table(Runtime& runtime, Values args) {
  const std::vector<Value> subjects = leaves(args[0], runtime.budget);
  const Elements rows(args[1], runtime.budget);
  ir::Table table{subjects.size(), {}};
  const auto require_width = [&](size_t width) {
    if (width == table.width) return;
    throw Error(cat("a row of the table has ", counted(width, "value"), ", for ",
                    counted(table.width, "term")));
  };
  if (args[1].is(Kind::Array) && args[1].array().rank() == 2) {
    if (args[1].array().extent(0) > 0) require_width(args[1].array().extent(1));
    for (const Value& cell : rows) table.cells.push_back(known_int(cell));
  } else {
    for (const Value& row : rows) {
      const Elements cells(row.is_int() ? Value::list({row}) : row, runtime.budget);
      require_width(cells.size());
      for (const Value& cell : cells) table.cells.push_back(known_int(cell));
    }
  }
  const Operands operands = to_operands(runtime, subjects);
  const ir::Term listed = subjects.empty() ? ir::kFalse.negated_if(rows.size() > 0)
                                           : ir::in_table(runtime.store(), operands.terms, table);
  return term_result(runtime,
                     ir::both(runtime.store(), operands.defined, listed.negated_if(kForbidden)),
                     all_known(subjects));
}

Value new_variable(Runtime& runtime, Values args) {
  if (args.empty()) return runtime.new_variable({0, 1}, 0);
  Domain domain = Domain::of(args[0]);
  domain.type = args[0].enum_id();
  return domain.new_variable(runtime, true);
}

Value unbounded_variable(Runtime& runtime, Values /*args*/) { return runtime.new_open_variable(); }

Value domain(Runtime& runtime, Values args) {
  if (args[0].is_int()) return Value::of(IntSet(args[0].integer(), args[0].integer()));
  return Value::of(runtime.store().domain(to_partial(runtime, args[0]).term), args[0].enum_id());
}

template <bool kUpper>
Value bound(Runtime& runtime, Values args) {
  const Value& number = args[0];
  if (number.is_known_number()) return number;
  const ir::Term term = to_partial(runtime, in_units(runtime, number, number.places())).term;
  return from_units(Value::of(kUpper ? runtime.store().hi(term) : runtime.store().lo(term)),
                    number.places());
}

Value is_known(Runtime& /*runtime*/, Values args) { return Value::truth(!has_terms(args[0])); }

Value power(Runtime& runtime, Values args) {
  return apply(runtime, Operator::Power, args[0], args[1]);
}

Value booleans(Runtime& /*runtime*/, Values /*args*/) { return Value::of(IntSet(0, 1)); }

using enum Builtin::Kind;

// clang-format off
constexpr Builtin kBuiltins[] = {
    {"abs", 1, 1, Func, absolute, "abs(x): the absolute value"},
    {"min", 1, kAnyNumber, Func, extreme<false>, "min(xs), min(a, b, ...): the least"},
    {"max", 1, kAnyNumber, Func, extreme<true>, "max(xs), max(a, b, ...): the greatest"},
    {"sum", 1, 1, Func, sum, "sum(xs): the sum, which is 0 for no terms"},
    {"prod", 1, 1, Func, product, "prod(xs): the product, which is 1 for no terms"},
    // The resolver turns `cond` into a node of its own, because it evaluates only what it needs.
    {"cond", 3, 3, Func, nullptr, "cond(c, a, b): a if c holds, and else b"},
    {"any", 1, 1, Func, junction<ir::any_of>, "any(cs): at least one of the constraints holds"},
    {"all", 1, 1, Func, junction<ir::all_of>, "all(cs): every one of the constraints holds"},
    {"odd", 1, 1, Func, junction<ir::exclusive_or>, "odd(cs): an odd number of the constraints hold"},
    {"table_in", 2, 2, Func, table<false>, "table_in(xs, rows): xs is one of the rows"},
    {"table_notin", 2, 2, Func, table<true>, "table_notin(xs, rows): xs is none of the rows"},
    {"new_var", 0, 1, Func, new_variable, "new_var(domain), new_var(): a fresh variable; a Boolean if no domain is given"},
    {"fd_dom", 1, 1, Func, domain, "fd_dom(x): a set that holds every value x can take"},
    {"fd_min", 1, 1, Func, bound<false>, "fd_min(x): the lower bound of x"},
    {"fd_max", 1, 1, Func, bound<true>, "fd_max(x): the upper bound of x"},
    {"is_known", 1, 1, Func, is_known, "is_known(x): whether x holds no decision variable"},
    {"bool", 0, 0, Func, booleans, "bool: the domain 0..1"},
    {"_unbounded_var", 0, 0, Func, unbounded_variable, ""},
    {"$power", 2, 2, Func, power, ""},
};
// clang-format on

}  // namespace

std::span<const Builtin> number_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
