#include <doctest/doctest.h>

#include "harness/flattened.hpp"
#include "harness/run.hpp"
#include "harness/shell.hpp"
#include "query/small_model.hpp"
#include "query/solutions.hpp"
#include "support/assertion.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

TEST_CASE("portfolio: a fault in showing the optimum is reported from any thread") {
  for (const uint32_t threads : {1, 2, 4}) {
    solve::Options options;
    options.threads = threads;
    const Outcome outcome =
        run("var x :: 0..5; solve max(x); output println(10 div (5 - x)); end", "", options);
    CHECK(outcome.error.find("division by zero") != std::string::npos);
  }
}

SubsolverStatistics row_of(const solve::Task& task, const std::string& name) {
  const auto row = std::ranges::find(task.progress.subsolvers, name, &SubsolverStatistics::name);
  REQUIRE_MESSAGE(row != task.progress.subsolvers.end(), name);
  return *row;
}

// Each of the 24 circuits has its own positions, and the clauses for those are many.
constexpr const char* kRanked = R"(
  var next[1..5] :: 1..5; var at[1..5] :: 0..4000;
  circuit(next);
  at[1] #= 0;
  foreach (i in 1..5, j in 2..5, i != j) next[i] #= j #=> at[j] #= at[i] + 7 * i + 100 * j; end
  show next;
)";

TEST_CASE("portfolio: native integers answer each question beside a graph, on one presolve") {
  Tally tally;
  solve::Options options;
  options.tally = &tally;
  options.params.heavy_arithmetic = 0;
  options.params.routing_most_stops = 0;
  Flattened flattened(cat(
      kRanked, "solve min(at[2] div 1000 + at[3] div 1000 + at[4] div 1000 + at[5] div 1000);"));
  const solve::Task task = flattened.task(options);
  query::Solutions solutions(task);
  solutions.extend(2);
  CHECK(solutions.sequence().size() == 2);
  CHECK(solutions.backbone().has_value());
  uint64_t count = 0;
  CHECK(solutions.count(query::kEverySolution, [&](const ir::Valuation&) { ++count; }) ==
        Status::AllSolutions);
  // Only the last stop is reached after 1,000, if that is stop 5.
  CHECK(solutions.optimum() == 1);
  CHECK(count == 6);
  CHECK(row_of(task, "strides/native").solutions > 0);
  CHECK(row_of(task, "sat/native").solutions > count);
  CHECK(row_of(task, "sat").effort == 0);
  CHECK(tally["presolve"] == 1);
}

TEST_CASE(
    "portfolio: a method that meets a limit drops out, and only the last one's ends the run") {
  for (const uint32_t threads : {1, 3}) {
    solve::Options options;
    options.threads = threads;
    options.params.heavy_arithmetic = 1e18;
    options.params.routing_most_stops = 0;
    Flattened flattened(kRanked);
    solve::Task task = flattened.task(options);
    task.context.limits.clauses = 2'000;
    uint64_t count = 0;
    CHECK(query::enumerate(task, query::kEverySolution, [&](const ir::Valuation&) { ++count; }) ==
          Status::AllSolutions);
    CHECK(count == 24);
    // Another thread's clauses may fit.
    if (threads == 1) CHECK(row_of(task, "sat/native").solutions == 24);
    if (threads == 1) CHECK(row_of(task, "sat").failure.c_str() == doctest::Contains("clauses"));
    task.context.limits.clauses = 3;
    CHECK_THROWS_AS(query::enumerate(task, 1, [](const ir::Valuation&) {}), Error);
  }
}

TEST_CASE("portfolio: so does one that runs out of memory") {
  const Scratch scratch;
  scratch.write(
      "m.mdl",
      "var x[1..200] :: 0..8000;\nforeach (i in 1..200, j in 1..i - 1) x[j] + i - j #=< x[i]; end\n"
      "var next[1..3] :: 1..3; circuit(next); show next;");
  const Finished finished = shell(
      "ulimit -v 900000; gsolve m.mdl -s --param heavy_arithmetic=1e18 --param "
      "clauses_of_diagrams=1e18 --max-clauses 1000000000",
      scratch.path());
  CHECK(finished.status == 0);
  CHECK(finished.err.c_str() == doctest::Contains("dropped out: out of memory"));
}

TEST_CASE("portfolio: diving that finds nothing loses its share along with branch and cut") {
  // With y[1], the rules include those of 14 queens on a torus, which do not fit (Polya). The
  // relaxation sees no trouble.
  Flattened flattened(R"(
    let n = 14;
    var x[1..n, 1..n], y[1..4] :: bool;
    all([sum([x[i, j] : j in 1..n]) #= 1 : i in 1..n]);
    all([x[i, j] + x[k, l] + y[1] #=< 2 : i in 1..n, k in i + 1..n, j in 1..n, l in 1..n,
         ((j - l) * (j - l - i + k) * (j - l + i - k)) mod n == 0]);
    solve min(100 * (1 - y[1]) + 3 * y[2] + 5 * y[3] + 7 * y[4]);
  )");
  solve::Options options;
  options.params.delay_factor = 0;
  options.params.first_turn = 100;
  options.params.lp_fair_try = 0;
  options.params.diving_patience = 1;
  const solve::Task task = flattened.task(options);
  query::Solutions solutions(task);
  solutions.extend(1);
  CHECK(solutions.optimum() == 100);
  const SubsolverStatistics diving = row_of(task, "diving");
  CHECK(diving.solutions == 0);
  CHECK(diving.effort > 0);
  CHECK(diving.effort < 2 * row_of(task, "lp").effort);
}

TEST_CASE(
    "portfolio: with every method at work from the start, each question matches brute force") {
  for_each_case(80, [](Random& random) {
    const SmallModel model = SmallModel::random(random, 5);
    const std::string question = random.pick<std::string>({"count", "unique", "forced"});
    const std::string flags = cat("--json --", question, " -p ", random.pick({1, 4}),
                                  " --param delay_factor=0 --param first_turn=1",
                                  " --param heavy_arithmetic=", random.pick({0, 1000000}));
    const Scratch scratch;
    scratch.write("m.mdl", model.text());
    const std::string answer = shell("gsolve m.mdl 2>&1 " + flags, scratch.path()).out;
    INFO("% flags: ", flags, "\n", model.text(), answer);
    CHECK(model.fault(question, lines_of(answer)) == "");
  });
}

TEST_CASE("portfolio: a bound that meets the objective is a proof, however the run ends") {
  Flattened flattened("var x, y :: 0..1000; x + y #= 1000; solve min(x);");
  CancelFlag cancel;
  solve::Task task = flattened.task({});
  task.context.cancel = &cancel;
  const auto stop_at_optimum = [&](const ir::Valuation& solution) {
    if (flattened.row(solution)[0] == 0) cancel.raise();
  };
  CHECK(query::optimise(task, query::kEverySolution, stop_at_optimum) == Status::Optimal);
}

TEST_CASE("assertions: they are on in the tests, and name what failed") {
  const int two = 2;
  CHECK_THROWS_WITH_AS(GSOLVE_ASSERT(two < 1), doctest::Contains("`two < 1` does not hold"), Error);
}

}  // namespace
}  // namespace gsolve::test
