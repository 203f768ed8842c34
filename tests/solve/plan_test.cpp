#include <doctest/doctest.h>

#include "harness/flattened.hpp"
#include "harness/shell.hpp"
#include "solve/portfolio.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;
using relax::SumKind;

/// The names in the order in which they start. One that stands by is in brackets.
std::string starts(std::vector<solve::Planned> plan) {
  std::ranges::stable_sort(plan, {}, &solve::Planned::delay);
  std::vector<std::string> names;
  names.reserve(plan.size());
  for (const solve::Planned& one : plan)
    names.push_back(std::isinf(one.delay) ? cat("(", one.name, ")") : one.name);
  return join(names, " ");
}

solve::Features tour() {
  return {.minimises = true,
          .nodes = 1'000,
          .has_graph = true,
          .has_local_search = true,
          .has_simplex = true,
          .sums = SumKind::Weighted,
          .has_integers = true,
          .clauses = {}};
}

TEST_CASE("plan: who goes first follows from the features") {
  CHECK(starts(plan({.has_graph = true, .clauses = {}}, solve::Options())) == "sat");
  CHECK(starts(plan({.has_integers = true, .clauses = {}}, solve::Options())) == "sat sat/native");
  CHECK(starts(plan({.has_integers = true, .asks_for_native = true, .clauses = {}},
                    solve::Options())) == "sat/native sat");

  solve::Features features = tour();
  CHECK(starts(plan(features, {})) == "local lp strides");
  features.clauses.arithmetic = 1e3;
  CHECK(starts(plan(features, {})) == "local lp strides strides/native");
  features.clauses.arithmetic = 1e7;
  CHECK(starts(plan(features, {})) == "local/native lp/native strides/native strides");
  features.clauses.counting = 1e7;
  CHECK(starts(plan(features, {})) == "local lp strides");
  features.sums = SumKind::Count;
  features.suits_cores = true;
  CHECK(starts(plan(features, {})) == "strides local lp core");
  solve::Options options;
  options.optimiser = "lp";
  CHECK(starts(plan(features, options)) == "local lp (strides)");
}

TEST_CASE("plan: with no graph, native integers go first where clauses cost more than a dive") {
  solve::Features features;
  features.has_integers = true;
  features.clauses.arithmetic = 5'000;
  CHECK(starts(plan(features, {})) == "sat sat/native");
  features.clauses.arithmetic = 50'000;
  CHECK(starts(plan(features, {})) == "sat/native sat");
  features.clauses.counting = 40'000;
  CHECK(starts(plan(features, {})) == "sat sat/native");
}

TEST_CASE("plan: each has a method that can finish, one for each thread, and distinct names") {
  for (const auto& optimiser : solve::optimisers()) {
    for (const uint32_t threads : {1, 2, 12}) {
      for (int traits = 0; traits < 32; ++traits) {
        solve::Features features = tour();
        features.minimises = (traits & 1) != 0;
        features.has_graph = features.has_local_search = (traits & 2) != 0;
        features.has_simplex = (traits & 4) != 0;
        features.suits_cores = (traits & 8) != 0;
        features.clauses.arithmetic = (traits & 16) != 0 ? 1e7 : 0;
        solve::Options options;
        options.optimiser = optimiser.name;
        options.threads = threads;
        const std::vector<solve::Planned> planned = plan(features, options);
        INFO(starts(planned));
        std::set<std::string> names;
        for (const solve::Planned& one : planned) names.insert(one.name);
        CHECK(names.size() == planned.size());
        CHECK(planned.size() >= threads);
        CHECK(
            std::ranges::any_of(planned, [](const auto& one) { return one.method->is_complete; }));
      }
    }
  }
}

TEST_CASE("plan: a domain that is posted as a constraint costs branch and cut none of its share") {
  const auto share_of_tree = [](const std::string& rule) {
    Flattened flattened(
        cat("var next[1..12] :: 1..12; circuit(next);\nforeach (i in 1..12) ", rule,
            " end\nsolve min(sum([(i * j mod 11) * (next[i] #= j) : i in 1..12, j in 1..12]));"));
    const auto planned = solve::Portfolio(flattened.task({}), {.minimises = true}).make_plan();
    return std::ranges::find(planned, &solve::kLp, &solve::Planned::method)->share;
  };
  CHECK(share_of_tree("next[i] :: [i mod 12 + 1, 3, 5, 9];") == Params().lp_share);
  CHECK(share_of_tree("next[i] #= 3 #=> next[i mod 12 + 1] #!= 5;") == Params().lp_doubtful_share);
}

TEST_CASE("plan: `--plan` prints it and solves nothing, and `-s` has a row for each method") {
  const std::string run = "gsolve tsp models/data/tsp.dzn ";
  const Finished planned = shell(run + "--plan --unique");
  CHECK(planned.status == 0);
  CHECK(planned.out.c_str() == Contains("\nlp         32     0           a weighted sum"));
  CHECK(planned.out.c_str() == Contains("% then, for the optimal solutions:\nsat "));
  CHECK(planned.out.find("----------") == std::string::npos);
  CHECK(shell(run + "--plan --json --optimiser lp").out.c_str() ==
        Contains(R"("name":"strides","optimises":true,"share":1,"delay":null)"));
  const std::string rows = shell(run + "-s").err;
  CHECK(rows.c_str() == Contains("% subsolver strides: effort 0, solutions 0, bounds 0\n"));
  CHECK(rows.c_str() == Contains("% subsolver local: effort "));
  CHECK(rows.find("% subsolver lp: effort 0,") == std::string::npos);
  CHECK(shell("gsolve --plan").status == 2);
  CHECK(shell(run + "--plan --dimacs x").status == 2);
}

}  // namespace

}  // namespace gsolve::test
