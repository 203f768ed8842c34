// A bound only ever tightens, and the incumbent refuses a solution that beats it. So a search that
// ends at brute force's optimum has reported no bound beyond it.

#include <doctest/doctest.h>

#include <cmath>

#include "harness/flattened.hpp"
#include "search/inquiry.hpp"
#include "support/text.hpp"
#include "weighted/weighted_model.hpp"

namespace gsolve::test {
namespace {

constexpr size_t kMostListed = 150;

Setting counted(std::string flags, Tally& tally, void (*change)(search::Options&) = nullptr) {
  Setting setting{{}, std::move(flags)};
  setting.options.encoding.tally = &tally;
  if (change != nullptr) change(setting.options);
  return setting;
}

// Local search would find these small optima at once, and hide a wrong pruning.
Setting tree_alone(Tally& tally) {
  return counted("with branch and cut alone", tally, [](search::Options& options) {
    options.encoding.thresholds.local_search_delay = INFINITY;
    options.encoding.thresholds.team_delay = 1e9;
  });
}

Setting all_at_once(Tally& tally) {
  return counted("with no method waiting", tally,
                 [](search::Options& options) { options.encoding.thresholds.team_delay = 0; });
}

TEST_CASE("weighted: each optimiser finds brute force's optimum") {
  for (const std::string_view kind : graph_kinds()) {
    INFO(kind);
    Tally tally;
    Settings settings = with_each_optimiser({counted("", tally)});
    settings.push_back(all_at_once(tally));
    settings.push_back(
        counted("-p 2", tally, [](search::Options& options) { options.threads = 2; }));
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
      setting.options.encoding.thresholds.refutations_before_directing = random.pick({0, 1000});
      check_optimum(model.text(), model.optimum(), {setting});
    });
  }
  CHECK(tally["directed restart"] > 0);
  CHECK(tally["no-good"] > 0);
  CHECK(tally["local search"] == 0);
}

TEST_CASE("weighted: the tree and the SAT search share what they fix") {
  Tally tally;
  Setting setting = all_at_once(tally);
  setting.options.encoding.thresholds.most_promise = 1;
  for (const std::string_view kind : graph_kinds()) {
    for_each_case(30, [&](Random& random) {
      const WeightedModel model =
          WeightedModel::random(random, SmallGraph::random(random, kind), 3);
      check_optimum(model.text(), model.optimum(), {setting});
    });
  }
  CHECK(tally["fixing for SAT"] > 0);
  CHECK(tally["fixing from SAT"] > 0);
}

TEST_CASE("weighted: a budget has brute force's solutions") {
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
      search::Inquiry inquiry(
          flattened.task((random.one_in(3) ? all_at_once(tally) : tree_alone(tally)).options));
      Rows listed;
      inquiry.list(search::kEverySolution,
                   [&](const ir::Valuation& solution) { listed.insert(flattened.row(solution)); });
      CHECK(listed == expected);
      inquiry.extend(3);
      CHECK(inquiry.sequence().size() == std::min<size_t>(expected.size(), 3));

      const std::optional<search::ForcedValues> forced = inquiry.forced();
      REQUIRE(forced.has_value() == !expected.empty());
      if (!forced) return;
      for (const ir::Term term : flattened.problem().shown) {
        std::set<int64_t> values;
        inquiry.extend(expected.size());
        for (const ir::Valuation& solution : inquiry.sequence()) values.insert(solution[term]);
        CHECK(forced->contains(term) == (values.size() == 1));
      }
    });
  }
  CHECK(tally["simplex"] > 0);
}

}  // namespace
}  // namespace gsolve::test
