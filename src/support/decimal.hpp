#pragma once

#include <algorithm>
#include <compare>
#include <string>
#include <vector>

#include "support/arithmetic.hpp"

namespace gsolve {

/// An exact decimal fraction, or an infinity. What has more digits than fit is rounded.
struct Decimal {
  static constexpr int kMostPlaces = 18;
  /// What has no exact form gets this many places, or this many digits if that is more.
  static constexpr int kInexactDigits = 6;
  static constexpr int kInfinite = UINT8_MAX;

  /// In units of the last place, so it ends in no 0 after the point. An infinity has its sign here.
  int64_t units = 0;
  int places = 0;

  /// Throws if the whole part does not fit in 64 bits.
  static Decimal of(Wide units, int places);
  static Decimal nearest(double value, int places);
  static Decimal infinity(int64_t sign = 1) { return {sign, kInfinite}; }

  bool is_infinite() const { return places == kInfinite; }
  /// Rounded down, if it has more places than that. It must be finite.
  Wide units_at(int wanted) const;
  /// A half goes away from 0.
  Decimal rounded(int wanted) const;
  double to_double() const;
  std::string to_string() const;

  Decimal operator-() const { return {checked_subtract(0, units), places}; }
  bool operator==(const Decimal&) const = default;
  std::strong_ordering operator<=>(const Decimal& other) const;
};

Wide power_of_ten(int exponent);

/// Each throws where there is no result. An infinity times 0 is 0.
Decimal operator+(Decimal a, Decimal b);
Decimal operator*(Decimal a, Decimal b);
/// An inexact result of these two never ends in 0 or 5, so rounding it again gives what rounding
/// the true value would.
Decimal operator/(Decimal a, Decimal b);
Decimal square_root(Decimal a);

/// A list that costs no more than integers do while it has nothing else.
class Decimals {
 public:
  Decimals() = default;
  Decimals(std::vector<int64_t> integers) : units_(std::move(integers)) {}  // NOLINT(*-explicit-*)
  explicit Decimals(size_t size) : units_(size) {}

  size_t size() const { return units_.size(); }
  bool empty() const { return units_.empty(); }
  Decimal operator[](size_t i) const { return {units_[i], i < places_.size() ? places_[i] : 0}; }
  void set(size_t i, Decimal number) {
    units_[i] = number.units;
    if (number.places != 0 && i >= places_.size()) places_.resize(units_.size());
    if (i < places_.size()) places_[i] = static_cast<uint8_t>(number.places);
  }
  void push_back(Decimal number) {
    units_.push_back(0);
    set(units_.size() - 1, number);
  }
  bool is_all_zero() const { return std::ranges::count(units_, 0) == std::ssize(units_); }
  /// For a list that is known to hold only integers.
  const std::vector<int64_t>& integers() const { return units_; }

 private:
  std::vector<int64_t> units_;
  std::vector<uint8_t> places_;
};

}  // namespace gsolve
