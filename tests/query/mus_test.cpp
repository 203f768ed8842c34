#include "query/mus.hpp"

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/flattened.hpp"
#include "harness/random.hpp"
#include "harness/shell.hpp"
#include "report/format.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

/// One pigeon too many. Each constraint is needed.
std::string pigeons(int holes) {
  return cat("var hole[0..", holes, "] :: 1..", holes, ";\nforeach (i in 0..", holes,
             ", j in 0..i - 1)\n    hole[i] #!= hole[j];\nend\n");
}

query::Conflict explained(Flattened& flattened, const solve::Options& options) {
  query::Conflict last;
  query::find_mus(flattened.task(options), [&](const query::Conflict& conflict) {
    CHECK((last.origins.empty() || std::ranges::includes(last.origins, conflict.origins)));
    last = conflict;
  });
  return last;
}

TEST_CASE("explain: with no first core, new engines find a minimal conflict") {
  Tally tally;
  solve::Options options;
  options.params.mus_first_core = 0;
  options.tally = &tally;
  for_each_case(40, [&](Random& random) {
    std::string model = "var x[0..3] :: 0..2;\n";
    std::vector<Row> rules;
    const auto have_solution = [&](const std::vector<size_t>& numbers) {
      return !assignments_where(std::vector(4, range(0, 2)), [&](const Row& x) {
                return std::ranges::all_of(numbers, [&](size_t i) {
                  return (x[rules[i][0]] + x[rules[i][1]]) % 3 != rules[i][2];
                });
              }).empty();
    };
    for (std::vector<size_t> all; have_solution(all); all.push_back(all.size())) {
      const Row& rule =
          rules.emplace_back(Row{random.between(0, 3), random.between(0, 3), random.between(0, 2)});
      model += cat("(x[", rule[0], "] + x[", rule[1], "]) mod 3 #!= ", rule[2], ";\n");
    }
    Flattened flattened(model, true);
    REQUIRE(flattened.problem().constraints.size() == rules.size());
    const query::Conflict conflict = explained(flattened, options);
    std::vector<size_t> members;
    for (size_t i = 0; i < rules.size(); ++i) {
      if (std::ranges::count(conflict.origins, flattened.problem().constraints[i].origin) > 0)
        members.push_back(i);
    }
    CHECK(conflict.is_minimal);
    CHECK(!have_solution(members));
    for (const size_t member : members) {
      std::vector<size_t> others = members;
      std::erase(others, member);
      CHECK(have_solution(others));
    }
  });
  CHECK(tally["conflict checked afresh"] > 0);
}

TEST_CASE("explain: checks that run out leave a conflict that is not called minimal") {
  Flattened flattened(pigeons(4) + "var spare :: bool; spare;", true);
  solve::Options options;
  CHECK(explained(flattened, options).is_minimal);
  options.params.mus_deletion = 0;
  const query::Conflict conflict = explained(flattened, options);
  CHECK(conflict.origins.size() == 10);
  CHECK(!conflict.is_minimal);
}

TEST_CASE("explain: a stopped search reports the conflict so far") {
  Flattened flattened(pigeons(4) + "var spare[1..9] :: bool; foreach (b in spare) b; end", true);
  CancelFlag cancel;
  solve::Task task = flattened.task({});
  task.context.cancel = &cancel;
  std::vector<query::Conflict> reports;
  const auto stop_at_core = [&](const query::Conflict& conflict) {
    reports.push_back(conflict);
    if (conflict.origins.size() < 19) cancel.raise();
  };
  CHECK_THROWS_AS(query::find_mus(task, stop_at_core), Cancelled);
  CHECK(reports.front().origins.size() == 19);
  CHECK(reports.back().origins.size() == 10);
  CHECK(!reports.back().is_minimal);
}

TEST_CASE("explain: the output says when a conflict may not be minimal") {
  gsolve::Outcome outcome;
  outcome.conflict.emplace(2);
  CHECK(report::text_format(false)->ending(outcome).c_str() == Contains("perhaps not all"));
  CHECK(report::json_format()->ending(outcome).c_str() == Contains(R"(],"minimal":false})"));
  outcome.is_conflict_minimal = true;
  CHECK(report::json_format()->ending(outcome).find("minimal") == std::string::npos);
}

TEST_CASE("explain: region sizes are a constraint like any other") {
  const Scratch scratch;
  scratch.write("m.mdl",
                "var a[1..2, 1..2] :: 1..2;\nlet size = region_sizes_grid(a);\nsize[1, 1] #= 4;\n"
                "a[1, 2] #= 1;\nsize[2, 2] #< 4;\n");
  CHECK(shell("gsolve --explain m.mdl | grep -o 'line [0-9]'", scratch.path()).out ==
        "line 2\nline 3\nline 5\n");
}

}  // namespace
}  // namespace gsolve::test
