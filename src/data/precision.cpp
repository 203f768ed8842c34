#include "data/precision.hpp"

#include <algorithm>
#include <cmath>

#include "data/array.hpp"

namespace gsolve::data {
namespace {

template <typename Visit>
void for_each_finite(std::span<Value> values, Visit visit) {
  for (Value& value : values) {
    if (value.is(Value::Kind::Array)) for_each_finite(value.unshared_items(), visit);
    if (value.is_known_number() && !value.is_infinite()) visit(value);
  }
}

}  // namespace

std::optional<int> round_to_fit(std::span<Value> values) {
  // What is left of 64 bits once a few thousand are summed.
  constexpr int kMostDigits = 15;
  int places = 0;
  double largest = 0;
  for_each_finite(values, [&](const Value& number) {
    places = std::max(places, number.places());
    largest = std::max(largest, std::abs(number.decimal().to_double()));
  });
  if (places == 0) return {};
  const int whole_digits = static_cast<int>(std::floor(std::log10(largest))) + 1;
  if (whole_digits + places <= kExactDigits) return {};
  const int kept = std::clamp(kMostDigits - whole_digits, 0,
                              Decimal::kInexactDigits - std::min(whole_digits, 0));
  if (kept >= places) return {};
  for_each_finite(values,
                  [&](Value& number) { number = Value::of(number.decimal().rounded(kept)); });
  return kept;
}

}  // namespace gsolve::data
