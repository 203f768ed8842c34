// Constraints on decimals against brute force on thousandths.

#include <doctest/doctest.h>

#include <functional>

#include "harness/brute_force.hpp"
#include "harness/notation.hpp"
#include "harness/random.hpp"
#include "support/decimal.hpp"

namespace gsolve::test {
namespace {

constexpr int64_t kOne = 1000;
constexpr size_t kVariables = 3;

std::string written(int64_t thousandths) {
  return cat("(", Decimal::of(thousandths, 3).to_string(), ")");
}

struct Expression {
  std::string text;
  std::function<int64_t(const Row&)> value;
};

/// Each variable has at most two places. The model shows them as integers.
struct Variables {
  std::string text;
  std::vector<Row> domains;

  explicit Variables(Random& random) {
    std::vector<std::string> shown;
    for (size_t i = 0; i < kVariables; ++i) {
      const int64_t step = random.pick({10, 100, 250, 500, 1000, 1500});
      const int64_t start = random.pick({0, 0, -500, 250, -1000, 30});
      const int64_t end = start + step * random.between(0, 3) + random.pick({0, 0, 5});
      Row& domain = domains.emplace_back();
      std::vector<std::string> members;
      for (int64_t value = start; value <= end; value += step) {
        domain.push_back(value);
        members.push_back(written(value));
      }
      const std::string stepped = cat(written(start), "..", written(step), "..", written(end));
      const size_t form = random.below(3);
      text += form == 0 ? cat("let x", i, " = new_var(", stepped, ");\n")
                        : cat("var x", i, " :: ", form == 1 ? stepped : set_of(members), ";\n");
      shown.push_back(cat("floor(1000 * x", i, ")"));
    }
    text += cat("let all_of_them = ", list_of(shown), "; show all_of_them;\n");
  }
};

Expression atom(Random& random) {
  const size_t i = random.below(kVariables);
  const int64_t tenths = random.between(-25, 25);
  if (random.one_in(4)) return {written(tenths * 35), [=](const Row&) { return tenths * 35; }};
  if (random.one_in(4)) return {cat("x", i, " / 2"), [=](const Row& row) { return row[i] / 2; }};
  if (random.one_in(2)) return {cat("x", i), [=](const Row& row) { return row[i]; }};
  return {cat(written(tenths * 100), " * x", i),
          [=](const Row& row) { return tenths * row[i] / 10; }};
}

Expression expression(Random& random) {
  const Expression a = atom(random);
  const Expression b = atom(random);
  const std::string both = cat(a.text, ", ", b.text);
  const std::string texts[] = {cat(a.text, " + ", b.text),
                               cat("sum([", both, "])"),
                               cat("abs(", a.text, " - ", b.text, ")"),
                               cat("min(", both, ")"),
                               cat("max([", both, "])"),
                               cat("cond(x0 #> 0.2, ", both, ")"),
                               cat("[", both, "][1 + (x0 #> 0.2)]"),
                               cat("floor(", a.text, ") + ceil(", b.text, ")")};
  const size_t choice = random.below(std::size(texts));
  return {texts[choice], [=](const Row& row) {
            const auto [x, y] = std::pair(a.value(row), b.value(row));
            const bool is_high = row[0] > 200;
            const int64_t whole = narrow(floor_divide(x, kOne) - floor_divide(-y, kOne));
            return Row{x + y,          x + y,           std::abs(x - y), std::min(x, y),
                       std::max(x, y), is_high ? x : y, is_high ? y : x, kOne * whole}[choice];
          }};
}

Expression constraint(Random& random) {
  const Expression a = expression(random);
  const Expression b = atom(random);
  const int64_t lo = 125 * random.between(-8, 8);
  const std::string texts[] = {cat(a.text, " #= ", b.text),
                               cat(a.text, " #!= ", b.text),
                               cat(a.text, " #< ", b.text),
                               cat(b.text, " #>= ", a.text),
                               cat(a.text, " #> ", written(lo)),
                               cat(a.text, " :: ", written(lo), "..", written(lo + 875)),
                               cat(a.text, " :: {", written(lo), ", 0.5, 1}"),
                               cat("all_different([", a.text, ", ", b.text, ", x1])")};
  const size_t choice = random.below(std::size(texts));
  return {texts[choice], [=](const Row& row) -> int64_t {
            const auto [x, y] = std::pair(a.value(row), b.value(row));
            const bool holds[] = {x == y,
                                  x != y,
                                  x<y, y >= x, x>
                                      lo,
                                  lo <= x && x <= lo + 875,
                                  x == lo || x == 500 || x == kOne,
                                  x != y && x != row[1] && y != row[1]};
            return holds[choice] ? 1 : 0;
          }};
}

TEST_CASE("decimal terms: at top level and negated, solutions match brute force") {
  const Settings settings = integer_settings();
  for_each_case(400, [&](Random& random) {
    const Variables variables(random);
    const Expression rule = constraint(random);
    const int64_t wanted = random.between(0, 1);
    check_solutions(cat(variables.text, wanted == 1 ? "(" : "#~(", rule.text, ");"),
                    assignments_where(variables.domains,
                                      [&](const Row& row) { return rule.value(row) == wanted; }),
                    {Setting(), random.pick(settings)});
  });
}

TEST_CASE("decimal objectives: the last solution is the best of brute force") {
  for_each_case(100, [](Random& random) {
    const Variables variables(random);
    const Expression cost = expression(random);
    std::set<int64_t> costs;
    for_each_assignment(variables.domains, [&](const Row& row) { costs.insert(cost.value(row)); });
    const Outcome outcome = run(cat(variables.text, "let cost = ", cost.text,
                                    "; solve min(cost); output println(\"cost \", cost); end"));
    INFO(variables.text, cost.text, outcome.error, outcome.output);
    CHECK(outcome.output.ends_with(
        cat("cost ", Decimal::of(*costs.begin(), 3).to_string(), "\n----------\n")));
  });
}

TEST_CASE("an infinite cost is never picked") {
  const Rows finite = {{1}, {3}};
  check_solutions("var i :: 1..3; [1.5, inf, 0][i] #>= 0;", finite, integer_settings());
  check_solutions("var i :: 1..3; inf * (i #= 2) + i #=< 9;", finite, integer_settings());
  check_solutions("var i :: {1, 3}; i #< inf; i :: -inf..inf;", finite, integer_settings());
}

}  // namespace
}  // namespace gsolve::test
