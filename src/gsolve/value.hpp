#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace gsolve {

struct Decimal;

/// The integers from `lo` to `hi`.
struct Interval {
  int64_t lo;
  int64_t hi;
  bool operator==(const Interval&) const = default;
};

/// A value in an answer. It never changes, owes nothing to its model, and is cheap to copy.
class Value {
 public:
  enum class Kind : uint8_t {
    /// Not known: a variable with no solution to read it in, or one that the solutions differ on.
    Open,
    /// Also a Boolean, as 0 or 1, and an enum's member, counted from 1.
    Integer,
    String,
    Tuple,
    Array,
    Set,
    Map,
    /// A number that is no integer, or an infinity.
    Decimal,
  };

  struct Parts {
    std::string text = {};
    std::vector<Value> items = {};
    std::vector<Interval> intervals = {};
    std::vector<Value> index_sets = {};
    bool operator==(const Parts&) const = default;
  };

  Value() = default;
  explicit Value(int64_t integer) : kind_(Kind::Integer), integer_(integer) {}
  Value(Kind kind, Parts parts, int64_t integer = 0);

  /// `units` divided by 10 to the `places`: an Integer if that is whole, and else a Decimal.
  static Value of_units(int64_t units, int places);

  Kind kind() const { return kind_; }
  bool is_open() const { return kind_ == Kind::Open; }
  /// Throws an Error if this is no integer.
  int64_t integer() const;
  /// The nearest double to an Integer or a Decimal, whose exact digits `to_dzn` gives. Throws an
  /// Error for any other kind.
  double number() const;
  /// A string's text, or the name of an enum's member. Otherwise empty.
  const std::string& text() const { return parts().text; }
  /// A tuple's parts, an array's elements row by row, a map's `(key, value)` tuples, or the members
  /// of a set of anything but plain integers.
  std::span<const Value> items() const { return parts().items; }
  /// The members of a set of integers, or of an enum's members, in ascending order.
  std::span<const Interval> intervals() const { return parts().intervals; }
  /// A set for each dimension of an array. One whose indices are not integers has them as `items`,
  /// in the array's order.
  std::span<const Value> index_sets() const { return parts().index_sets; }

  /// An array's element, by the model's own indices. Throws an Error if there is none.
  const Value& at(std::initializer_list<int64_t> indices) const;
  /// The indices of the item at `position`.
  std::vector<Value> indices_of(size_t position) const;
  /// The items of an array or tuple of integers.
  std::vector<int64_t> integers() const;

  /// In `.dzn` syntax, with `_` for what is open.
  std::string to_dzn() const;
  /// Arrays and tuples become nested lists, and what is open becomes `null`.
  std::string to_json() const;

  bool operator==(const Value& other) const;

 private:
  friend Decimal decimal_of(const Value& number);

  const Parts& parts() const;

  Kind kind_ = Kind::Open;
  uint8_t places_ = 0;
  int64_t integer_ = 0;
  std::shared_ptr<const Parts> parts_;
};

struct NamedValue {
  std::string name;
  Value value;
};

}  // namespace gsolve
