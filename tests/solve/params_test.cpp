#include <doctest/doctest.h>

#include "gsolve/options.hpp"
#include "harness/run.hpp"
#include "harness/shell.hpp"
#include "query/small_model.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "weighted/weighted_model.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

TEST_CASE("params: each default is in its range") {
  Params params;
  for (const Tunable& tunable : tunables()) CHECK_NOTHROW(params.set(tunable.name, tunable.usual));
}

TEST_CASE("params: no value changes an answer") {
  for_each_case(150, [](Random& random) {
    Setting setting;
    for (const Tunable& tunable : tunables()) {
      if (!random.one_in(8)) continue;
      const double value = random.one_in(3) ? tunable.most : tunable.least;
      setting.options.params.set(tunable.name, value);
      setting.flags += cat(" --param ", tunable.name, "=", shortest(value));
    }
    SmallModel small = SmallModel::random(random, 4);
    small.maximises = false;
    check_solutions(small.text(), small.solutions(), {setting});
    const WeightedModel model =
        WeightedModel::random(random, SmallGraph::random(random, random.pick(graph_kinds())), 2);
    check_optimum(model.text(), model.optimum(), {setting});
  });
}

TEST_CASE("params: `--param` lists them, sets them, and refuses what is wrong") {
  const Finished listed = shell("gsolve --param lp_share=7.5 --param list");
  CHECK(lines_of(listed.out).size() == tunables().size());
  CHECK(listed.out.c_str() == Contains("\nlp_share=7.5 "));
  const std::string run = "gsolve tsp models/data/tsp.dzn --plan --param ";
  CHECK(shell(run + "lp_share=7.5").out.c_str() == Contains("\nlp         7.5 "));
  const std::pair<const char*, const char*> faults[] = {
      {"lp_shar=1", "did you mean `lp_share`?"},
      {"lp_share=0", "`lp_share` needs a number from 0.001 to 1000, not 0"},
      {"neighbours=2.5", "needs a whole number"},
      {"lp_share", "NAME=NUMBER"},
      {"lp_share=much", "NAME=NUMBER"}};
  for (const auto& [argument, message] : faults) {
    const Finished refused = shell(run + argument);
    CHECK(refused.status == 2);
    CHECK(refused.err.c_str() == Contains(message));
  }
  CHECK(shell("printf ':set param lp_share=3\\n:load tsp models/data/tsp.dzn\\n:plan\\n' | gsolve")
            .out.c_str() == Contains("\nlp         3 "));
}

TEST_CASE("flags: what MiniZinc may pass is accepted") {
  const Scratch scratch;
  scratch.write("m.fzn",
                "var 1..2: x :: output_var :: note(-infinity, [-infinity..infinity, "
                "0..infinity]);\nconstraint int_lt(1, x);\nsolve satisfy;\n");
  CHECK(shell("gsolve m.fzn -p 0 -r -1", scratch.path()).out == "x = 2;\n----------\n");
}

}  // namespace

}  // namespace gsolve::test
