#include <doctest/doctest.h>

#include "harness/notation.hpp"
#include "harness/shell.hpp"
#include "query/small_model.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

std::string ask(const std::string& model, const std::string& flags) {
  const Scratch scratch;
  scratch.write("m.mdl", model);
  return shell("gsolve m.mdl 2>&1 " + flags, scratch.path()).out;
}

TEST_CASE("questions: each answer matches brute force") {
  Settings settings = graph_settings();
  for (const Setting& setting : portfolio_settings()) settings.push_back(setting);
  for (const Setting& setting : integer_settings()) settings.push_back(setting);
  for (const std::string question : {"count", "unique", "forced", "explain"}) {
    for_each_case(question == "explain" ? 150 : 60, [&](Random& random) {
      const SmallModel model = SmallModel::random(random, question == "explain" ? 9 : 5);
      const std::string flags = cat("--json --", question, " ", random.pick(settings).flags);
      const std::string answer = ask(model.text(), flags);
      INFO("% flags: ", flags, "\n", model.text(), answer);
      CHECK(model.fault(question, lines_of(answer)) == "");
    });
  }
}

TEST_CASE("portfolio: solutions and optima match brute force") {
  for_each_case(60, [](Random& random) {
    SmallModel model = SmallModel::random(random, 4);
    model.maximises = false;
    check_solutions(model.text(), model.solutions(), portfolio_settings());
    model.maximises = true;
    const Rows best = model.solutions();
    check_optimum(model.text(),
                  best.empty() ? std::nullopt : std::optional(SmallModel::goal(*best.begin())),
                  portfolio_settings());
  });
}

TEST_CASE("questions: the text says where two solutions differ, and what is open") {
  const std::string model = "var a[1..2] :: 1..2; a[1] #= 2;";
  CHECK(ask(model, "--unique").c_str() == Contains("%   a[2] is "));
  CHECK(ask(model, "--unique").c_str() == Contains("% not unique\n"));
  CHECK(ask(model + "a[2] #= 1;", "--unique") == "a = [2, 1];\n----------\n% unique\n==========\n");
  CHECK(ask(model, "--forced") == "a = [2, _];\n----------\n");
  CHECK(ask(model, "--count") == "2\n==========\n");
  CHECK(ask(model, "--count -n 1") == "at least 1\n");
}

TEST_CASE("questions: a conflict names the user's lines, and no library's") {
  const std::string answer =
      ask("import loop;\nvar on[1..2, 1..4] :: bool;\nlet ring = grid_loop(on);\n"
          "foreach (p in [(1, 1), (2, 4)])\n    on[p];\nend\n#~on[1, 2];\n",
          "--explain");
  CHECK(answer ==
        "These 3 constraints conflict:\n"
        "  m.mdl, line 3: let ring = grid_loop(on);\n"
        "  m.mdl, line 5, p = (1, 1): on[p];\n"
        "  m.mdl, line 7: #~on[1, 2];\n"
        "=====UNSATISFIABLE=====\n");
}

TEST_CASE("questions: a conflict may be one statement that is false at once") {
  CHECK(ask("var x :: 1..3;\nx #> 1;\n1 #= 2;", "--explain").c_str() ==
        Contains("cannot hold:\n  m.mdl, line 3:"));
  CHECK(ask("var x :: 1..3;\nvar y :: 1..0;", "--explain").c_str() ==
        Contains("cannot hold:\n  m.mdl, line 2:"));
}

}  // namespace
}  // namespace gsolve::test
