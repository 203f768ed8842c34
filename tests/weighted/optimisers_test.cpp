// A bound only ever tightens, and the incumbent refuses a solution that beats it. So a search that
// ends at brute force's optimum has reported no bound beyond it.

#include <doctest/doctest.h>

#include <cmath>
#include <numeric>

#include "harness/flattened.hpp"
#include "harness/notation.hpp"
#include "query/solutions.hpp"
#include "support/text.hpp"
#include "weighted/weighted_model.hpp"

namespace gsolve::test {
namespace {

constexpr size_t kMostListed = 150;

Setting counted(std::string flags, Tally& tally, void (*change)(solve::Options&) = nullptr) {
  Setting setting{{}, std::move(flags)};
  setting.options.tally = &tally;
  if (change != nullptr) change(setting.options);
  return setting;
}

// Local search would find these small optima at once, and hide a wrong pruning.
Setting tree_alone(Tally& tally) {
  return counted("with branch and cut alone", tally, [](solve::Options& options) {
    options.params.local_delay = INFINITY;
    options.params.routing_most_stops = 0;
    options.params.delay_factor = 1e9;
  });
}

// With one conflict a turn, the full search soon gives way to the neighbourhoods.
Setting short_turns(Tally& tally) {
  return counted("with short turns", tally, [](solve::Options& options) {
    options.optimiser = "strides";
    options.params.stride_conflicts = 1;
  });
}

Setting all_at_once(Tally& tally) {
  return counted("with no method waiting", tally,
                 [](solve::Options& options) { options.params.delay_factor = 0; });
}

TEST_CASE("weighted: each optimiser finds brute force's optimum") {
  for (const std::string_view kind : graph_kinds()) {
    INFO(kind);
    Tally tally;
    Settings settings = with_each_optimiser({counted("", tally)});
    settings.push_back(all_at_once(tally));
    settings.push_back(
        counted("-p 2", tally, [](solve::Options& options) { options.threads = 2; }));
    for_each_case(12, [&](Random& random) {
      const WeightedModel model =
          WeightedModel::random(random, SmallGraph::random(random, kind), 3);
      check_optimum(model.text(), model.optimum(), settings);
    });
    CHECK(tally["simplex"] > 0);
    CHECK(tally["core"] > 0);
    CHECK((tally["local search"] > 0) == (kind != "scc_d" && kind != "acyclic"));
  }
}

TEST_CASE("weighted: branch and cut alone finds brute force's optimum") {
  Tally tally;
  Setting setting = tree_alone(tally);
  setting.options.optimiser = "lp";
  for (const std::string_view kind : graph_kinds()) {
    for_each_case(80, [&](Random& random) {
      const WeightedModel model =
          WeightedModel::random(random, SmallGraph::random(random, kind), 3);
      setting.options.params.refutations_before_directing = random.pick({0, 1000});
      check_optimum(model.text(), model.optimum(), {setting});
    });
  }
  CHECK(tally["directed restart"] > 0);
  CHECK(tally["Benders cut"] > 0);
  CHECK(tally["detour"] > 0);
  CHECK(tally["local search"] == 0);
}

TEST_CASE("weighted: the SAT search takes what the tree fixes") {
  Tally tally;
  Setting setting = all_at_once(tally);
  setting.options.params.lp_share = setting.options.params.lp_doubtful_share = 1;
  for (const std::string_view kind : graph_kinds()) {
    for_each_case(30, [&](Random& random) {
      const WeightedModel model =
          WeightedModel::random(random, SmallGraph::random(random, kind), 3);
      check_optimum(model.text(), model.optimum(), {setting});
    });
  }
  CHECK(tally["fixing for SAT"] > 0);
}

TEST_CASE("weighted: LNS runs, and leads to brute force's optimum") {
  Tally tally;
  const Setting setting = short_turns(tally);
  for (const std::string_view kind : graph_kinds()) {
    for_each_case(10, [&](Random& random) {
      const WeightedModel model =
          WeightedModel::random(random, SmallGraph::random(random, kind), 1);
      check_optimum(model.text(), model.optimum(), {setting});
    });
  }
  CHECK(tally["LNS"] > 0);
}

TEST_CASE("weighted: LNS finds the variables under shown expressions") {
  Tally tally;
  const Setting setting = short_turns(tally);
  // The greatest weight goes with the least value: 7 * 1 + 6 * 2 + ... + 1 * 7.
  check_optimum(R"(var x[1..7] :: 1..7; all_different(x);
                   let doubled = [2 * v : v in x]; show doubled;
                   solve min(sum([i * x[i] : i in 1..7]));)",
                84, {setting});
  CHECK(tally["LNS"] > 0);
}

TEST_CASE("weighted: a proposal that breaks another rule is repaired") {
  Tally tally;
  const Setting setting = counted("with local search first", tally,
                                  [](solve::Options& options) { options.optimiser = "local"; });
  for (const std::string_view kind : {"circuit", "subcircuit", "tree"}) {
    for_each_case(40, [&](Random& random) {
      const WeightedModel model =
          WeightedModel::random(random, SmallGraph::random(random, kind), 3);
      check_optimum(model.text(), model.optimum(), {setting});
    });
  }
  CHECK(tally["repair"] > 0);
}

TEST_CASE("weighted: weights that differ only in their last digits need few nodes") {
  Tally tally;
  for (const std::string_view kind : {"circuit", "cycle", "tree"}) {
    for_each_case(20, [&](Random& random) {
      const SmallGraph graph = SmallGraph::random(random, kind);
      Row weights;
      for (size_t i = 0; i < graph.bits(); ++i)
        weights.push_back(random.pick<int64_t>({0, 1, 1}) * 10'000'000'000'000'000 +
                          random.between(1, 30));
      std::optional<int64_t> least;
      for (const Row& row : graph.solutions()) {
        const int64_t cost =
            std::inner_product(row.begin(), row.end(), weights.begin(), int64_t{0});
        least = std::min(cost, least.value_or(cost));
      }
      Setting setting = counted("--optimiser lp", tally);
      setting.options.optimiser = "lp";
      check_optimum(cat(graph.text(), "solve min(sum([w * b : (w, b) in zip(", list_of(weights),
                        ", bit)]));"),
                    least, {setting});
    });
  }
  CHECK(tally["iterative refinement"] > 0);

  // Some legs must be dear. Without the last digits, that is all a bound could see.
  Flattened flattened(R"(
    let d[i in 1..24, j in 1..24] = (i * j + 7 * (i + j)) mod 97 + cond(i == 1 or j == 1 or (i + j) mod 3 > 0, 10 ** 15, 0);
    var next[1..24] :: 1..24;
    circuit(next);
    solve min(sum([d[i, next[i]] : i in 1..24]));
  )");
  const solve::Task task = flattened.task({});
  CHECK(query::optimise(task, query::kEverySolution, [](const ir::Valuation&) {}) ==
        Status::Optimal);
  CHECK(task.progress.branches < 500);
}

TEST_CASE("weighted: a knapsack constraint has brute force's solutions") {
  Tally tally;
  for (const std::string_view kind : graph_kinds()) {
    for_each_case(25, [&](Random& random) {
      const WeightedModel model =
          WeightedModel::random(random, SmallGraph::random(random, kind), 4);
      if (model.solutions.size() <= kMostListed)
        check_solutions(model.constraints(), model.solutions,
                        {counted("", tally), tree_alone(tally), all_at_once(tally)});
    });
  }
  CHECK(tally["simplex"] > 0);
  CHECK(tally["local search"] > 0);
}

TEST_CASE("weighted: the optimal solutions, and what they share, are brute force's") {
  Tally tally;
  for (const std::string_view kind : graph_kinds()) {
    for_each_case(20, [&](Random& random) {
      const WeightedModel model =
          WeightedModel::random(random, SmallGraph::random(random, kind), 2);
      const Rows expected = model.optimal_solutions();
      if (expected.size() > kMostListed) return;
      INFO(model.text());
      Flattened flattened(model.text());
      query::Solutions solutions(
          flattened.task((random.one_in(3) ? all_at_once(tally) : tree_alone(tally)).options));
      Rows listed;
      solutions.list(query::kEverySolution, [&](const ir::Valuation& solution) {
        listed.insert(flattened.row(solution));
      });
      CHECK(listed == expected);
      solutions.extend(3);
      CHECK(solutions.sequence().size() == std::min<size_t>(expected.size(), 3));

      const std::optional<query::Backbone> forced = solutions.backbone();
      REQUIRE(forced.has_value() == !expected.empty());
      if (!forced) return;
      for (const ir::Term term : flattened.problem().shown) {
        std::set<int64_t> values;
        solutions.extend(expected.size());
        for (const ir::Valuation& solution : solutions.sequence()) values.insert(solution[term]);
        CHECK(forced->contains(term) == (values.size() == 1));
      }
    });
  }
  CHECK(tally["simplex"] > 0);
}

}  // namespace
}  // namespace gsolve::test
