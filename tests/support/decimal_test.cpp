#include "support/decimal.hpp"

#include <doctest/doctest.h>

#include "harness/random.hpp"
#include "support/error.hpp"
#include "support/geography.hpp"
#include "support/numbers.hpp"

namespace gsolve::test {
namespace {

Decimal number(const std::string& text) { return decimal_number(text).value_or(Decimal{-999}); }

TEST_CASE("decimals: each way to write one gives its exact value") {
  const std::pair<const char*, const char*> cases[] = {
      {"2.50", "2.5"},   {"+.5", "0.5"},      {"-0.0", "0"},
      {"1.25e2", "125"}, {"25e-4", "0.0025"}, {"-inf", "-inf"},
      {"3,5", "3.5"},    {"1e-30", "0"},      {"0.1234567890123456789012", "0.123456789012345679"}};
  for (const auto& [written, value] : cases) CHECK(number(written).to_string() == value);
  for (const char* text : {"", ".", "1e", "1.2.3", "nan", "1e30"}) CHECK(!decimal_number(text));
}

TEST_CASE("decimals: sums, products and order agree with integers") {
  for_each_case(500, [](Random& random) {
    const int64_t a = random.between(-99999, 99999);
    const int64_t b = random.between(-999, 999);
    const auto [x, y] = std::pair(Decimal::of(a, 3), Decimal::of(b, 1));
    CHECK(x + y == Decimal::of(a + 100 * b, 3));
    CHECK(x * y == Decimal::of(a * b, 4));
    CHECK((x < y) == (a < 100 * b));
    CHECK(number(x.to_string()) == x);
    CHECK(square_root(y * y) == Decimal::of(std::abs(b), 1));
    if (b != 0) CHECK(x * y / y == x);
  });
}

TEST_CASE("decimals: an inexact result rounds as the true value would") {
  CHECK((Decimal{2} / Decimal{3}).rounded(4).to_string() == "0.6667");
  CHECK(square_root(Decimal{2}).rounded(5).to_string() == "1.41421");
  // Each is just under a half.
  CHECK((Decimal{999'999'999} / Decimal{2'000'000'001}).rounded(0) == Decimal{0});
  CHECK(square_root(Decimal{1'000'000'001'000'000'000}).rounded(0) == Decimal{1'000'000'000});
  CHECK(number("-2.5").rounded(0) == Decimal{-3});
}

TEST_CASE("decimals: infinities, and what has no result") {
  const Decimal infinity = Decimal::infinity();
  CHECK(infinity + Decimal{-5} == infinity);
  CHECK(infinity * Decimal{0} == Decimal{0});
  CHECK(-infinity < Decimal{INT64_MIN});
  CHECK_THROWS_AS(infinity + -infinity, Error);
  CHECK_THROWS_AS(Decimal{1} / Decimal{0}, Error);
  CHECK_THROWS_AS(square_root(Decimal{-1}), Error);
  CHECK_THROWS_AS(Decimal{INT64_MAX} * number("1.5"), Error);
}

TEST_CASE("geography: a degree of a great circle is 111.195 km, also across the date line") {
  CHECK(kilometres_between({10, 7}, {11, 7}) == doctest::Approx(111.195).epsilon(1e-5));
  CHECK(kilometres_between({0, 179.5}, {0, -179.5}) == doctest::Approx(111.195).epsilon(1e-5));
  CHECK(kilometres_between({90, 0}, {-90, 33}) == doctest::Approx(180 * 111.195).epsilon(1e-5));
}

}  // namespace
}  // namespace gsolve::test
