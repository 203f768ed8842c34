#include "data/value.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include "data/array.hpp"
#include "data/compare.hpp"
#include "data/map.hpp"

namespace gsolve::data {
namespace {

struct StringObject : Object {
  std::string text;
};

struct IntSetObject : Object {
  IntSet set;
};

bool fits_pair(const Value& part) {
  return part.is_int() && part.enum_id() == 0 &&
         part.integer() == static_cast<int32_t>(part.integer());
}

}  // namespace

Value Value::of(std::string text) { return {Kind::String, new StringObject{{}, std::move(text)}}; }

Value Value::of(IntSet set, EnumId type) {
  Value value(Kind::IntSet, new IntSetObject{{}, std::move(set)});
  value.enum_ = type;
  return value;
}

Value Value::range(int64_t lo, int64_t hi, EnumId type) {
  Value value = of(IntSet(lo, hi), type);
  value.is_range_ = true;
  return value;
}

Value Value::of(Array array) { return {Kind::Array, new Array(std::move(array))}; }
Value Value::of(Map map) { return {Kind::Map, new Map(std::move(map))}; }
Value Value::list(std::vector<Value> items) { return {Kind::Array, new Array(std::move(items))}; }

Value Value::pair(int64_t first, int64_t second) {
  if (first != static_cast<int32_t>(first) || second != static_cast<int32_t>(second)) {
    return tuple(of(first), of(second));
  }
  return {Kind::Pair, 0, pack(static_cast<uint32_t>(first), static_cast<uint32_t>(second))};
}

Value Value::tuple(Value first, Value second) {
  if (fits_pair(first) && fits_pair(second)) return pair(first.integer(), second.integer());
  std::array<Value, 2> parts{std::move(first), std::move(second)};
  return tuple(parts);
}

Value Value::tuple(std::span<Value> parts) {
  if (parts.size() == 2 && fits_pair(parts[0]) && fits_pair(parts[1])) {
    return pair(parts[0].integer(), parts[1].integer());
  }
  auto* head = new (::operator new(sizeof(TupleHead) + parts.size_bytes())) TupleHead;
  head->size = static_cast<uint32_t>(parts.size());
  std::uninitialized_move(parts.begin(), parts.end(), reinterpret_cast<Value*>(head + 1));
  return {Kind::Tuple, head};
}

Value Value::set(std::vector<Value> items) {
  if (std::all_of(items.begin(), items.end(), [](const Value& item) { return item.is_int(); })) {
    std::vector<int64_t> members;
    EnumId type = items.empty() ? 0 : items[0].enum_id();
    for (const Value& item : items) {
      members.push_back(item.integer());
      if (item.enum_id() != type) type = 0;
    }
    return of(IntSet::of(std::move(members)), type);
  }
  std::sort(items.begin(), items.end(), precedes);
  items.erase(std::unique(items.begin(), items.end(), same), items.end());
  return {Kind::ValueSet, new Array(std::move(items))};
}

const std::string& Value::string() const { return static_cast<StringObject*>(object())->text; }
const IntSet& Value::int_set() const { return static_cast<IntSetObject*>(object())->set; }
const Array& Value::array() const { return *static_cast<Array*>(object()); }
Map& Value::map() const { return *static_cast<Map*>(object()); }

std::span<Value> Value::unshared_items() {
  if (is_shared() || array().is_view()) {
    const Values items = array().items();
    *this = of(array().with_items({items.begin(), items.end()}));
  }
  return static_cast<Array*>(object())->own_items();
}

void Value::destroy(Kind kind, Object* object) {
  // Freeing a list nested a million deep must not take a million stack frames.
  constexpr int kDeepest = 200;
  static constinit thread_local int depth = 0;
  static constinit thread_local std::vector<std::pair<Kind, Object*>>* deferred = nullptr;
  if (depth == kDeepest) {
    if (deferred == nullptr) deferred = new std::vector<std::pair<Kind, Object*>>;
    deferred->emplace_back(kind, object);
    return;
  }
  ++depth;
  release(kind, object);
  if (depth == 1 && deferred != nullptr) {
    while (!deferred->empty()) {
      const auto [next_kind, next] = deferred->back();
      deferred->pop_back();
      release(next_kind, next);
    }
    delete std::exchange(deferred, nullptr);
  }
  --depth;
}

void Value::release(Kind kind, Object* object) {
  if (kind == Kind::Tuple) {
    auto* head = static_cast<TupleHead*>(object);
    std::destroy_n(reinterpret_cast<Value*>(head + 1), head->size);
    ::operator delete(head);
  } else if (kind == Kind::String) {
    delete static_cast<StringObject*>(object);
  } else if (kind == Kind::IntSet) {
    delete static_cast<IntSetObject*>(object);
  } else if (kind == Kind::Map) {
    delete static_cast<Map*>(object);
  } else {
    delete static_cast<Array*>(object);
  }
}

}  // namespace gsolve::data
