#include <doctest/doctest.h>

#include "harness/run.hpp"
#include "sat/solver.hpp"
#include "support/text.hpp"

/// What `auto` adds only once a search has run for a while.
namespace gsolve::test {
namespace {

/// Takes the solver thousands of conflicts to learn that `easy` must hold.
const std::string kDistraction = R"(
var easy, seat[1..9, 1..8] :: bool;
foreach (i in 1..9) easy #\/ any([seat[i, j] : j in 1..8]); end
foreach (j in 1..8) sum([seat[i, j] : i in 1..9]) #=< 1; end
)";

/// Minimising `easy` does that learning before the optimum is proved, with the graph in play.
void check_best(const std::string& model, const std::string& gain, int64_t best,
                std::string_view stage) {
  for (const sat::SolverKind& solver : sat::solvers()) {
    // The stage comes in the middle of the search, however quick the solver is at the distraction.
    const auto lower = [](Params& params) {
      params.conflicts_before_shadow = params.conflicts_between_deductions = 50;
    };
    Tally tally;
    Setting setting = with_stage({stage, lower}, solver.name, tally);
    setting.options.optimiser = "strides";
    check_optimum(cat(kDistraction, model, "solve max(", gain, " - 100 * easy);"), best - 100,
                  {setting});
    CHECK(tally[stage] > 0);
  }
}

TEST_CASE("encode: a long search keeps the best directed tour") {
  // A tour of a 4-by-4 grid goes right as often as left, and at most 5 times.
  check_best(R"(
let on[r in 1..4, c in 1..4] = 1;
let arcs = grid_arcs(on);
hcp_grid(on, arcs);
)",
             "sum([b : (p, q, b) in arcs, q - p == (0, 1)])", 5, "shadow");
}

TEST_CASE("encode: a long search keeps the smallest connected region") {
  // Joining the corners of a 5-by-5 grid takes an H of 13 cells.
  check_best(R"(
var a[1..5, 1..5] :: bool;
scc_grid(a);
all([a[r, c] : r in [1, 5], c in [1, 5]]);
a[1, 2] #\/ a[2, 1];
a[3, 3];
)",
             "0 - sum(a)", -13, "deduction");
}

}  // namespace
}  // namespace gsolve::test
