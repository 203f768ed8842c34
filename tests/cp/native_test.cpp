// Whole models with native integers, and `auto`'s choice between them and clauses.

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

Setting native(Tally* tally = nullptr) {
  Setting setting{{}, "--int-encoder native"};
  setting.options.encoding.integers = encode::IntEncoding::Native;
  setting.options.encoding.tally = tally;
  return setting;
}

constexpr const char* kWide = "var x, y, z :: 0..2000000000; var d :: 1..3; var b :: bool;\n";

TEST_CASE("native integers: each kind of constraint goes to the solver whole") {
  const std::pair<const char*, const char*> cases[] = {
      {"native sum", "x + 2 * y #= z"},
      {"native cases", "max(x, y) #= z"},
      {"native cases", "[x, y, 1][z] #= 1"},
      {"native product", "x * y #= z"},
      {"native division", "x // y #= z"},
      {"timetable", "cumulative([x, y, z], [2, 2, 1], [1, 1, 1], 2)"},
  };
  for (const auto& [technique, constraint] : cases) {
    Tally tally;
    const std::string model = cat("var x, y, z :: 0..4;\n", constraint, ";");
    Setting clauses;
    clauses.options.encoding.integers = encode::IntEncoding::Order;
    const Rows expected = run(model, "", clauses.options).solutions;
    REQUIRE(!expected.empty());
    check_solutions(model, expected, {native(&tally)});
    CHECK(tally[technique] > 0);
  }
}

TEST_CASE("native integers: bounds that chase each other round a cycle are refuted at once") {
  for (const char* cycle : {"x #< y; y #< z; z #< x;", "x + d #=< y; y + d #=< x;",
                            "x #< y; max(x, z) #> y; z #< y - 5; z #< 9;"}) {
    check_solutions(cat(kWide, cycle), {}, {native()});
  }
  check_optimum(cat(kWide, "x #< y; b #=> y + d #< x; solve max(b);"), 0, {native()});
}

TEST_CASE("native integers: where the bounds creep for ever, `auto` goes on with clauses") {
  const std::string model =
      cat(kWide, "2 * x + 1 #=< 3 * y; 3 * y + 1 #=< 5 * z; 5 * z + 1 #=< 2 * x;\n",
          "var p[1..3] :: bool;\nforeach (k in 0..7) any([p[i] #= k div 2 ** (i - 1) mod 2 : i in "
          "1..3]); end\n");
  CHECK(run(model, "", native().options).error.c_str() == Contains("too many small steps"));
  Setting native_first;
  native_first.options.encoding.thresholds.native_delay = -1;
  check_solutions(model, {}, {native_first});
  check_optimum(model + "solve min(z);", {}, {native_first});
}

TEST_CASE("native integers: a long search drops learnt clauses, and loses no solution") {
  const Outcome outcome =
      run("var q[1..9] :: 1..9;\n"
          "foreach (i in 1..9, j in 1..i - 1) q[i] #!= q[j]; abs(q[i] - q[j]) #!= i - j; end",
          "", native().options);
  CHECK(outcome.solutions.size() == 352);
}

TEST_CASE("native integers: they and clauses take turns, and either may answer") {
  const std::string model = "var x, y :: 0..9; x * y #= 12; x #< y;\n";
  for (const double delay : {-1.0, 1e9}) {
    Tally tally;
    Setting setting;
    setting.options.encoding.tally = &tally;
    setting.options.encoding.thresholds.native_delay = delay;
    check_solutions(model, {{2, 6}, {3, 4}}, {setting});
    check_optimum(model + "solve max(x);", 3, {setting});
    CHECK((tally["native product"] > 0) == (delay < 0));
  }
}

}  // namespace
}  // namespace gsolve::test
