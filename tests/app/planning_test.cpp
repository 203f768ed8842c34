// What a planner asks: ranked objectives, a start, and why there is no plan.

#include <doctest/doctest.h>

#include "harness/brute_force.hpp"
#include "harness/random.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

Finished gsolve(const std::string& command, const std::string& model) {
  const Scratch scratch;
  scratch.write("m.mdl", model);
  return shell(command, scratch.path());
}

const std::string kTour = R"(param n :: int;
let dist[i in 1..n, j in 1..n] = 1 + (7 * i + 11 * j) mod 13;
param early[1..n], late[1..n] :: int;
var next[1..n] :: 1..n;
var start[i in 1..n] :: early[i]..late[i];
circuit(next);
foreach (i in 1..n, j in 2..n, i != j)
    next[i] #= j #=> start[i] + dist[i, j] #=< start[j];
end
solve min(sum([dist[i, next[i]] : i in 1..n]));
show next;
)";

TEST_CASE("ranked objectives have the optimum of dictionary order") {
  Random random(5);
  for (int round = 0; round < 25; ++round) {
    const int64_t a = random.between(-3, 3);
    const int64_t b = random.between(-3, 3);
    const bool maximises[] = {random.one_in(2), random.one_in(2), random.one_in(2)};
    const auto ranks = [&](const Row& v) { return Row{v[0] + a * v[1], v[1] * v[2], v[2] - v[0]}; };
    const auto costs = [&](Row row) {
      for (size_t i = 0; i < row.size(); ++i) row[i] *= maximises[i] ? -1 : 1;
      return row;
    };
    Rows all;
    for_each_assignment(std::vector(3, range(-2, 3)), [&](const Row& v) {
      if (v[0] + v[1] + b * v[2] <= 1) all.insert(costs(ranks(v)));
    });
    const Row best = costs(*all.begin());
    const auto goal = [&](size_t rank) { return maximises[rank] ? "max(" : "min("; };
    const std::string model =
        cat("var x, y, z :: -2..3; x + y + ", b, " * z #=< 1; solve ", goal(0), "x + ", a,
            " * y), ", goal(1), "y * z), ", goal(2), "z - x);");
    const std::string listed = cat("[", best[0], ",", best[1], ",", best[2], "]");
    const Finished run = gsolve("gsolve --json m.mdl", model);
    INFO(model);
    CHECK(run.out.c_str() == Contains(cat(R"("objectives":)", listed).c_str()));
    CHECK(run.out.c_str() == Contains(cat(R"("bounds":)", listed).c_str()));
  }
  CHECK(gsolve("gsolve m.mdl", "var x, y :: 0..2 ** 40; solve min(x), max(y);").err.c_str() ==
        Contains("too many values to be ranked"));
}

TEST_CASE("a proved optimum and its bound go to standard error") {
  const Finished run = gsolve("gsolve m.mdl -t 1.5min", "var x :: 3..9; solve min(x), max(2 * x);");
  CHECK(run.out == "x = 3;\n----------\n==========\n");
  CHECK(run.err == "% optimal: objective 3 then 6, bound 3 then 6\n");
  CHECK(gsolve("gsolve m.mdl -t 10parsecs", "").status == 2);
}

TEST_CASE("the first solution is the start, as text or JSON, and no solution is lost to it") {
  const std::string model = "var x[1..6] :: 1..40; all_different(x);";
  const std::string values = "x = [31, 4, 15, 9, 26, 5];\n----------\n";
  CHECK(gsolve("gsolve m.mdl", model).out != values);
  CHECK(gsolve("echo 'x = [31, 4, 15, 9, 26, 5];' | gsolve m.mdl --start -", model).out == values);
  CHECK(gsolve(R"(echo '{"type":"solution","values":{"x":[31,4,15,9,26,5]}}' >s;)"
               "gsolve m.mdl --start s",
               model)
            .out == values);
  CHECK(gsolve("gsolve m.mdl", model + "warm_start(x, [31, 4, 15, 9, 26, 5]);").out == values);
  const Finished stale = gsolve("echo 'x = [2, 2, 9]; y = 1;' | gsolve m.mdl --count --start -",
                                "var x[1..2] :: 1..3; all_different(x);");
  CHECK(stale.out == "6\n==========\n");
  CHECK(stale.err.c_str() == Contains("`x` has another shape"));
  CHECK(stale.err.c_str() == Contains("skipping `y`"));
}

TEST_CASE("routes start from a printed plan") {
  const std::string run = "gsolve vrptw models/data/vrptw.dzn ";
  const Finished best = shell(run);
  CHECK(shell(run + "-n 1").err != best.err);
  const Finished first = shell(cat(run, "| ", run, "-n 1 --start -"));
  CHECK(best.out.starts_with(first.out));
  CHECK(first.out.c_str() == Contains("% route 1: 1 "));
}

TEST_CASE("each route of a start goes back to a vehicle that can make it") {
  for (const char* shown : {"after", "after, van"}) {
    const std::string model = cat(R"(import routing; param homes[_], rooms[_] :: int;
      let dist[i in 1..12, j in 1..12] = abs(i * i mod 13 - j * j mod 13) + abs(7 * i mod 11 - 7 * j mod 11);
      let plan = new_routes(3..12, homes);
      let load = plan.loads([1 : _ in 1..12], rooms);
      var wait :: 0..9; wait * wait #= 4 * load[3] * load[3] #\/ load[3] #> 4;
      solve min(plan.total(dist));
      let after = plan.successors; let van = plan.vehicles_of; show )",
                                  shown, ";");
    for (const char* fleet : {"[2, 1]; rooms = [6, 6]", "[1, 1, 2]; rooms = [4, 4, 4]",
                              "[1, 1, 2]; rooms = [2, 6, 3]"}) {
      const std::string run = cat("gsolve m.mdl --json -D 'homes = ", fleet, ";' ");
      const auto objective = [&](const std::string& command) {
        const std::string line = lines_of(gsolve(command, model).out).at(0);
        return line.substr(line.find("objective"));
      };
      INFO(shown, fleet);
      CHECK(objective(cat(run, "| ", run, "-n 1 --start -")) == objective(run));
    }
  }
}

TEST_CASE("an optional stop whose window is empty is left out") {
  const Finished run = gsolve("gsolve m.mdl", R"(import routing;
    let plan = new_routes(2..3, 1, [3]);
    let start = plan.times([| 0, 5, 6 | 5, 0, 3 | 6, 3, 0 |], [0, 0, 50], [99, 99, 40]);
    let after = to_list(plan.successors); show after;)");
  CHECK(run.out == "after = [1, 3];\n----------\n");
}

TEST_CASE("an explanation blames the two windows that clash") {
  const Finished run = gsolve(
      "gsolve m.mdl --explain -D 'n = 9; early = [0, 0, 0, 40, 0, 5, 40, 0, 9];"
      "late = [0, 200, 190, 40, 180, 200, 40, 170, 200];'",
      kTour);
  std::vector<std::string> domains;
  for (const std::string& line : lines_of(run.out)) {
    if (const size_t at = line.find("the domain"); at != std::string::npos)
      domains.push_back(line.substr(line.rfind(' ') + 1));
  }
  INFO(run.out);
  CHECK(domains == std::vector<std::string>{"start[4]", "start[7]"});
  CHECK(run.out.c_str() != Contains("perhaps"));
}

TEST_CASE("the local search meets a rule that it does not understand") {
  const Finished run = gsolve("gsolve m.mdl -n 1 -s", R"(import routing;
    let dist[i in 1..40, j in 1..40] = abs(i * i mod 41 - j * j mod 41) + abs(i - j);
    let plan = new_routes(2..40, 1);
    let load = plan.loads([1 + i mod 5 : i in 1..40], 25);
    let after = plan.successors;
    sum([after[i] mod 3 #!= i mod 3 : i in 2..40]) #=< 10;
    solve min(plan.total(dist));
    show after;)");
  const size_t row = run.err.find("% subsolver annealing");
  REQUIRE(row != std::string::npos);
  CHECK(lines_of(run.err.substr(row))[0].c_str() == Contains("solutions 1,"));
}

TEST_CASE("a fleet that is too small is refuted with no search") {
  const Finished run = shell("gsolve cvrp models/data/cvrp.dzn -D 'vehicles = 3;' -s");
  CHECK(run.out == "=====UNSATISFIABLE=====\n");
  CHECK(run.err.c_str() == Contains("% conflicts: 0\n"));
  CHECK(run.err.c_str() == Contains("% branches: 0\n"));
  const Finished pinned = gsolve("gsolve m.mdl -s", R"(import routing;
    let plan = new_routes(2..14, [1, 1, 1]);
    let load = plan.loads([5 : _ in 1..14], 50);
    all([plan.vehicles_of[i] #= 1 : i in 2..12]);)");
  CHECK(pinned.out == "=====UNSATISFIABLE=====\n");
  CHECK(pinned.err.c_str() == Contains("% conflicts: 0\n"));
}

}  // namespace
}  // namespace gsolve::test
