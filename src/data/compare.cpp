#include "data/compare.hpp"

#include <algorithm>

#include "data/array.hpp"
#include "data/map.hpp"
#include "support/walk.hpp"

namespace gsolve::data {
namespace {

using Kind = Value::Kind;

Kind family(const Value& value) {
  return value.is(Kind::Pair) ? Kind::Tuple : value.is(Kind::Decimal) ? Kind::Int : value.kind();
}

/// libc++ has std::lexicographical_compare_three_way only from version 17.
template <typename Items, typename Compare>
std::strong_ordering compare_in_order(const Items& a, const Items& b, Compare compare_items) {
  for (size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    if (const auto order = compare_items(a[i], b[i]); order != 0) return order;
  }
  return a.size() <=> b.size();
}

std::strong_ordering compare_sets(const IntSet& a, const IntSet& b) {
  return compare_in_order(a.intervals(), b.intervals(), [](Interval x, Interval y) {
    return std::pair(x.lo, x.hi) <=> std::pair(y.lo, y.hi);
  });
}

std::strong_ordering compare_arrays(const Array& a, const Array& b) {
  const Walk walk(std::min(a.size(), b.size()));
  const auto order = compare_in_order(a.items(), b.items(), compare);
  if (order != 0) return order;
  if (a.rank() != b.rank()) return a.rank() <=> b.rank();
  for (size_t axis = 0; axis < a.rank(); ++axis) {
    if (a.extent(axis) != b.extent(axis)) return a.extent(axis) <=> b.extent(axis);
  }
  return order;
}

std::strong_ordering compare_tuples(const Value& a, const Value& b) {
  const size_t common = std::min(a.tuple_size(), b.tuple_size());
  const Walk walk(common);
  for (size_t i = 0; i < common; ++i) {
    if (const auto order = compare(a.part(i), b.part(i)); order != 0) return order;
  }
  return a.tuple_size() <=> b.tuple_size();
}

uint64_t mix(uint64_t hash, uint64_t word) {
  return ((hash << 23 | hash >> 41) ^ word) * 0x9E3779B97F4A7C15ULL;
}

uint64_t hash_onto(uint64_t hash, const Value& value) {
  switch (value.kind()) {
    case Kind::Int:
    case Kind::Decimal: return mix(hash, value.integer());
    case Kind::Pair: return mix(mix(hash, int64_t{value.first()}), int64_t{value.second()});
    case Kind::Term: return mix(hash, value.partial().term.code());
    case Kind::String: return mix(hash, std::hash<std::string>()(value.string()));
    case Kind::IntSet:
      for (const auto& [lo, hi] : value.int_set().intervals()) hash = mix(mix(hash, lo), hi);
      return hash;
    case Kind::Tuple:
    case Kind::Array:
    case Kind::ValueSet: {
      const Values items = value.is(Kind::Tuple) ? value.parts() : value.array().items();
      const Walk walk(items.size());
      for (const Value& item : items) hash = hash_onto(hash, item);
      return hash;
    }
    default: return hash;
  }
}

}  // namespace

std::strong_ordering compare(const Value& a, const Value& b) {
  if (family(a) != family(b)) return family(a) <=> family(b);
  switch (family(a)) {
    case Kind::Int:
      return a.places() == b.places() ? a.integer() <=> b.integer() : a.decimal() <=> b.decimal();
    case Kind::Term:
      return std::pair(a.integer(), a.places()) <=> std::pair(b.integer(), b.places());
    case Kind::String: return a.string() <=> b.string();
    case Kind::IntSet: return compare_sets(a.int_set(), b.int_set());
    case Kind::Array:
    case Kind::ValueSet: return compare_arrays(a.array(), b.array());
    case Kind::Map: return std::compare_three_way()(&a.map(), &b.map());
    case Kind::Tuple: return compare_tuples(a, b);
    default: return std::strong_ordering::equal;
  }
}

bool same(const Value& a, const Value& b) {
  if (a.kind() == b.kind()) {
    if (a.is_int() || a.is(Kind::Pair)) return a.integer() == b.integer();
    if (a.is(Kind::Tuple)) {
      const Walk walk(a.parts().size());
      return std::ranges::equal(a.parts(), b.parts(), same);
    }
  }
  return compare(a, b) == 0;
}

uint32_t hash_of(const Value& value) { return static_cast<uint32_t>(hash_onto(1, value) >> 32); }

bool has_terms(const Value& value) {
  if (value.kind() < Kind::Tuple) return value.is_term();
  if (value.is_set()) return false;
  if (value.is(Kind::Map)) {
    const Walk walk(value.map().entries().size());
    return std::ranges::any_of(value.map().entries(), has_terms, &Map::Entry::value);
  }
  const Values items = value.is(Kind::Tuple) ? value.parts() : value.array().items();
  const Walk walk(items.size());
  return std::ranges::any_of(items, has_terms);
}

}  // namespace gsolve::data
