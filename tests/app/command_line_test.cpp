#include <doctest/doctest.h>

#include <algorithm>

#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

/// Runs the model as m.mdl, next to a data file of each kind that sets `n`.
Finished gsolve(const std::string& model, const std::string& arguments = "") {
  const Scratch scratch;
  scratch.write("m.mdl", model);
  scratch.write("n.dzn", "n = 4;\n");
  scratch.write("n.json", R"({"n": 5})");
  return shell("gsolve m.mdl " + arguments, scratch.path());
}

int64_t count_lines(const std::string& text, const std::string& line) {
  return std::ranges::count(lines_of(text), line);
}

constexpr const char* kEchoN = "param n :: int; var x :: n..n;";
constexpr const char* kThreeSolutions = "var x :: 1..3;";
constexpr const char* kNoSolution = "var x :: 1..3; x #> 3;";
constexpr const char* kBest = "var x :: 1..9; x mod 4 #= 3; solve max(x);";

TEST_CASE("command line: data comes from files and from -D") {
  CHECK(gsolve(kEchoN, "-D 'n=3;'").out == "x = 3;\n----------\n");
  CHECK(gsolve(kEchoN, "n.dzn").out == "x = 4;\n----------\n");
  CHECK(gsolve(kEchoN, "n.json").out == "x = 5;\n----------\n");
  CHECK(gsolve(kEchoN, "- < n.dzn").out == "x = 4;\n----------\n");
}

TEST_CASE("command line: -a and -n set the number of solutions") {
  CHECK(count_lines(gsolve(kThreeSolutions).out, "----------") == 1);
  const std::string two = gsolve(kThreeSolutions, "-n 2").out;
  CHECK(count_lines(two, "----------") == 2);
  CHECK(count_lines(two, "==========") == 0);
  for (const char* flag : {"-a", "-n 9", "-n 0", "-a -p 128"}) {
    const std::string all = gsolve(kThreeSolutions, flag).out;
    CHECK(count_lines(all, "----------") == 3);
    CHECK(all.ends_with("----------\n==========\n"));
  }
}

TEST_CASE("command line: an optimisation ends with its best solution") {
  const std::string best = "x = 7;\n----------\n==========\n";
  CHECK(gsolve(kBest).out == best);
  CHECK(gsolve(kBest, "-a").out.ends_with(best));
  CHECK(gsolve(kBest, "--optimiser restart --int-encoder log --sat cadical").out == best);
}

TEST_CASE("command line: no solution is an answer, not a failure") {
  const Finished run = gsolve(kNoSolution);
  CHECK(run.status == 0);
  CHECK(run.out == "=====UNSATISFIABLE=====\n");
}

TEST_CASE("command line: -t stops a model that would flatten for ever") {
  const Finished run = gsolve(
      "let s = 0; foreach (i in 1..1000000, j in 1..1000000, k in 1..1000000) s := 1 - s; end",
      "-t 50");
  CHECK(run.status == 0);
  CHECK(run.out == "=====UNKNOWN=====\n");
}

TEST_CASE("command line: --json prints one object a line, and the status last") {
  CHECK(gsolve(kBest, "--json").out == R"({"type":"solution","values":{"x":7},"objective":7}
{"type":"status","status":"OPTIMAL","solutions":1,"bound":7,"gap":0}
)");
  CHECK(gsolve("var a[1..2, 0..1] :: bool; all(a); println(1);", "--json").out ==
        R"({"type":"solution","values":{"a":[[1,1],[1,1]]}}
{"type":"status","status":"SATISFIED","solutions":1}
)");
  CHECK(gsolve(kThreeSolutions, "--json -a").out.ends_with("\"ALL_SOLUTIONS\",\"solutions\":3}\n"));
  CHECK(gsolve(kNoSolution, "--json").out.ends_with("\"UNSATISFIABLE\",\"solutions\":0}\n"));
}

TEST_CASE("command line: -s and -v write only to standard error") {
  for (const auto& [flag, text] : {std::pair{"-s", "% solve_ms: "}, {"-v", "% flattened"}}) {
    const Finished run = gsolve(kBest, flag);
    CHECK(run.out == gsolve(kBest).out);
    CHECK(run.err.c_str() == Contains(text));
  }
  CHECK(gsolve(kBest).err == "% optimal: objective 7, bound 7\n");
}

TEST_CASE("command line: one seed gives one output") {
  const char* model = "var next[1..7] :: 1..7; circuit(next);";
  const std::string first = gsolve(model, "-r 7 -n 20").out;
  CHECK(count_lines(first, "----------") == 20);
  CHECK(gsolve(model, "-r 7 -n 20").out == first);
}

TEST_CASE("command line: --help and --version need no model") {
  CHECK(shell("gsolve --help").out.c_str() == Contains("--all-solutions"));
  const Finished version = shell("gsolve --version");
  CHECK(version.status == 0);
  CHECK(version.out.starts_with("gsolve "));
}

TEST_CASE("command line: each kind of fault has its exit status and names its cause") {
  const struct {
    const char* model;
    const char* arguments;
    int status;
    const char* message;
  } cases[] = {
      {"var x :: 1..3;\nx #= y;", "", 1, "m.mdl:2:6: error: "},
      {kEchoN, "", 1, "`n`"},
      {kEchoN, "absent.dzn", 1, "absent.dzn"},
      {kEchoN, "-D 'n=;'", 1, "<command line>:1:3: error: "},
      {kEchoN, "n.dzn n.json", 1, "`n`"},
      {kBest, "--jsno", 2, "did you mean `--json`"},
      {kBest, "-n x", 2, "`-n`"},
      {kBest, "-t soon", 2, "`soon`"},
      {kBest, "--sat none", 2, "cadical"},
      {kBest, "--int-encoder none", 2, "order"},
      {kBest, "--graph-encoder none", 2, "lazy"},
      {"var a[1..100] :: bool;", "--max-elements 10", 3, "--max-elements"},
      {"func f(n) = f(n + 1) + 1; let x = f(0);", "", 3, "--max-recursion"},
  };
  for (const auto& fault : cases) {
    const Finished run = gsolve(fault.model, fault.arguments);
    INFO(cat(fault.model, " ", fault.arguments));
    CHECK(run.status == fault.status);
    CHECK(run.out == "");
    CHECK(run.err.c_str() == Contains(fault.message));
  }
}

}  // namespace
}  // namespace gsolve::test
