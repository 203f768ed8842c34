#include "encode/expressions.hpp"

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

TEST_CASE("random expressions: constraints match brute force") {
  for_each_case(300, [](Random& random) {
    Expressions expressions(random);
    const Expression constraint = expressions.constraint(random.pick({1, 2, 2, 3}));
    const Rows expected = assignments_where(
        expressions.domains(), [&](const Row& row) { return constraint.value(row) == 1; });
    check_solutions(cat(expressions.declarations(), constraint.text, ";"), expected,
                    integer_settings());
  });
}

TEST_CASE("random expressions: values match brute force") {
  for_each_case(150, [](Random& random) {
    Expressions expressions(random);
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
  const Settings settings = with_each_stepping(integer_settings());
  for_each_case(150, [&](Random& random) {
    Expressions expressions(random);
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

}  // namespace
}  // namespace gsolve::test
