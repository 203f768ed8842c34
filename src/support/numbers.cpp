#include "support/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <string>

namespace gsolve {
namespace {

/// `digits`, which may start with `-`, times 10 to the `exponent`.
struct Digits {
  std::string digits;
  int64_t exponent = 0;
};

bool take_one_of(std::string_view& rest, std::string_view characters) {
  if (rest.empty() || characters.find(rest[0]) == std::string_view::npos) return false;
  rest.remove_prefix(1);
  return true;
}

std::string_view take_digits(std::string_view& rest) {
  const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
  rest.remove_prefix(digits.size());
  return digits;
}

std::optional<Digits> read_decimal(std::string_view rest) {
  constexpr size_t kLongestExponent = 4;
  Digits number;
  if (take_one_of(rest, "-")) {
    number.digits = "-";
  } else {
    take_one_of(rest, "+");
  }
  const std::string_view whole = take_digits(rest);
  const bool has_comma = rest.starts_with(',');
  const std::string_view fraction = take_one_of(rest, ".,") ? take_digits(rest) : "";
  if (has_comma ? whole.empty() || fraction.empty() : whole.empty() && fraction.empty()) return {};
  number.digits.append(whole).append(fraction);
  if (take_one_of(rest, "eE")) {
    const int64_t sign = rest.starts_with('-') ? -1 : 1;
    take_one_of(rest, "+-");
    const std::string_view power = take_digits(rest);
    if (power.empty() || power.size() > kLongestExponent) return {};
    std::from_chars(power.data(), power.data() + power.size(), number.exponent);
    number.exponent *= sign;
  }
  number.exponent -= std::ssize(fraction);
  return rest.empty() ? std::optional(std::move(number)) : std::nullopt;
}

std::optional<int64_t> plain_integer(std::string_view text) {
  int64_t value = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (failure != std::errc() || end != text.data() + text.size()) return {};
  return value;
}

std::optional<Decimal> infinity_of(std::string_view text) {
  const int64_t sign = text.starts_with('-') ? -1 : 1;
  take_one_of(text, "+-");
  constexpr std::string_view kWords[] = {"inf", "Inf", "INF", "infinity", "Infinity", "\u221E"};
  if (std::ranges::count(kWords, text) == 0) return {};
  return Decimal::infinity(sign);
}

}  // namespace

bool is_decimal(std::string_view text) { return plain_integer(text) || read_decimal(text); }

std::optional<int64_t> whole_number(std::string_view text) {
  if (const auto plain = plain_integer(text)) return plain;
  const std::optional<Digits> number = read_decimal(text);
  if (!number) return {};
  auto [digits, exponent] = *number;
  if (digits.find_first_of("123456789") == std::string::npos) return 0;
  for (; exponent < 0 && digits.back() == '0'; ++exponent) digits.pop_back();
  if (exponent < 0) return {};
  return plain_integer(digits.append(exponent, '0'));
}

std::optional<Decimal> decimal_number(std::string_view text) {
  if (const auto plain = plain_integer(text)) return Decimal{*plain};
  const std::optional<Digits> number = read_decimal(text);
  if (!number) return infinity_of(text);
  constexpr int kMostDigits = 36;
  Wide units = 0;
  int64_t places = -number->exponent;
  for (const char digit : number->digits) {
    if (digit == '-') continue;
    units < power_of_ten(kMostDigits - 1) ? units = 10 * units + (digit - '0') : --places;
  }
  for (; places < 0 && units <= INT64_MAX; ++places) units *= 10;
  for (; places > kMostDigits; --places) units /= 10;
  if (places < 0 || units / power_of_ten(static_cast<int>(places)) >= INT64_MAX) return {};
  return Decimal::of(text.starts_with('-') ? -units : units, static_cast<int>(places));
}

std::optional<Decimal> number_without_comma(std::string_view text) {
  return text.find(',') == std::string_view::npos ? decimal_number(text) : std::nullopt;
}

std::optional<double> real_number(std::string_view text) {
  const std::optional<Digits> number = read_decimal(text);
  if (!number) return {};
  // With no decimal point, the locale has no say.
  const std::string pointless = number->digits + "e" + std::to_string(number->exponent);
  const double value = std::strtod(pointless.c_str(), nullptr);
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::string shortest(double value) {
  if (std::abs(value) < 1e9 && value == std::floor(value))
    return std::to_string(static_cast<int64_t>(value));
  char text[32];
  return {text, std::to_chars(text, text + sizeof text, value).ptr};
}

}  // namespace gsolve
