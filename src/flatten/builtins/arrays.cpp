#include <algorithm>
#include <map>

#include "data/collections.hpp"
#include "data/format.hpp"
#include "flatten/builtin.hpp"
#include "flatten/terms.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "support/arithmetic.hpp"
#include "support/error.hpp"

namespace gsolve::flatten {
namespace {

using Kind = Value::Kind;

Value shaped(std::vector<Value> items, std::vector<Dimension> dimensions) {
  if (element_count(dimensions) != items.size()) {
    throw Error(cat("the index sets ", describe_indices(Array({}, dimensions)), " need ",
                    counted(element_count(dimensions), "value"), ", but there are ", items.size()));
  }
  return Value::of(Array(std::move(items), std::move(dimensions)));
}

Value reshape(Runtime& runtime, Values args) {
  std::vector<Value> items = Elements(args.back(), runtime.budget).copy();
  if (args.size() == 1) return Value::list(std::move(items));
  std::vector<Dimension> dimensions;
  for (const Value& indices : args.first(args.size() - 1))
    dimensions.push_back(as_dimension(indices));
  return shaped(std::move(items), std::move(dimensions));
}

Value index_set_at(const Value& value, int64_t axis) {
  const std::vector<Dimension> dimensions = as_array(value).dimensions();
  if (axis < 1 || axis > std::ssize(dimensions)) {
    throw Error(cat("this array has ", counted(dimensions.size(), "dimension"), ", not ", axis));
  }
  return dimensions[axis - 1].index_set();
}

Value index_set(Runtime& /*runtime*/, Values args) {
  if (args.size() == 1 && as_array(args[0]).rank() > 1) {
    throw_expected("an array of one dimension", args[0]);
  }
  return index_set_at(args[0], args.size() == 1 ? 1 : known_int(args[1]));
}

template <int kAxis>
Value fixed_index_set(Runtime& /*runtime*/, Values args) {
  return index_set_at(args[0], kAxis);
}

/// A row for axis 0, and a column for axis 1.
template <size_t kAxis>
Value line(Runtime& runtime, Values args) {
  if (as_array(args[0]).rank() != 2) throw_expected("an array of two dimensions", args[0]);
  Value indices[] = {Value::wildcard(), Value::wildcard()};
  indices[kAxis] = args[1];
  return index_value(runtime, args[0], indices);
}

/// Puts each item at its own key. Keys that fill a box, in any order, make an array of that shape.
Value place(Runtime& runtime, Values items, Values keys) {
  if (keys.empty()) return Value::list({});
  const Dimension distinct = as_dimension(Value::set({keys.begin(), keys.end()}));
  std::vector<Dimension> dimensions = data::unfolded({distinct});
  if (dimensions[0].is_keyed()) dimensions[0] = Dimension::keyed_by(keys);
  const size_t count = element_count(dimensions);
  Value array = shaped(std::vector<Value>(count), std::move(dimensions));
  const std::span<Value> slots = array.unshared_items();
  for (size_t i = 0; i < keys.size(); ++i) {
    Value& slot = slots[position_in(array.array(), keys.subspan(i, 1)).value_or(0)];
    if (!slot.is(Kind::Nothing)) {
      throw Error(cat("the index ", to_dzn(keys[i], runtime.enums), " is given twice"));
    }
    slot = items[i];
  }
  return array;
}

/// `[0: a, b]` or `[3: a, 2: b]`.
Value indexed(Runtime& runtime, Values args) {
  const Values items = args[0].array().items();
  const Values keys = args[1].array().items();
  if (keys.size() == items.size()) return place(runtime, items, keys);
  if (keys.size() != 1) throw Error("either the first element has an index, or every one has");
  const int64_t first = known_int(keys[0]);
  return shaped({items.begin(), items.end()},
                {Dimension({first, checked_add(first, std::ssize(items) - 1)}, keys[0].enum_id())});
}

/// A 2-D literal, its row labels and its column labels. Either list may be empty.
Value labelled(Runtime& runtime, Values args) {
  const Array& array = args[0].array();
  if (array.size() == 0) return args[0];
  const Values labels[] = {args[1].array().items(), args[2].array().items()};
  if (!labels[1].empty() && labels[1].size() != array.extent(1)) {
    throw Error(cat("there are ", counted(labels[1].size(), "column label"), " for ",
                    counted(array.extent(1), "column")));
  }
  const auto label = [&](size_t axis, size_t i) {
    if (labels[axis].empty()) return Value::of(static_cast<int64_t>(i) + 1);
    known_int(labels[axis][i]);
    return labels[axis][i];
  };
  std::vector<Value> keys;
  keys.reserve(array.size());
  for (size_t i = 0; i < array.size(); ++i) {
    keys.push_back(Value::tuple(label(0, i / array.extent(1)), label(1, i % array.extent(1))));
  }
  const Value placed = place(runtime, array.items(), keys);
  std::vector<Dimension> dimensions = placed.array().dimensions();
  for (size_t axis = 0; axis < 2; ++axis) {
    if (labels[axis].empty()) dimensions[axis] = Dimension(array.extent(axis));
  }
  return shaped(Elements(placed, runtime.budget).copy(), std::move(dimensions));
}

/// JSON's `{"set": [1, [3, 5]]}`.
Value json_set(Runtime& /*runtime*/, Values args) {
  const Values members = as_array(args[0]).items();
  if (std::none_of(members.begin(), members.end(), [](auto& v) { return v.is(Kind::Array); })) {
    return Value::set({members.begin(), members.end()});
  }
  std::vector<Interval> intervals;
  for (const Value& member : members) {
    const Values ends = member.is(Kind::Array) ? member.array().items() : Values(&member, 1);
    if (ends.empty() || ends.size() > 2) throw_expected("a member or a `[low, high]` pair", member);
    const Interval interval{known_int(ends.front()), known_int(ends.back())};
    if (interval.lo <= interval.hi) intervals.push_back(interval);
  }
  return Value::of(IntSet::covering(std::move(intervals)));
}

Value transpose(Runtime& runtime, Values args) {
  const Array& array = as_array(args[0]);
  if (array.rank() > 2) throw_expected("an array of two dimensions, or a list of lists", args[0]);
  if (array.rank() == 2) {
    std::vector<Value> items(array.size());
    for (size_t i = 0; i < items.size(); ++i)
      items[i] = array.items()[i % array.extent(0) * array.extent(1) + i / array.extent(0)];
    return Value::of(Array(std::move(items), {array.dimension(1), array.dimension(0)}));
  }
  std::vector<std::vector<Value>> columns(array.size() == 0 ? 0 : length(array.items()[0]));
  runtime.budget.admit_elements(saturate(Wide{columns.size()} * array.size()));
  for (const Value& row : array.items()) {
    const Elements cells(row, runtime.budget);
    if (cells.size() != columns.size()) throw Error("`transpose` needs rows of one length");
    for (size_t i = 0; i < cells.size(); ++i) columns[i].push_back(cells[i]);
  }
  std::vector<Value> rows;
  rows.reserve(columns.size());
  for (std::vector<Value>& column : columns) rows.push_back(Value::list(std::move(column)));
  return Value::list(std::move(rows));
}

Value named(Runtime& runtime, Values args) {
  const IntSet numbers = as_int_set(args[0]);
  const Elements names(args[1], runtime.budget);
  if (names.size() == 0) return Value::of(numbers);
  if (numbers != IntSet(1, std::ssize(names))) {
    throw Error(cat("there are ", counted(names.size(), "name"), ", so they are not for ",
                    code(numbers.to_string())));
  }
  EnumType type{"named", {}};
  std::map<std::string, int> uses;
  for (const Value& name : names) {
    // Each must read back as just one member.
    std::string text = to_text(name, runtime.enums);
    // A line end would lead out of a comment that prints it, and an escape would reach the
    // terminal.
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' '; }, ' ');
    const int count = ++uses[text];
    type.members.push_back(count == 1 ? text : cat(text, " (", count, ")"));
  }
  return runtime.enums.add(std::move(type));
}

Value to_enum(Runtime& runtime, Values args) {
  if (args[1].is_term()) {
    const auto [term, defined] = to_partial(runtime, args[1]);
    const ir::Term is_member = ir::member(runtime.store(), term, as_int_set(args[0]));
    return Value::of({term, ir::both(runtime.store(), defined, is_member)}, args[0].enum_id());
  }
  if (!as_int_set(args[0]).contains(known_int(args[1]))) {
    throw Error(cat("the enum has no member number ", args[1].integer()));
  }
  return Value::of(args[1].integer(), args[0].enum_id());
}

using enum Builtin::Kind;

// clang-format off
constexpr Builtin kBuiltins[] = {
    {"array1d", 1, 2, Func, reshape, "array1d(xs), array1d(is, xs): the elements as a list, or with these indices"},
    {"array2d", 3, 3, Func, reshape, "array2d(is, js, xs): the elements, row by row, with these index sets"},
    {"array3d", 4, 4, Func, reshape, "array3d(is, js, ks, xs): as array2d, in three dimensions"},
    {"array4d", 5, 5, Func, reshape, "array4d(is, js, ks, ls, xs): as array2d, in four dimensions"},
    {"array5d", 6, 6, Func, reshape, "array5d(is, js, ks, ls, ms, xs): as array2d, in five dimensions"},
    {"array6d", 7, 7, Func, reshape, "array6d(is, js, ks, ls, ms, ns, xs): as array2d, in six dimensions"},
    {"index_set", 1, 2, Func, index_set, "index_set(a), index_set(a, k): the index set of dimension k"},
    {"row", 2, 2, Func, line<0>, "row(a, i): row i of a 2-D array, which is also a[i, ..]"},
    {"col", 2, 2, Func, line<1>, "col(a, j): column j of a 2-D array, which is also a[.., j]"},
    {"to_enum", 2, 2, Func, to_enum, "to_enum(E, i): member number i of an enum"},
    {"transpose", 1, 1, Func, transpose, "transpose(a): a 2-D array, or a list of lists, with its rows as columns"},
    {"named", 2, 2, Func, named, "named(1..n, names): the range as an enum whose members print as the names, if there are any"},
    {"index_set_1of2", 1, 1, Func, fixed_index_set<1>, ""},
    {"index_set_2of2", 1, 1, Func, fixed_index_set<2>, ""},
    {"index_set_1of3", 1, 1, Func, fixed_index_set<1>, ""},
    {"index_set_2of3", 1, 1, Func, fixed_index_set<2>, ""},
    {"index_set_3of3", 1, 1, Func, fixed_index_set<3>, ""},
    {"$indexed", 2, 2, Func, indexed, ""},
    {"$labelled", 3, 3, Func, labelled, ""},
    {"$set", 1, 1, Func, json_set, ""},
};
// clang-format on

}  // namespace

std::span<const Builtin> array_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
