// Whole models with native integers, and `auto`'s choice between them and clauses.

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

Setting native(Tally* tally = nullptr) {
  Setting setting{{}, "--int-encoder native"};
  setting.options.encoding.integers = encode::IntEncoding::Native;
  setting.options.tally = tally;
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
  native_first.options.params.heavy_arithmetic = 0;
  check_solutions(model, {}, {native_first});
  check_optimum(model + "solve min(z);", {}, {native_first});
}

TEST_CASE("native integers: a long search drops learnt clauses, and loses no solution") {
  Tally tally;
  Setting setting = native(&tally);
  setting.options.params.first_reduction = 100;
  const Outcome outcome =
      run("var q[1..9] :: 1..9;\n"
          "foreach (i in 1..9, j in 1..i - 1) q[i] #!= q[j]; abs(q[i] - q[j]) #!= i - j; end",
          "", setting.options);
  CHECK(outcome.solutions.size() == 352);
  CHECK(tally["clause reduction"] > 0);
}

TEST_CASE("native integers: a task jumps a long full stretch, in either direction") {
  for (const char* goal : {"min(s[3])", "max(s[3] - 200000000)"}) {
    Tally tally;
    const bool is_min = goal[1] == 'i';
    check_optimum(
        cat("var s[1..3] :: 0..500000000; s[1] #= ", is_min ? 0 : 400000001, "; s[2] #= s[1];\n",
            "cumulative(s, [100000000, 100000000, 1], [1, 1, 1], 2); solve ", goal, ";"),
        is_min ? 100'000'000 : 200'000'000, {native(&tally)});
    CHECK(tally["timetable jump"] > 0);
  }
}

TEST_CASE("native integers: no circuit is lost as subcycles are prevented") {
  Tally tally;
  for_each_case(30, [&](Random& random) {
    std::vector<Row> successors(6);
    std::string model = "var next[0..5] :: 0..5; circuit(next);\n";
    for (size_t i = 0; i < successors.size(); ++i) {
      for (int64_t j = 0; j < 6; ++j) {
        if (j == 0 || !random.one_in(4)) successors[i].push_back(j);
      }
      model += cat("next[", i, "] :: ", set_of(successors[i]), ";\n");
    }
    check_solutions(model,
                    assignments_where(successors,
                                      [](const Row& next) {
                                        int64_t length = 1;
                                        for (int64_t at = next[0]; at != 0 && length <= 6;
                                             at = next[at])
                                          ++length;
                                        return length == 6;
                                      }),
                    {native(&tally)});
  });
  CHECK(tally["subcycle prevented"] > 0);
}

TEST_CASE("native integers: they and clauses take turns, and either may answer") {
  const std::string model = "var x, y :: 0..9; x * y #= 12; x #< y;\n";
  for (const double heavy : {0.0, 1e9}) {
    Tally tally;
    Setting setting;
    setting.options.tally = &tally;
    setting.options.params.heavy_arithmetic = heavy;
    check_solutions(model, {{2, 6}, {3, 4}}, {setting});
    check_optimum(model + "solve max(x);", 3, {setting});
    CHECK((tally["native product"] > 0) == (heavy == 0));
  }
}

}  // namespace
}  // namespace gsolve::test
