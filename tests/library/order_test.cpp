// An early question must not decide what the engine knows.

#include <doctest/doctest.h>

#include <algorithm>

#include "gsolve/gsolve.hpp"

namespace gsolve::test {
namespace {

/// The outcome of a question about both parts, with or without a Solve between them.
Outcome ask_after(const std::string& first, bool asks_early, const std::string& second,
                  Question question) {
  Model model;
  model.add(first);
  if (asks_early) REQUIRE(model.ask(Question::Solve).status == Status::Satisfied);
  model.add(second);
  return model.ask(question, {.time_limit = std::chrono::minutes(1)});
}

/// Work is counted in rounds and conflicts. The old solver may have a short try first.
void check_same_work(const std::string& first, const std::string& second) {
  for (const Question question :
       {Question::Solve, Question::Count, Question::Unique, Question::Forced}) {
    const Outcome whole = ask_after(first, false, second, question);
    const Outcome parts = ask_after(first, true, second, question);
    CHECK(whole.status == Status::Unsatisfiable);
    CHECK(parts.status == Status::Unsatisfiable);
    CHECK(parts.statistics.rounds <= whole.statistics.rounds + 40);
    CHECK(parts.statistics.conflicts <= whole.statistics.conflicts + 1'500);
  }
}

TEST_CASE("order: a region that comes after a question is compared with those before") {
  // Two regions cannot both join opposite corners.
  check_same_work("import grid; var a[1..9, 1..9] :: bool; scc_grid(a);",
                  "scc_grid(opposite(a)); a[1, 1]; a[9, 9]; #~a[1, 9]; #~a[9, 1];");
}

TEST_CASE("order: regions are compared again once later constraints keep them apart") {
  check_same_work(R"(var a[1..9, 1..9], x :: bool; scc_grid(a);
                     let b[r in 1..9, c in 1..9] = cond(r == 5 and c == 5, x, #~a[r, c]);
                     scc_grid(b);)",
                  "#~x; a[1, 1]; a[9, 9]; #~a[1, 9]; #~a[9, 1]; a[1, 5]; #~a[1, 3];"
                  "a[5, 5]; #~a[4, 5]; #~a[5, 4]; a[4, 4];");
}

bool lacks_xor_solver() { return std::ranges::count(choices().sat_solvers, "cryptominisat") == 0; }

TEST_CASE("order: the solver is chosen for the whole model" * doctest::skip(lacks_xor_solver())) {
  // Each Boolean is in two of the sums, so their parities cannot add up to an odd number.
  check_same_work(R"(var a[1..2, 1..2] :: bool; scc_grid(a); var e[0..39, 1..3] :: bool;)",
                  R"(foreach (v in 0..39)
                       let ends = [e[v, k] : k in 1..3] ++
                                  [e[(m * v + k) mod 40, k] : (k, m) in zip(1..3, [1, 7, 11])];
                       odd([v == 0 | ends]) #= 0;
                     end)");
}

}  // namespace
}  // namespace gsolve::test
