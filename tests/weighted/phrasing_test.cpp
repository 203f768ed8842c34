// One tour, written in many ways. It is too large for clauses alone.

#include <doctest/doctest.h>

#include "gsolve/gsolve.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

// Cities on a 6-by-7 lattice, numbered out of order. Only a tour of unit steps has the length 42.
const std::string kCities = R"(
let n = 42;
let place[i in 1..n] = i * 11 mod n;
let dist[i in 1..n, j in 1..n] = abs(place[i] div 7 - place[j] div 7) + abs(place[i] mod 7 - place[j] mod 7);
let cities = [(i, 1) : i in 1..n];
)";
const std::string kCircuit = "var next[1..n] :: 1..n; circuit(next);\n";
const std::string kLength = "sum([dist[i, next[i]] : i in 1..n])";

Outcome ask(const std::string& text, Question question = Question::Solve,
            const Options& options = {}) {
  Model model;
  model.add(kCities + text);
  return model.ask(question, options);
}

TEST_CASE("phrasing: each way of writing a tour is proved with no clause") {
  const std::string arcs =
      "var x[1..n, 1..n] :: bool; hcp(cities, [(i, j, x[i, j]) : i in 1..n, j in 1..n]);\n";
  const std::string legs =
      "var leg[1..n] :: 0..99; var total :: 0..9999; total #= sum(leg);\n"
      "foreach (i in 1..n) leg[i] #= dist[i, next[i]]; end\n";
  const std::pair<std::string, int64_t> cases[] = {
      {cat(kCircuit, "solve min(", kLength, ");"), 42},
      {cat(kCircuit, "solve max(sum([-dist[i, next[i]] : i in 1..n]));"), -42},
      {cat(kCircuit,
           "solve min(sum([(10**12 + dist[i, j]) * (next[i] #= j) : i in 1..n, j in 1..n]));"),
       42'000'000'000'042},
      {cat(kCircuit, legs, "solve min(total);"), 42},
      {cat(arcs, "solve min(sum([dist[i, j] * x[i, j] : i in 1..n, j in 1..n]));"), 42},
      {cat(arcs,
           "solve min(sum([dist[i, j] * (x[i, j] #\\/ x[j, i]) : i in 1..n, j in 1..i - 1]));"),
       42},
      {"let es = [(i, j, new_var()) : i in 1..n, j in 1..i - 1]; cycle(cities, es);\n"
       "solve min(sum([dist[i, j] * b : (i, j, b) in es]));",
       42},
  };
  for (const auto& [text, optimum] : cases) {
    const std::string model = text;
    INFO(model);
    const Outcome outcome = ask(model);
    CHECK(outcome.status == Status::Optimal);
    CHECK(outcome.objective == optimum);
    CHECK(outcome.bound == optimum);
    CHECK(outcome.statistics.clauses == 0);
  }
}

TEST_CASE("phrasing: a limit on the length is decided as the objective is") {
  CHECK(ask(cat(kCircuit, kLength, " #=< 42;")).status == Status::Satisfied);
  CHECK(ask(cat(kCircuit, kLength, " #=< 41;")).status == Status::Unsatisfiable);
  CHECK(ask(cat(kCircuit, kLength, " #=< 42;"), Question::Unique).is_unique() == false);
}

TEST_CASE("phrasing: a count that has a name is still left to the SAT search") {
  const Outcome outcome =
      ask("var on[1..6, 1..6] :: bool; var k :: 1..36; #~on[2, 2];\n"
          "hcp_grid(on, _, k); solve max(k);");
  CHECK(outcome.objective == 34);
  CHECK(outcome.statistics.cuts == 0);
}

TEST_CASE("phrasing: a goal, and questions about the optimal tours") {
  CHECK(ask(kCircuit, Question::Solve, {.goal = Goal{kLength}}).objective == 42);
  const std::string shortest = cat(kCircuit, "solve min(", kLength, ");");
  CHECK(ask(shortest, Question::Unique).is_unique() == false);
  CHECK(ask(shortest, Question::Count, {.most_solutions = 20}).count == 20);
}

}  // namespace
}  // namespace gsolve::test
