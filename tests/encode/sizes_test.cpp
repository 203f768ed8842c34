// The encodings that come in with size: sorting networks, groups and the allowance for diagrams.

#include <doctest/doctest.h>

#include "encode/cardinality.hpp"
#include "encode/sizing.hpp"
#include "harness/brute_force.hpp"
#include "harness/flattened.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"

namespace gsolve::test {
namespace {

using sat::Lit;

TEST_CASE("sorter: each output holds exactly when enough inputs do") {
  for_each_case(60, [](Random& random) {
    sat::Formula formula([](bool) { return sat::prefer("cadical").make({}); }, {});
    const std::vector<Lit> inputs = formula.fresh(random.between(1, 90));
    const size_t most = random.between(1, std::ssize(inputs));
    const std::vector<Lit> outputs = encode::sort_literals(formula, inputs, most);
    REQUIRE(outputs.size() == most);
    for (int trial = 0; trial < 12; ++trial) {
      std::vector<Lit> assumed = sat::negated(inputs);
      for (size_t i = random.below(2 * most + 1); i > 0; --i) {
        const size_t at = random.below(inputs.size());
        assumed[at] = inputs[at];
      }
      const size_t count = std::ranges::count(assumed, false, &Lit::is_negated);
      REQUIRE(formula.solve(assumed) == sat::Answer::Satisfiable);
      // No model has any output wrong.
      std::vector<Lit> wrong{~assumed.emplace_back(formula.fresh())};
      for (size_t i = 0; i < most; ++i) wrong.push_back(outputs[i].negated_if(i < count));
      formula.add(wrong);
      CHECK(formula.solve(assumed) == sat::Answer::Unsatisfiable);
    }
  });
}

TEST_CASE("sorter: every bound on a count matches brute force") {
  constexpr size_t kLength = 9;
  Tally tally;
  Setting sorting;
  sorting.options.tally = &tally;
  sorting.options.params.largest_totalizer = 0;
  for (const int64_t bound : range(2, kLength - 2)) {
    const Rows expected = assignments_where(std::vector<Row>(kLength, {0, 1}), [&](const Row& row) {
      const int64_t count = std::ranges::count(row, 1);
      return row[0] == 1 ? count == bound : count == bound + 1;
    });
    check_solutions(cat("var b[1..", kLength, "] :: bool;\nb[1] #=> sum(b) #= ", bound,
                        ";\n#~b[1] #=> sum(b) #= ", bound + 1, ";"),
                    expected, {sorting});
  }
  CHECK(tally["sorter"] > 0);
}

TEST_CASE("groups: a weighted sum of terms that exclude each other matches brute force") {
  Tally tally;
  Settings settings = integer_settings();
  for (Setting& setting : settings) setting.options.tally = &tally;
  for_each_case(40, [&](Random& random) {
    Row weights(8);
    for (int64_t& weight : weights) weight = random.between(-4, 9);
    const int64_t bound = random.between(0, 12);
    const bool needs_one = random.one_in(2);
    const std::vector<Row> domains{{0, 1}, {0, 1}, {0, 1}, {0, 1}, range(0, 5)};
    const Rows expected = assignments_where(domains, [&](const Row& row) {
      const int64_t chosen = row[0] + row[1] + row[2] + row[3];
      int64_t total = row[4] >= 1 && row[4] <= 4 ? weights[3 + row[4]] : 0;
      for (size_t i = 0; i < 4; ++i) total += weights[i] * row[i];
      return (needs_one ? chosen == 1 : chosen <= 1) && total <= bound;
    });
    check_solutions(cat("var b[1..4] :: bool; var x :: 0..5;\nsum(b) ", needs_one ? "#=" : "#=<",
                        " 1;\nsum([w * t : (w, t) in zip(", list_of(weights),
                        ", [t : t in b] ++ [x #= v : v in 1..4])]) #=< ", bound, ";"),
                    expected, settings);
  });
  CHECK(tally["exclusive group"] > 0);
}

TEST_CASE("forecast: sums that suit diagrams one by one get adders when there are many") {
  const auto forecast_of = [](int marks) {
    Flattened model(cat("var m[1..", marks, "] :: 0..160;\nall_different([m[j] - m[i] : j in 1..",
                        marks, ", i in 1..j - 1]);"));
    return encode::forecast(*presolve::presolve(model.problem(), {}),
                            {.clauses_of_diagrams = 1'000'000});
  };
  constexpr int kMany = 25;
  CHECK(forecast_of(5).allowance == encode::kGreatestAllowance);
  CHECK(forecast_of(kMany).allowance < encode::kGreatestAllowance);
}

TEST_CASE("forecast: with no allowance for diagrams, the solutions are the same") {
  const std::string model = "var x, y, z :: 0..40; x + y + z #= 60; 2 * x - 3 * y + 5 * z #= 70;";
  const Rows expected = assignments_where(std::vector<Row>(3, range(0, 40)), [](const Row& row) {
    return row[0] + row[1] + row[2] == 60 && 2 * row[0] - 3 * row[1] + 5 * row[2] == 70;
  });
  Tally tally;
  Setting setting;
  setting.options.tally = &tally;
  check_solutions(model, expected, {setting});
  CHECK(tally["adders"] == 0);
  setting.options.params.clauses_of_diagrams = 0;
  check_solutions(model, expected, {setting});
  CHECK(tally["adders"] > 0);
}

}  // namespace
}  // namespace gsolve::test
