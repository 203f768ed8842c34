#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "ir/term_store.hpp"
#include "support/decimal.hpp"
#include "support/int_set.hpp"

namespace gsolve::data {

/// 1 + an enum's place in the model's list of enums, or 0 for plain integers.
using EnumId = uint32_t;

/// A constraint term, and the condition under which it has a value.
struct Partial {
  ir::Term term;
  ir::Term defined = ir::kTrue;
};

class Array;
class Map;

/// The head of every value that lives on the heap. Only one thread may use a value at a time.
struct Object {
  uint32_t references = 1;
};

/// Any value of the language, in 16 bytes. All but maps are immutable.
class Value {
 public:
  enum class Kind : uint8_t {
    Nothing,
    Int,
    Term,
    /// A known number that is no integer, or an infinity.
    Decimal,
    /// A tuple of two small integers, which needs no allocation.
    Pair,
    Wildcard,
    // On the heap
    String,
    Tuple,
    Array,
    IntSet,
    /// A set of anything but integers, as a sorted array.
    ValueSet,
    Map,
  };

  Value() = default;
  Value(const Value& other)
      : kind_(other.kind_),
        places_(other.places_),
        is_range_(other.is_range_),
        enum_(other.enum_),
        bits_(other.bits_) {
    if (is_on_heap()) ++object()->references;
  }
  Value(Value&& other) noexcept
      : kind_(std::exchange(other.kind_, Kind::Nothing)),
        places_(other.places_),
        is_range_(other.is_range_),
        enum_(other.enum_),
        bits_(other.bits_) {}
  Value& operator=(Value other) noexcept {
    std::swap(kind_, other.kind_);
    places_ = other.places_;
    is_range_ = other.is_range_;
    enum_ = other.enum_;
    std::swap(bits_, other.bits_);
    return *this;
  }
  ~Value() {
    if (is_on_heap() && --object()->references == 0) destroy(kind_, object());
  }

  static Value of(int64_t integer, EnumId type = 0) { return {Kind::Int, type, integer}; }
  static Value of(Decimal number) {
    return Value(number.places == 0 ? Kind::Int : Kind::Decimal, 0, number.units)
        .with_places(number.places);
  }
  static Value truth(bool holds) { return of(holds ? 1 : 0); }
  static Value of(Partial partial, EnumId type = 0) {
    return {Kind::Term, type, pack(partial.term.code(), partial.defined.code())};
  }
  static Value of(ir::Term term) { return of(Partial{term}); }
  static Value of(std::string text);
  static Value of(IntSet set, EnumId type = 0);
  static Value range(int64_t lo, int64_t hi, EnumId type = 0);
  static Value of(Array array);
  static Value of(Map map);
  static Value wildcard() { return {Kind::Wildcard, 0, 0}; }
  static Value pair(int64_t first, int64_t second);
  /// Moves the parts out of `parts`.
  static Value tuple(std::span<Value> parts);
  static Value tuple(Value first, Value second);
  static Value list(std::vector<Value> items);
  /// The items must be known values.
  static Value set(std::vector<Value> items);

  Kind kind() const { return kind_; }
  bool is(Kind kind) const { return kind_ == kind; }
  bool is_int() const { return kind_ == Kind::Int; }
  bool is_term() const { return kind_ == Kind::Term; }
  bool is_known_number() const { return is_int() || kind_ == Kind::Decimal; }
  bool is_number() const { return is_known_number() || is_term(); }
  /// Whether it is a known decimal, an infinity, or a term that counts in decimal places.
  bool is_scaled() const { return places_ != 0; }
  bool is_infinite() const { return places_ == Decimal::kInfinite; }
  /// Whether it is a set that was written with `..`, between whose ends a decimal may lie.
  bool is_range() const { return is_range_; }
  bool is_tuple() const { return kind_ == Kind::Pair || kind_ == Kind::Tuple; }
  bool is_set() const { return kind_ == Kind::IntSet || kind_ == Kind::ValueSet; }
  bool is_collection() const { return is_tuple() || kind_ > Kind::Tuple; }
  bool is_shared() const { return is_on_heap() && object()->references > 1; }

  // Each accessor needs the right kind.
  int64_t integer() const { return bits_; }
  /// For any known number.
  Decimal decimal() const { return {bits_, places_}; }
  int places() const { return places_; }
  /// For a term.
  Value with_places(int places) const {
    Value scaled(kind_, 0, bits_);
    scaled.places_ = static_cast<uint8_t>(places);
    return scaled;
  }
  /// For an integer, a term or a set of integers.
  EnumId enum_id() const { return enum_; }
  Partial partial() const { return {ir::Term::of_code(low()), ir::Term::of_code(high())}; }
  int32_t first() const { return static_cast<int32_t>(low()); }
  int32_t second() const { return static_cast<int32_t>(high()); }
  /// For a pair or a tuple.
  size_t tuple_size() const { return is(Kind::Pair) ? 2 : parts().size(); }
  Value part(size_t i) const {
    return is(Kind::Pair) ? of(i == 0 ? first() : second()) : parts()[i];
  }
  /// For a tuple that is no pair.
  std::span<const Value> parts() const {
    const auto* head = static_cast<const TupleHead*>(object());
    return {reinterpret_cast<const Value*>(head + 1), head->size};
  }
  const std::string& string() const;
  const IntSet& int_set() const;
  /// For an array or a set of values.
  const Array& array() const;
  Map& map() const;
  /// The items of an array, after copying it if any other value shares them.
  std::span<Value> unshared_items();

 private:
  struct TupleHead : Object {
    uint32_t size = 0;
  };

  Value(Kind kind, EnumId type, int64_t bits) : kind_(kind), enum_(type), bits_(bits) {}
  Value(Kind kind, Object* owned) : kind_(kind), bits_(reinterpret_cast<intptr_t>(owned)) {}
  static int64_t pack(uint32_t low, uint32_t high) {
    return static_cast<int64_t>(uint64_t{high} << 32 | low);
  }
  uint32_t low() const { return static_cast<uint32_t>(bits_); }
  uint32_t high() const { return static_cast<uint32_t>(bits_ >> 32); }
  bool is_on_heap() const { return kind_ >= Kind::String; }
  Object* object() const { return reinterpret_cast<Object*>(bits_); }
  static void destroy(Kind kind, Object* object);
  static void release(Kind kind, Object* object);

  Kind kind_ = Kind::Nothing;
  uint8_t places_ = 0;
  bool is_range_ = false;
  EnumId enum_ = 0;
  int64_t bits_ = 0;
};

using Values = std::span<const Value>;

}  // namespace gsolve::data
