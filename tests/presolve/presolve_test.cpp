#include <doctest/doctest.h>

#include "encode/expressions.hpp"
#include "harness/board.hpp"
#include "harness/flattened.hpp"
#include "harness/shell.hpp"
#include "presolve/facts.hpp"

namespace gsolve::test {
namespace {

Settings counting_in(Tally& tally) {
  Setting setting;
  setting.options.tally = &tally;
  return {setting};
}

/// The shown terms' domains after presolve.
std::string domains_of(const std::string& model) {
  Flattened flattened(model);
  const ir::Problem& problem = flattened.problem();
  const presolve::Facts facts = *presolve::presolve(problem, {});
  if (facts.domains.is_refuted()) return "refuted";
  std::vector<std::string> domains;
  domains.reserve(problem.shown.size());
  for (const ir::Term term : problem.shown)
    domains.push_back(facts.domains.values(term).to_string());
  return join(domains, " ");
}

TEST_CASE("presolve: each rule on terms keeps the solutions that brute force finds") {
  Tally tally;
  for_each_case(1'500, [&](Random& random) {
    Expressions expressions(random, random.between(2, 4));
    std::string model = expressions.declarations();
    Rows solutions = assignments_where(expressions.domains(), [](const Row&) { return true; });
    for (int64_t i = random.between(2, 6); i > 0 && solutions.size() > 1; --i) {
      Expression posted = expressions.constraint(random.pick({0, 1, 1, 2}));
      if (random.one_in(3)) {
        const bool is_boolean = random.one_in(2);
        const Expression a = is_boolean ? expressions.constraint(0) : expressions.integer(0);
        const Expression b =
            is_boolean ? expressions.constraint(1) : expressions.integer(random.pick({0, 1}));
        posted.text = cat("(", a.text, ") #= (", b.text, ")");
        posted.value = [=](const Row& row) { return a.value(row) && a.value(row) == b.value(row); };
      }
      Rows left = solutions;
      std::erase_if(left, [&](const Row& row) { return posted.value(row) == 0; });
      // Most systems should have solutions to lose.
      if (left.empty() && !random.one_in(10)) continue;
      model += posted.text + ";\n";
      solutions = std::move(left);
    }
    if (solutions.size() < 200) check_solutions(model, solutions, counting_in(tally));
    // A term that no constraint has is encoded on the narrowed domains too.
    const Expression goal = expressions.integer(1);
    std::optional<int64_t> least;
    for (const Row& row : solutions) {
      if (const auto value = goal.value(row)) least = std::min(least.value_or(*value), *value);
    }
    if (random.one_in(3))
      check_optimum(cat(model, "solve min(", goal.text, ");"), least, {Setting()});
  });
  for (const std::string rule : {"and", "xor", "at most", "equals", "table", "sum", "product",
                                 "quotient", "remainder", "maximum", "choice", "element", "merge"})
    CHECK_MESSAGE(tally["presolve " + rule] > 0, rule);
}

TEST_CASE("presolve: vertices out of reach drop out, and no solution does") {
  Tally tally;
  for_each_case(60, [&](Random& random) {
    Board given{3, 4};
    for (int64_t& cell : given.cells) cell = random.pick({-1, -1, -1, -1, 0});
    given.cells[random.below(given.cells.size())] = random.one_in(4) ? -1 : 1;
    const int64_t most = random.pick({2, 3, 5, 12});
    const Rows expected = shadings_where(3, 4, [&](const Board& a) {
      return a.groups(1).size() <= 1 && std::ranges::count(a.cells, 1) <= most &&
             given.every([&](Place p) { return given(p) < 0 || given(p) == a(p); });
    });
    const std::string bound = random.pick<std::string>(
        {cat("sum(a) #=< ", most), cat("sum([#~b : b in a]) #>= ", 12 - most),
         cat("2 * sum(a) + new_var(1..3) #=< ", 2 * most + 1)});
    check_solutions(cat("var a[1..3, 1..4] :: bool; scc_grid(a); let given = ", given.dzn(),
                        ";\nall([a[p] #= given[p] : p in indices(a), given[p] >= 0]);\n",
                        most < 12 ? bound + ";" : ""),
                    expected, counting_in(tally));
  });
  for (const std::string rule :
       {"presolve reach", "presolve reach by size", "walks", "walks with no root"})
    CHECK_MESSAGE(tally[rule] > 0, rule);
}

TEST_CASE("presolve: rules take turns to a fixpoint") {
  CHECK(domains_of("var x, y, z :: 1..9; x #< y; y #< z; z #=< 4; x #!= 1;") == "{2} {3} {4}");
  CHECK(domains_of("var x :: {1, 3, 5, 7}; var y :: 2..7; x #= y; y #!= 5;") == "{3, 7} {3, 7}");
  CHECK(domains_of("var x, y :: 1..1000000; x * y #= 12; x #> 3;") == "4..12 1..3");
  CHECK(domains_of("var x :: -1000..1000; x * x #> 49; x * x #=< 81;") == "{-9, -8, 8, 9}");
  // The gap cuts off the last cell, whose absence then rules out the first.
  CHECK(domains_of(
            "var a[1..1, 1..5] :: bool; scc_grid(a); a[1, 3]; #~a[1, 4]; a[1, 1] #=> a[1, 5];") ==
        "{0} 0..1 {1} {0} {0}");
  CHECK(
      domains_of("var v[1..3] :: bool; scc_d(zip(1..3, v), [(1, 2, new_var()), (2, 1, new_var()), "
                 "(2, 3, new_var())]); v[1];") == "{1} 0..1 {0}");
  CHECK(domains_of("var x, y :: 1..9; x #< y; y #< x;") == "refuted");
}

TEST_CASE("presolve: it ends where bounds would creep for ever") {
  check_solutions("var x, y :: 0..10 ** 15; x #< y; y #< x;", {}, {Setting()});
}

TEST_CASE("presolve: a sum that is narrowed into a hole leaves no solution") {
  check_optimum(
      "var x :: {0, 10}; var y :: 1..3; table_in([x + 1, y], [(3, 1), (5, 2)]);\n"
      "solve min((x + 1) * y);",
      {}, integer_settings());
}

TEST_CASE("presolve: regions whose sizes cannot add up are refuted, and no others") {
  int refuted = 0;
  for (const char* sizes : {"{2}", "{3}", "{4}", "{2, 4}", "4..5", "3..4", "{2, 7}"}) {
    for (const int columns : {2, 3, 5}) {
      // The last row may be walled off.
      for (const char* wall : {"", "all(down[2, ..]);"}) {
        const std::string board =
            cat("var right[1..3, 1..", columns - 1, "], down[1..2, 1..", columns, "] :: bool;\n",
                wall, "let size = region_sizes_grid(right, down);\n");
        // Presolve does not see through a disjunction with an open side.
        const std::string rule = cat("all([s :: ", sizes, " : s in size])");
        const Outcome all = run(
            cat(board, "var a :: bool; ", rule, " #\\/ a; ", rule, " #\\/ #~a; show right, down;"));
        REQUIRE(all.error == "");
        check_solutions(board + rule + ";", all.solutions, {Setting()});
        Flattened flattened(board + rule + ";");
        refuted += presolve::presolve(flattened.problem(), {})->domains.is_refuted() ? 1 : 0;
      }
    }
  }
  CHECK(refuted >= 15);
}

TEST_CASE("presolve: equal terms share their literals") {
  const auto variables = [](const std::string& model) {
    Flattened flattened("var x[1..20] :: 1..50;\n" + model);
    return cegar::Oracle(flattened.task({})).formula().variable_count();
  };
  CHECK(variables("all([x[i] #= x[i + 1] : i in 1..19]); any([y #= 7 : y in x]); x[1] #!= 9;") ==
        variables("x[1] #= 7 #\\/ x[1] #= 8; x[1] #!= 9;"));
}

TEST_CASE("presolve: what it found does not outlive :undo, nor hide a conflict's members") {
  const Scratch scratch;
  scratch.write("m.mdl", "var x, y :: 1..4;\nx #< y;\n");
  CHECK(
      shell(
          R"(printf 'y #=< 2;\n:count\n:undo\n:count\nx #= 3;\n:count\n' | gsolve -i m.mdl | grep -x '[0-9]*')",
          scratch.path())
          .out == "1\n6\n1\n");
  scratch.write("m.mdl", "var x, y :: 1..4;\nx #= y;\nx #> 2;\ny #!= 1;\ny #< 3;\n");
  CHECK(shell("gsolve --explain m.mdl | grep -o 'line [0-9]'", scratch.path()).out ==
        "line 2\nline 3\nline 5\n");
}

}  // namespace
}  // namespace gsolve::test
