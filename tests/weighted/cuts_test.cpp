#include <doctest/doctest.h>

#include "cegar/oracle.hpp"
#include "harness/flattened.hpp"
#include "lp/branch_and_cut.hpp"
#include "query/solutions.hpp"
#include "relax/reader.hpp"
#include "weighted/weighted_model.hpp"

namespace gsolve::test {
namespace {

/// Never decides, so the tree goes on cutting wherever it can reach.
class Bystander final : public lp::Subproblem {
 public:
  std::optional<Wide> cutoff() const override { return {}; }
  lp::Verdict check(const lp::Formulation& /*formulation*/, std::span<const int64_t> /*values*/,
                    int /*patience*/) override {
    return {};
  }
};

/// Whether the open columns have values that satisfy the rows.
bool is_satisfiable(const std::vector<lp::Row>& rows, std::vector<lp::Range>& bounds) {
  // The row with the fewest open columns fails soonest.
  lp::Range* open = nullptr;
  int64_t fewest = INT64_MAX;
  for (const lp::Row& row : rows) {
    const relax::Activity reach = relax::activity(row.entries, bounds);
    if (row.is_contradiction() || (row.has_upper() && reach.lo > row.hi) ||
        (row.has_lower() && reach.hi < row.lo))
      return false;
    if (reach.lo == reach.hi || reach.hi - reach.lo >= fewest ||
        (reach.lo >= row.lo && reach.hi <= row.hi))
      continue;
    fewest = narrow(reach.hi - reach.lo);
    for (const lp::Entry& entry : row.entries) {
      if (!bounds[entry.column].is_fixed()) open = &bounds[entry.column];
    }
  }
  if (open == nullptr) return true;
  const lp::Range range = *open;
  for (int64_t value = range.lo; value <= range.hi; ++value) {
    *open = {value, value};
    if (is_satisfiable(rows, bounds)) return true;
  }
  *open = range;
  return false;
}

bool admits(const lp::Formulation& formulation, std::vector<lp::Row> rows,
            const relax::Point& point) {
  std::vector<lp::Range> bounds = formulation.bounds;
  for (const lp::Image& image : formulation.images) {
    const int64_t value = point[image.source] + point[image.twin];
    lp::Row& sum = rows.emplace_back(lp::Row{{}, value, value});
    for (uint32_t i = 0; i < image.count; ++i) sum.entries.push_back({image.first + i, 1});
    lp::Range& range = bounds[image.first];
    if (image.count == 1 && range.lo <= value && value <= range.hi) range = {value, value};
  }
  return !formulation.is_infeasible && is_satisfiable(rows, bounds);
}

/// Checks the reading, its reductions, the rows and the cuts against every solution.
void check_relaxation(const WeightedModel& model, Tally& tally) {
  constexpr size_t kMostSolutions = 400;
  constexpr int kSteps = 150;
  if (model.solutions.size() > kMostSolutions) return;
  INFO(model.text());
  Flattened flattened(model.text());
  const ir::Problem& problem = flattened.problem();
  const relax::Definitions definitions(problem, {});
  const relax::LinearModel linear = relax::read(problem, problem.objective, definitions,
                                                presolve::presolve(problem, {})->domains, {});
  const lp::Formulation formulation = lp::formulate(linear, {}, {});
  std::vector<lp::Row> rows = formulation.rows;
  rows.insert(rows.end(), formulation.lazy_rows.begin(), formulation.lazy_rows.end());
  tally.count("definition", definitions.variables().size());
  tally.count("union", linear.unions.size());
  for (const lp::Image& image : formulation.images)
    tally.count(image.twin != 0 ? "merged arcs" : image.count > 1 ? "split edge" : "plain");

  for (relax::Column column = 0; column < linear.size(); ++column) {
    if (linear.aliases[column].column != column)
      tally.count(linear.aliases[column].column == 0 ? "fixed" : "alias");
  }

  Bystander bystander;
  lp::BranchAndCut tree(linear, bystander, {.watcher = [&](const lp::Cut& cut) {
                          tally.count(cut.family);
                          rows.push_back(cut.row);
                        }});
  for (int step = 0; step < kSteps && !tree.is_exhausted(); ++step) tree.step();

  Rows seen;
  cegar::Oracle oracle(flattened.task({}));
  while (oracle.solve() == sat::Answer::Satisfiable) {
    const ir::Valuation& solution = oracle.solution();
    const Row row = flattened.row(solution);
    seen.insert(row);
    const relax::Point point = relax::point_of(linear, solution);
    REQUIRE(admits(formulation, rows, point));
    const Wide cost = linear.cost.total(relax::cost_of(linear, point));
    REQUIRE(narrow(model.maximises ? -cost : cost) == model.objective.value(row));
    relax::Point aliased;
    for (const relax::Bit alias : linear.aliases) aliased.push_back(alias.in(point));
    REQUIRE(aliased == point);
    std::vector<sat::Lit> difference;
    for (const ir::Term term : problem.shown)
      oracle.encoder().terms().append_difference(term, solution[term], difference);
    oracle.formula().add(difference);
  }
  CHECK(seen == model.solutions);
}

TEST_CASE("relaxation: no solution violates a row or a cut") {
  Tally tally;
  for (const std::string_view kind : graph_kinds()) {
    for_each_case(40, [&](Random& random) {
      check_relaxation(WeightedModel::random(random, SmallGraph::random(random, kind), 2), tally);
    });
  }
  for (const char* name : {"definition", "union", "alias", "fixed", "merged arcs", "split edge",
                           "subtour", "edge end", "dual ascent", "directed cut", "first vertex",
                           "strong cut", "directed cycle", "zero-half"}) {
    CHECK_MESSAGE(tally[name] > 0, std::string(name));
  }
}

TEST_CASE("relaxation: no cycle violates a blossom, a comb or a domino-parity cut") {
  Tally tally;
  for (const std::string_view kind : {"cycle", "circuit", "subcircuit"}) {
    for_each_case(40, [&](Random& random) {
      check_relaxation(WeightedModel::random(random, SmallGraph::roomy_cycle(random, kind), 0),
                       tally);
    });
  }
  CHECK(tally["blossom"] > 0);
  CHECK(tally["comb"] > 0);
  CHECK(tally["domino parity"] > 0);
}

}  // namespace
}  // namespace gsolve::test
