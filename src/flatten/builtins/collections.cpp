#include "data/collections.hpp"

#include <algorithm>
#include <utility>

#include "data/compare.hpp"
#include "data/map.hpp"
#include "flatten/builtin.hpp"
#include "flatten/decimals.hpp"
#include "flatten/operators.hpp"
#include "flatten/terms.hpp"
#include "support/error.hpp"
#include "support/walk.hpp"

namespace gsolve::flatten {
namespace {

using Kind = Value::Kind;
using syntax::Operator;

Map& as_map(const Value& value) {
  if (!value.is(Kind::Map)) throw_expected("a map", value);
  return value.map();
}

const Value& known(const Value& value, std::string_view role) {
  if (has_terms(value)) throw Error(cat(role, " cannot hold a decision variable"));
  return value;
}

Value len(Runtime& /*runtime*/, Values args) { return Value::of(length(args[0])); }

Value reverse(Runtime& runtime, Values args) {
  std::vector<Value> items = Elements(args[0], runtime.budget).copy();
  std::reverse(items.begin(), items.end());
  if (!args[0].is(Kind::String)) return Value::list(std::move(items));
  std::string text;
  for (const Value& character : items) text += character.string();
  return Value::of(std::move(text));
}

/// The second argument says whether the list's end joins its start.
Value runs(Runtime& runtime, Values args) {
  std::vector<int64_t> lengths{0};
  for (const Value& item : Elements(known(args[0], "a list of runs"), runtime.budget)) {
    if (item.is_int() && item.integer() == 1) {
      ++lengths.back();
    } else {
      lengths.push_back(0);
    }
  }
  if (known_truth(args[1]) && lengths.size() > 1 && lengths[0] > 0)
    lengths[0] += std::exchange(lengths.back(), 0);
  std::vector<Value> found;
  for (const int64_t length : lengths) {
    if (length > 0) found.push_back(Value::of(length));
  }
  return Value::list(std::move(found));
}

Value is_collection(Runtime& /*runtime*/, Values args) {
  return Value::truth(args[0].is_collection());
}

/// 0 for anything else.
Value tuple_size(Runtime& /*runtime*/, Values args) {
  return Value::of(args[0].is_tuple() ? static_cast<int64_t>(args[0].tuple_size()) : 0);
}

Value sort(Runtime& runtime, Values args) {
  std::vector<Value> items = Elements(known(args[0], "a list to sort"), runtime.budget).copy();
  std::sort(items.begin(), items.end(), data::precedes);
  return Value::list(std::move(items));
}

Value zip(Runtime& runtime, Values args) {
  std::vector<Elements> columns;
  size_t count = SIZE_MAX;
  for (const Value& arg : args)
    count = std::min(count, columns.emplace_back(arg, runtime.budget).size());
  std::vector<Value> rows;
  std::vector<Value> parts(args.size());
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j < args.size(); ++j) parts[j] = columns[j][i];
    rows.push_back(Value::tuple(parts));
  }
  return Value::list(std::move(rows));
}

void append_flat(Runtime& runtime, const Value& collection, std::vector<Value>& flat);

Value flatten(Runtime& runtime, Values args) {
  std::vector<Value> flat;
  append_flat(runtime, args[0], flat);
  return Value::list(std::move(flat));
}

void append_flat(Runtime& runtime, const Value& collection, std::vector<Value>& flat) {
  runtime.budget.poll();
  const Elements items(collection, runtime.budget);
  const Walk walk(items.size());
  for (const Value& item : items) {
    if (item.is(Kind::Array) || item.is_set()) {
      append_flat(runtime, item, flat);
    } else {
      flat.push_back(item);
    }
  }
  runtime.budget.admit_elements(flat.size());
}

Value to_list(Runtime& runtime, Values args) {
  return Value::list(Elements(args[0], runtime.budget).copy());
}

Value to_set(Runtime& runtime, Values args) {
  return args[0].is_set() ? args[0]
                          : Value::set(Elements(known(args[0], "a set"), runtime.budget).copy());
}

template <Operator kOperator>
Value fold_sets(Runtime& runtime, Values args) {
  if (args.size() == 2) return apply(runtime, kOperator, args[0], args[1]);
  std::vector<Interval> intervals;
  for (const Value& member : Elements(args[0], runtime.budget)) {
    const IntSet set = as_int_set(member);
    intervals.insert(intervals.end(), set.intervals().begin(), set.intervals().end());
  }
  return Value::of(IntSet::covering(std::move(intervals)));
}

Value intersect_all(Runtime& runtime, Values args) {
  const Elements sets(args[0], runtime.budget);
  if (sets.size() == 0) throw Error("the intersection of no sets has no value");
  Value common = sets[0];
  for (const Value& set : sets) common = apply(runtime, Operator::Intersect, common, set);
  return common;
}

Value new_map(Runtime& runtime, Values args) {
  if (args.empty()) return Value::of(Map());
  const Elements pairs(args[0], runtime.budget);
  Map map(pairs.size());
  for (const Value& pair : pairs) {
    if (!pair.is_tuple() || pair.tuple_size() != 2) throw_expected("a `(key, value)` pair", pair);
    map.put(known(pair.part(0), "a key"), pair.part(1));
  }
  return Value::of(std::move(map));
}

Value put(Runtime& runtime, Values args) {
  Map& map = as_map(args[0]);
  runtime.budget.admit_elements(map.entries().size() + 1);
  if (!runtime.is_reporting) ++runtime.changes;
  map.put(known(args[1], "a key"), args[2]);
  return {};
}

Value get(Runtime& runtime, Values args) {
  const Values key = args.subspan(1, 1);
  if (args[0].is(Kind::Map)) {
    if (const Value* found = args[0].map().find(key[0])) return *found;
    known(key[0], "a key");
  }
  if (args.size() == 2) return index_value(runtime, args[0], key);
  if (args[0].is(Kind::Map)) return args[2];
  if (!has_terms(key[0])) return find_element(args[0], key).value_or(args[2]);
  const Value found = index_value(runtime, args[0], key);
  const Partial partial = to_partial(runtime, in_units(runtime, found, found.places()));
  return choose_value(runtime, partial.defined,
                      from_units(Value::of(Partial{partial.term}, found.enum_id()), found.places()),
                      args[2]);
}

Value has_key(Runtime& /*runtime*/, Values args) {
  known(args[1], "a key");
  return Value::truth(find_element(args[0], args.subspan(1)).has_value());
}

template <Value Map::Entry::*kPart>
Value map_parts(Runtime& /*runtime*/, Values args) {
  std::vector<Value> parts;
  for (const Map::Entry& entry : as_map(args[0]).entries()) parts.push_back(entry.*kPart);
  return Value::list(std::move(parts));
}

Value indices(Runtime& runtime, Values args) {
  if (args[0].is(Kind::Map)) return map_parts<&Map::Entry::key>(runtime, args);
  if (!args[0].is(Kind::Array)) return Value::of(IntSet(1, length(args[0])));
  const Array& array = args[0].array();
  if (array.rank() == 1) return array.dimension(0).index_set();
  std::vector<Value> all(array.size());
  for (size_t i = 0; i < all.size(); ++i) all[i] = array.index_of(i);
  return Value::list(std::move(all));
}

using enum Builtin::Kind;

// clang-format off
constexpr Builtin kBuiltins[] = {
    {"len", 1, 1, Func, len, "len(xs): the number of elements, or of characters"},
    {"indices", 1, 1, Func, indices, "indices(a): the indices of an array in order, as tuples past one dimension"},
    {"reverse", 1, 1, Func, reverse, "reverse(xs): the elements, last first"},
    {"sort", 1, 1, Func, sort, "sort(xs): known values in ascending order"},
    {"_runs", 2, 2, Func, runs, ""},
    {"_is_collection", 1, 1, Func, is_collection, ""},
    {"_tuple_size", 1, 1, Func, tuple_size, ""},
    {"zip", 2, kAnyNumber, Func, zip, "zip(xs, ys, ...): tuples of matching elements, as many as the shortest has"},
    {"flatten", 1, 1, Func, flatten, "flatten(xs): one list from nested lists, arrays and sets; tuples stay whole"},
    {"to_list", 1, 1, Func, to_list, "to_list(xs): the elements of any collection, as a list"},
    {"to_set", 1, 1, Func, to_set, "to_set(xs): the distinct elements, as a set"},
    {"union", 1, 2, Func, fold_sets<Operator::Union>, "union(s, t), union(sets): the members of any of them"},
    {"$union", 1, 1, Func, fold_sets<Operator::Union>, ""},
    {"intersect", 2, 2, Func, fold_sets<Operator::Intersect>, "intersect(s, t): the members of both"},
    {"array_intersect", 1, 1, Func, intersect_all, ""},
    {"diff", 2, 2, Func, fold_sets<Operator::Difference>, "diff(s, t): the members of s that are not in t"},
    {"new_map", 0, 1, Func, new_map, "new_map(), new_map(pairs): a map, from (key, value) pairs"},
    {"put", 3, 3, Pred, put, "put(map, key, value): sets a key's value"},
    {"get", 2, 3, Func, get, "get(xs, key), get(xs, key, default): an element of a map or an array"},
    {"has_key", 2, 2, Func, has_key, "has_key(xs, key): whether a map has the key, or an array the index"},
    {"keys", 1, 1, Func, map_parts<&Map::Entry::key>, "keys(map): its keys, in the order of insertion"},
    {"values", 1, 1, Func, map_parts<&Map::Entry::value>, "values(map): its values, in the order of insertion"},
};
// clang-format on

}  // namespace

std::span<const Builtin> collection_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
