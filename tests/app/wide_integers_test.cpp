// Terms that might pass 64 bits, and the warning on a proof that leaves such values out.

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/random.hpp"
#include "harness/shell.hpp"
#include "support/arithmetic.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

Finished gsolve(const std::string& model, const std::string& arguments) {
  const Scratch scratch;
  scratch.write("m.mdl", model);
  return shell("gsolve m.mdl " + arguments, scratch.path());
}

TEST_CASE("wide integers: the constraints bound a term before it is refused") {
  const std::pair<std::string, Rows> cases[] = {
      {"var y :: 0..100; 2 ** y #= 1024;", {{10}}},
      {"var x :: -9..9; var y :: 0..500; x ** y #= 81;", {{-9, 2}, {-3, 4}, {3, 4}, {9, 2}}},
      {"var x :: -3000000000..3000000000; x * x * x #= -27;", {{-3}}},
      {"var x :: -9000000000..9000000000; x * x #=< 1;", {{-1}, {0}, {1}}},
      {"var x[1..3] :: 1..9000000000000000000; sum(x) #= 3;", {{1, 1, 1}}},
  };
  for (const auto& [model, expected] : cases) {
    check_solutions(model, expected, integer_settings());
    CHECK(gsolve(model, "-a").err == "");
  }
}

TEST_CASE("wide integers: the solutions are those in which every term fits") {
  static constexpr int64_t kLarge = 3'037'000'499;
  for_each_case(12, [](Random& random) {
    const Row values{-kLarge - 1, -kLarge, -2, 0, 3, kLarge, kLarge + 1};
    const int64_t bound = random.pick<int64_t>({-9, 0, 10, kLarge * kLarge - 1});
    const bool is_above = random.one_in(2);
    const Rows expected = assignments_where({values, values}, [&](const Row& row) {
      const Wide product = Wide{row[0]} * row[1];
      return magnitude(product) < INT64_MAX && (product > bound) == is_above;
    });
    check_solutions(cat("var x, y :: {", -kLarge - 1, ", ", -kLarge, ", -2, 0, 3, ", kLarge, ", ",
                        kLarge + 1, "};\nx * y ", is_above ? "#> " : "#=< ", bound, ";"),
                    expected, {random.pick(integer_settings())});
  });
}

TEST_CASE("wide integers: a proof that leaves values out says so, and a solution does not") {
  const std::string model = "var y :: 0..100; 2 ** y #> 5;\n";
  CHECK(gsolve(model, "").err == "");
  CHECK(gsolve(model + "solve min(2 ** y);", "").err == "% optimal: objective 8, bound 8\n");
  for (const char* question : {"--count", "--forced", "-a"})
    CHECK(gsolve(model, question).err.c_str() == Contains("warning: this answer leaves out"));
  const Finished greatest = gsolve(model + "solve max(y);", "--json");
  CHECK(greatest.out.c_str() == Contains(R"("objective":62)"));
  CHECK(greatest.out.c_str() == Contains(R"("caveat":"this answer leaves out)"));
  CHECK(gsolve(model, "-i <<'END'\n:max y\nEND").err.c_str() == Contains("passes 64 bits"));
}

TEST_CASE(
    "wide integers: a term that no constraint uses restricts nothing, and is never cut short") {
  const std::string model = "var x :: {2, 4000000000}; let square = x * x; x #> 2;\n";
  CHECK(gsolve(model, "-a").out == "x = 4000000000;\n----------\n==========\n");
  CHECK(gsolve(model + "output println(square); end", "").err.c_str() == Contains("overflow"));
}

}  // namespace
}  // namespace gsolve::test
