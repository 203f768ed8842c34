#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "data/array.hpp"
#include "data/value.hpp"
#include "support/budget.hpp"

/// Operations on known values and on collections. Each throws Error for a value of a wrong kind.
namespace gsolve::data {

[[noreturn]] void throw_expected(std::string_view wanted, const Value& found);

inline int64_t known_int(const Value& value) {
  if (!value.is_int()) throw_expected("a known integer", value);
  return value.integer();
}
inline Decimal known_number(const Value& value) {
  if (!value.is_known_number()) throw_expected("a known number", value);
  return value.decimal();
}
const std::string& known_string(const Value& value);
const Array& as_array(const Value& value);
/// From a set, a range or a list of integers.
IntSet as_int_set(const Value& value);
/// The index set that a set or a list gives.
Dimension as_dimension(const Value& value);
/// Tuples of integers that fill a box row by row, as those of `indices(a)` do, make a dimension for
/// each of their parts. Any other dimensions stay as they are.
std::vector<Dimension> unfolded(std::vector<Dimension> dimensions);

struct Coordinates {
  std::vector<int64_t> rows;
  std::vector<int64_t> columns;
};
/// Those of each index, in order. Empty unless all are pairs of integers.
std::optional<Coordinates> coordinates_of(const Dimension& cells);

/// The elements of any collection, in order. A map's are its `(key, value)` pairs, and a
/// string's are its characters.
class Elements {
 public:
  Elements(const Value& collection, const Budget& budget);

  const Value* begin() const { return items_.data(); }
  const Value* end() const { return items_.data() + items_.size(); }
  size_t size() const { return items_.size(); }
  const Value& operator[](size_t i) const { return items_[i]; }
  Values items() const { return items_; }
  std::vector<Value> copy() const { return {begin(), end()}; }

 private:
  Value holder_;
  Values items_;
};

/// The values at the bottom of nested collections, or `value` alone if it is no collection.
std::vector<Value> leaves(const Value& value, const Budget& budget);

int64_t length(const Value& value);
bool contains(const Value& collection, const Value& item);
Value concatenate(const Value& a, const Value& b, const Budget& budget);
Value stepped_range(int64_t start, int64_t step, int64_t end, const Budget& budget);

/// Where known indices, or one tuple of them, lead in an array. Empty if out of range.
std::optional<size_t> position_in(const Array& array, Values indices);
/// The element at known indices, or nothing if they are out of range.
std::optional<Value> find_element(const Value& collection, Values indices);

}  // namespace gsolve::data
