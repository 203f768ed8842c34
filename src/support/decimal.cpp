#include "support/decimal.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/error.hpp"

namespace gsolve {
namespace {

bool fits(Wide value) { return value == saturate(value); }

Wide rounded_quotient(Wide units, Wide divisor) {
  return (units + (units < 0 ? -divisor : divisor) / 2) / divisor;
}

/// For a value that lies strictly between `units`, which is not negative, and the next.
Decimal inexact(Wide units, int places) {
  const Wide plenty = power_of_ten(Decimal::kInexactDigits);
  Wide dropped = 0;
  while (places > 0 &&
         (!fits(units + 1) || (places > Decimal::kInexactDigits && units >= plenty))) {
    dropped = units % 10;
    units /= 10;
    --places;
  }
  const bool is_up = (dropped >= 5 && (units + 1) % 5 != 0) || units % 5 == 0;
  return Decimal::of(units + (is_up ? 1 : 0), places);
}

[[noreturn]] void refuse_infinities() { throw Error("this has no value, as both sides are `inf`"); }

}  // namespace

Wide power_of_ten(int exponent) {
  static constexpr auto kPowers = [] {
    std::array<Wide, 39> powers{1};
    for (size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
    return powers;
  }();
  return kPowers[exponent];
}

Decimal Decimal::of(Wide units, int places) {
  if (places == 0) return {narrow(units), 0};
  int excess = std::max(places - kMostPlaces, 0);
  while (excess < places && !fits(units / power_of_ten(excess) + (units < 0 ? -1 : 1))) ++excess;
  Decimal result{narrow(excess == 0 ? units : rounded_quotient(units, power_of_ten(excess))),
                 places - excess};
  for (; result.places > 0 && result.units % 10 == 0; --result.places) result.units /= 10;
  return result;
}

Decimal Decimal::nearest(double value, int places) {
  const double units = std::round(value * static_cast<double>(power_of_ten(places)));
  if (!(std::abs(units) < 1e30)) throw_overflow();
  return of(static_cast<Wide>(units), places);
}

Wide Decimal::units_at(int wanted) const {
  return wanted >= places ? units * power_of_ten(wanted - places)
                          : floor_divide(units, power_of_ten(places - wanted));
}

Decimal Decimal::rounded(int wanted) const {
  if (is_infinite() || wanted >= places) return *this;
  return of(rounded_quotient(units, power_of_ten(places - wanted)), wanted);
}

double Decimal::to_double() const {
  const auto value = static_cast<double>(units);
  return is_infinite() ? value * INFINITY : value / static_cast<double>(power_of_ten(places));
}

std::string Decimal::to_string() const {
  if (is_infinite()) return units < 0 ? "-inf" : "inf";
  std::string text = std::to_string(units);
  if (places == 0) return text;
  const size_t first = units < 0 ? 1 : 0;
  const size_t least = first + places + 1;
  if (text.size() < least) text.insert(first, least - text.size(), '0');
  return text.insert(text.size() - places, ".");
}

std::strong_ordering Decimal::operator<=>(const Decimal& other) const {
  if (is_infinite() || other.is_infinite())
    return (is_infinite() ? units : 0) <=> (other.is_infinite() ? other.units : 0);
  const int common = std::max(places, other.places);
  return units_at(common) <=> other.units_at(common);
}

Decimal operator+(Decimal a, Decimal b) {
  if (a.is_infinite() && b.is_infinite() && a != b) refuse_infinities();
  if (a.is_infinite() || b.is_infinite()) return a.is_infinite() ? a : b;
  const int common = std::max(a.places, b.places);
  return Decimal::of(a.units_at(common) + b.units_at(common), common);
}

Decimal operator*(Decimal a, Decimal b) {
  const Wide product = Wide{a.units} * b.units;
  if (product == 0) return {};
  if (a.is_infinite() || b.is_infinite()) return Decimal::infinity(product < 0 ? -1 : 1);
  return Decimal::of(product, a.places + b.places);
}

Decimal operator/(Decimal a, Decimal b) {
  if (b.units == 0) throw Error("division by zero");
  if (a.is_infinite() && b.is_infinite()) refuse_infinities();
  if (a.is_infinite() || b.is_infinite()) return a.is_infinite() ? a * b : Decimal();
  const int common = std::max(a.places, b.places);
  const Wide divisor = magnitude(b.units_at(common));
  Wide units = magnitude(a.units_at(common)) / divisor;
  Wide rest = magnitude(a.units_at(common)) % divisor;
  int places = 0;
  for (; rest != 0 && places < Decimal::kMostPlaces && fits(units); ++places) {
    units = 10 * units + 10 * rest / divisor;
    rest = 10 * rest % divisor;
  }
  const Decimal size = rest == 0 ? Decimal::of(units, places) : inexact(units, places);
  return (a.units < 0) != (b.units < 0) ? -size : size;
}

Decimal square_root(Decimal a) {
  if (a.units < 0) throw Error("a negative number has no square root");
  if (a.is_infinite()) return a;
  int places = (a.places + 1) / 2;
  Wide square = a.units_at(2 * places);
  for (; places < Decimal::kMostPlaces && square < power_of_ten(34); ++places) square *= 100;
  auto root = static_cast<Wide>(std::sqrt(static_cast<double>(square)));
  if (root > 0) root = (root + square / root) / 2;
  while (root * root > square) --root;
  while ((root + 1) * (root + 1) <= square) ++root;
  return root * root == square ? Decimal::of(root, places) : inexact(root, places);
}

}  // namespace gsolve
