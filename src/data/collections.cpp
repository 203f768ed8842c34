#include "data/collections.hpp"

#include <algorithm>

#include "data/compare.hpp"
#include "data/format.hpp"
#include "data/map.hpp"
#include "support/arithmetic.hpp"
#include "support/error.hpp"
#include "support/walk.hpp"

namespace gsolve::data {
namespace {

using Kind = Value::Kind;

std::vector<Value> listed(const Value& collection, const Budget& budget) {
  std::vector<Value> items;
  if (collection.is(Kind::Pair)) return {collection.part(0), collection.part(1)};
  if (collection.is(Kind::IntSet)) {
    budget.admit_elements(collection.int_set().size());
    items.reserve(collection.int_set().size());
    for (const int64_t member : collection.int_set().values()) {
      items.push_back(Value::of(member, collection.enum_id()));
    }
  } else if (collection.is(Kind::Map)) {
    for (const auto& [key, value] : collection.map().entries()) {
      items.push_back(Value::tuple(key, value));
    }
  } else if (collection.is(Kind::String)) {
    for (std::string_view rest = collection.string(); !rest.empty();) {
      items.push_back(Value::of(std::string(first_character(rest))));
      rest.remove_prefix(items.back().string().size());
    }
  } else {
    throw_expected("a collection", collection);
  }
  return items;
}

void collect_leaves(const Value& value, const Budget& budget, std::vector<Value>& found) {
  budget.poll();
  const Elements items(value, budget);
  const Walk walk(items.size());
  for (const Value& item : items) {
    if (item.is_collection()) {
      collect_leaves(item, budget, found);
    } else {
      found.push_back(item);
    }
  }
  budget.admit_elements(found.size());
}

}  // namespace

void throw_expected(std::string_view wanted, const Value& found) {
  throw Error(cat("expected ", wanted, ", found ", describe(found)));
}

const std::string& known_string(const Value& value) {
  if (!value.is(Kind::String)) throw_expected("a string", value);
  return value.string();
}

const Array& as_array(const Value& value) {
  if (!value.is(Kind::Array)) throw_expected("a list or an array", value);
  return value.array();
}

IntSet as_int_set(const Value& value) {
  if (value.is(Kind::IntSet)) return value.int_set();
  if (!value.is(Kind::Array)) throw_expected("a range, a set or a list of integers", value);
  std::vector<int64_t> members;
  for (const Value& item : value.array().items()) members.push_back(known_int(item));
  return IntSet::of(std::move(members));
}

std::vector<Dimension> unfolded(std::vector<Dimension> dimensions) {
  if (dimensions.size() != 1 || !dimensions[0].is_keyed()) return dimensions;
  const Dimension& keys = dimensions[0];
  std::vector<std::vector<Value>> axes;
  for (size_t i = 0; i < keys.size(); ++i) {
    const Value key = keys.index_at(i);
    if (!key.is_tuple() || (i > 0 && key.tuple_size() != axes.size())) return dimensions;
    if (i > 0 && !precedes(keys.index_at(i - 1), key)) return dimensions;
    axes.resize(key.tuple_size());
    for (size_t axis = 0; axis < axes.size(); ++axis) {
      if (!axes[axis].emplace_back(key.part(axis)).is_int()) return dimensions;
    }
  }
  std::vector<Dimension> box;
  box.reserve(axes.size());
  for (std::vector<Value>& axis : axes) box.push_back(as_dimension(Value::set(std::move(axis))));
  return element_count(box) == keys.size() ? box : dimensions;
}

std::optional<Coordinates> coordinates_of(const Dimension& cells) {
  Coordinates coordinates;
  for (size_t i = 0; i < cells.size(); ++i) {
    const Value cell = cells.index_at(i);
    if (!cell.is(Kind::Pair)) return {};
    coordinates.rows.push_back(cell.first());
    coordinates.columns.push_back(cell.second());
  }
  return coordinates;
}

Dimension as_dimension(const Value& value) {
  if (value.is(Kind::Array) || value.is(Kind::ValueSet)) {
    const Values members = value.array().items();
    const auto is_integral = [](const Value& member) {
      return member.is_int() || member.is_term();
    };
    if (!std::ranges::all_of(members, is_integral)) return Dimension::keyed_by(members);
  }
  return Dimension(as_int_set(value), value.is(Kind::IntSet) ? value.enum_id() : 0);
}

Elements::Elements(const Value& collection, const Budget& budget) {
  const bool is_stored =
      collection.is(Kind::Array) || collection.is(Kind::ValueSet) || collection.is(Kind::Tuple);
  holder_ = is_stored ? collection : Value::list(listed(collection, budget));
  items_ = holder_.is(Kind::Tuple) ? holder_.parts() : holder_.array().items();
}

std::vector<Value> leaves(const Value& value, const Budget& budget) {
  if (!value.is_collection()) return {value};
  std::vector<Value> found;
  if (value.is(Kind::Array)) found.reserve(value.array().size());
  collect_leaves(value, budget, found);
  return found;
}

int64_t length(const Value& value) {
  switch (value.kind()) {
    case Kind::Array:
    case Kind::ValueSet: return std::ssize(value.array().items());
    case Kind::IntSet:
      if (value.int_set().size() == INT64_MAX) throw_overflow();
      return value.int_set().size();
    case Kind::Map: return std::ssize(value.map().entries());
    case Kind::String: return static_cast<int64_t>(character_count(value.string()));
    case Kind::Pair:
    case Kind::Tuple: return static_cast<int64_t>(value.tuple_size());
    default: throw_expected("a collection", value);
  }
}

bool contains(const Value& collection, const Value& item) {
  switch (collection.kind()) {
    case Kind::IntSet: return item.is_int() && collection.int_set().contains(item.integer());
    case Kind::ValueSet:
      return std::ranges::binary_search(collection.array().items(), item, precedes);
    case Kind::Map: return collection.map().find(item) != nullptr;
    default:
      return std::ranges::any_of(Elements(collection, {}),
                                 [&](const Value& other) { return same(item, other); });
  }
}

Value concatenate(const Value& a, const Value& b, const Budget& budget) {
  if (a.is(Kind::String) || b.is(Kind::String)) {
    budget.admit_elements(known_string(a).size() + known_string(b).size());
    return Value::of(a.string() + b.string());
  }
  const Elements front(a, budget);
  const Elements back(b, budget);
  budget.admit_elements(front.size() + back.size());
  if (b.is(Kind::Array) && back.size() > front.size()) {
    return Value::of(b.array().extended(front.items(), {}));
  }
  if (a.is(Kind::Array)) return Value::of(a.array().extended({}, back.items()));
  return Value::of(Array(front.copy()).extended({}, back.items()));
}

Value stepped_range(int64_t start, int64_t step, int64_t end, const Budget& budget) {
  if (step == 0) throw Error("a range's step cannot be 0");
  const int64_t count = saturate(std::max<Wide>(floor_divide(Wide{end} - start, step) + 1, 0));
  budget.admit_elements(count);
  std::vector<Value> items;
  items.reserve(count);
  for (int64_t i = 0; i < count; ++i) items.push_back(Value::of(narrow(start + Wide{i} * step)));
  return Value::list(std::move(items));
}

std::optional<size_t> position_in(const Array& array, Values indices) {
  if (const Value* item = indices.size() == 1 ? array.find_quickly(indices[0]) : nullptr) {
    return item - array.items().data();
  }
  if (array.is_keyed()) {
    std::vector<Value> parts(indices.begin(), indices.end());
    return array.position_of(0, parts.size() == 1 ? parts[0] : Value::tuple(parts));
  }
  const bool is_packed = indices.size() == 1 && indices[0].is_tuple();
  const size_t count = is_packed ? indices[0].tuple_size() : indices.size();
  if (count != array.rank()) {
    throw Error(
        cat("this array has ", counted(array.rank(), "dimension"), ", but the index has ", count));
  }
  size_t position = 0;
  for (size_t axis = 0; axis < count; ++axis) {
    const auto at = array.position_of(axis, is_packed ? indices[0].part(axis) : indices[axis]);
    if (!at) return std::nullopt;
    position = position * array.extent(axis) + *at;
  }
  return position;
}

std::optional<Value> find_element(const Value& collection, Values indices) {
  if (collection.is(Kind::Array)) {
    const auto position = position_in(collection.array(), indices);
    return position ? std::optional(collection.array().items()[*position]) : std::nullopt;
  }
  if (collection.is(Kind::Map)) {
    const auto as_tuple = [&] {
      std::vector<Value> parts(indices.begin(), indices.end());
      return Value::tuple(parts);
    };
    const Value* found =
        indices.size() == 1 ? collection.map().find(indices[0]) : collection.map().find(as_tuple());
    return found != nullptr ? std::optional(*found) : std::nullopt;
  }
  const int64_t size = length(collection);
  if (indices.size() != 1) throw Error(cat(describe(collection), " takes one index"));
  const int64_t index = known_int(indices[0]);
  if (index < 1 || index > size) return std::nullopt;
  if (collection.is_tuple()) return collection.part(index - 1);
  if (collection.is(Kind::IntSet)) {
    return Value::of(collection.int_set().nth(index - 1), collection.enum_id());
  }
  return Elements(collection, {})[index - 1];
}

}  // namespace gsolve::data
