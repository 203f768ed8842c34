#include <doctest/doctest.h>

#include <numeric>

#include "harness/flattened.hpp"
#include "harness/notation.hpp"
#include "local/heuristic.hpp"
#include "solve/relaxation.hpp"
#include "support/text.hpp"
#include "weighted/weighted_model.hpp"

namespace gsolve::test {
namespace {

int64_t total(const Row& weights, const Row& row) {
  return std::inner_product(row.begin(), row.end(), weights.begin(), int64_t{0});
}

struct Score {
  uint64_t proposals = 0;
  uint64_t solvable = 0;
  uint64_t optimal = 0;
};

/// Each proposal must be a solution that beats the last, and cost what the heuristic thinks.
void search(Random& random, std::string_view kind, bool has_knapsack, Score& score) {
  const SmallGraph graph = SmallGraph::random(random, kind);
  Row costs;
  Row loads;
  for (size_t i = 0; i < graph.bits(); ++i) {
    costs.push_back(i < graph.size ? random.between(-30, 5) : random.between(1, 20));
    loads.push_back(has_knapsack ? random.between(1, 9) : 0);
  }
  const int64_t capacity = 7 * static_cast<int64_t>(graph.size);
  const auto sum = [](const Row& weights) {
    return cat("sum([w * b : (w, b) in zip(", list_of(weights), ", bit)])");
  };
  const std::string text =
      cat(graph.text(), sum(loads), " #=< ", capacity, ";\nsolve min(", sum(costs), "); show bit;");
  INFO(text);
  Rows solutions = graph.solutions();
  std::erase_if(solutions, [&](const Row& row) { return total(loads, row) > capacity; });

  Flattened flattened(text);
  solve::Task task = flattened.task({});
  task.presolve();
  if (solutions.empty()) return;
  solve::Relaxation relaxation(task, true);
  const relax::LinearModel& model = *relaxation.model();
  const relax::Graph& searched = model.graphs.at(0);
  if (searched.edges.empty()) return;
  const local::WeightedGraph weighted(model, searched);
  // A row on very few columns is no knapsack.
  if (has_knapsack && !weighted.capacity) return;
  const auto heuristic = searched.shape->local_search(weighted, 1, {});
  std::optional<int64_t> best;
  int64_t to_beat = INT64_MAX;
  for (int turn = 0; turn < 40; ++turn) {
    local::Guide guide{{}, {{random.below(searched.edges.size()), 1.0}}};
    for (uint32_t v = 0; v < searched.size(); ++v)
      guide.vertices.push_back(weighted.is_forced(v) ? 1 : weighted.is_allowed(v) ? 0.5 : 0);
    const auto choice =
        turn % 4 == 3 ? heuristic->follow(guide, to_beat) : heuristic->explore(to_beat, 100);
    if (!choice) continue;
    REQUIRE(weighted.costs.of(*choice) < to_beat);
    REQUIRE(weighted.fits(weighted.loads.of(*choice)));
    relax::Point point = relax::least_point(model);
    local::impose(searched, *choice, point);
    const ir::Valuation valuation =
        relax::decode(model, point, task.facts->domains, *relaxation.definitions());
    // It sees the graph and one knapsack, so only a cycle that is too short for its shape may fail.
    if (!ir::satisfies(valuation, task.problem) && choice->vertices.size() < 3) continue;
    const Row row = flattened.row(valuation);
    REQUIRE(solutions.contains(row));
    if (best)
      REQUIRE(total(costs, row) - *best ==
              (weighted.costs.of(*choice) - to_beat) * model.cost.unit);
    best = total(costs, row);
    to_beat = weighted.costs.of(*choice);
    ++score.proposals;
  }
  ++score.solvable;
  const auto is_better = [&](const Row& row) { return total(costs, row) < *best; };
  if (best && std::ranges::none_of(solutions, is_better)) ++score.optimal;
}

TEST_CASE("local search: proposals are solutions, and mostly reach brute force's optimum") {
  for (const std::string_view kind : {"circuit", "subcircuit", "cycle", "tree", "scc"}) {
    for (const bool has_knapsack : {false, true}) {
      INFO(cat(kind, has_knapsack ? " with a knapsack" : ""));
      Score score;
      for_each_case(40, [&](Random& random) { search(random, kind, has_knapsack, score); });
      CHECK(score.proposals > 0);
      CHECK(2 * score.optimal > score.solvable);
    }
  }
}

}  // namespace

}  // namespace gsolve::test
