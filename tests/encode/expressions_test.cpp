#include "encode/expressions.hpp"

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"

namespace gsolve::test {
namespace {

TEST_CASE("random expressions: constraints match brute force") {
  for_each_case(200, [](Random& random) {
    Expressions expressions(random, random.between(1, 3));
    const Expression constraint = expressions.constraint(random.pick({1, 2, 2, 3}));
    const Rows expected = assignments_where(
        expressions.domains(), [&](const Row& row) { return constraint.value(row) == 1; });
    check_solutions(cat(expressions.declarations(), constraint.text, ";"), expected,
                    integer_settings());
  });
}

TEST_CASE("random expressions: values match brute force") {
  for_each_case(150, [](Random& random) {
    Expressions expressions(random, random.between(1, 3));
    const Expression term = expressions.integer(random.pick({1, 2, 2, 3}));
    Rows expected;
    for_each_assignment(expressions.domains(), [&](const Row& row) {
      if (const auto value = term.value(row)) expected.insert({*value});
    });
    check_solutions(cat(expressions.declarations(), "let value = ", term.text, ";\nshow value;"),
                    expected, integer_settings());
  });
}

TEST_CASE("random expressions: optima match brute force") {
  const Settings settings = with_each_optimiser(integer_settings());
  for_each_case(150, [&](Random& random) {
    Expressions expressions(random, random.between(1, 3));
    const Expression constraint = expressions.constraint(1);
    const Expression objective = expressions.integer(2);
    std::set<int64_t> values;
    for_each_assignment(expressions.domains(), [&](const Row& row) {
      const auto value = objective.value(row);
      if (value && constraint.value(row) == 1) values.insert(*value);
    });
    check_extremes(cat(expressions.declarations(), constraint.text, ";\n"), objective.text, values,
                   {random.pick(settings), random.pick(settings)});
  });
}

TEST_CASE("random expressions: systems with hidden variables match brute force") {
  const Settings settings = with_each_optimiser(integer_settings());
  for_each_case(200, [&](Random& random) {
    Expressions expressions(random, random.between(3, 5));
    std::string model = expressions.declarations();
    Rows solutions = assignments_where(expressions.domains(), [](const Row&) { return true; });
    for (int64_t i = random.between(2, 5); i > 0 && solutions.size() > 1; --i) {
      const Expression constraint = random.one_in(2)
                                        ? expressions.equation()
                                        : expressions.constraint(random.pick({0, 1, 2}));
      model += constraint.text + ";\n";
      std::erase_if(solutions, [&](const Row& row) { return constraint.value(row) == 0; });
    }
    const Expression first = expressions.integer(0);
    const Expression second = expressions.constraint(1);
    Rows shown;
    std::set<int64_t> firsts;
    for (const Row& row : solutions) {
      shown.insert({first.value(row).value(), second.value(row).value()});
      firsts.insert(first.value(row).value());
    }
    const Settings some{Setting(), random.pick(settings)};
    check_solutions(cat(model, "let shown = [", first.text, ", ", second.text, "];\nshow shown;"),
                    shown, some);
    check_extremes(model, first.text, firsts, some);
  });
}

}  // namespace
}  // namespace gsolve::test
