#include <doctest/doctest.h>

#include "gsolve/outcome.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

// The objective is from 1010 to 1100 whatever the search does, and 1010 is hard to rule out.
const std::string kModel = R"(var seat[1..21, 1..20], spare :: bool;
all([spare #\/ any([seat[i, j] : j in 1..20]) : i in 1..21]);
all([#~seat[i, j] #\/ #~seat[k, j] : j in 1..20, i in 1..21, k in 1..i - 1]);
show spare;
solve min(1010 + 90 * spare);
)";

Finished gsolve(const std::string& command, const std::string& model = kModel) {
  const Scratch scratch;
  scratch.write("m.mdl", model);
  return shell(command, scratch.path());
}

TEST_CASE("gap: it is measured from the value nearer to 0") {
  CHECK(gap_between(110, 100) == 10);
  CHECK(gap_between(100, 110) == 10);
  CHECK(gap_between(-110, -100) == 10);
  CHECK(gap_between(0, 0) == 0);
  CHECK(!gap_between(5, 0));
  CHECK(!gap_between(INT64_MAX, INT64_MIN));
}

TEST_CASE("gap: --gap ends the search, and each output shows the bound") {
  CHECK(lines_of(gsolve("gsolve --json --gap 9 m.mdl").out).back() ==
        R"({"type":"status","status":"SATISFIED","solutions":1,"bound":1010,"gap":8.91})");
  const Finished text = gsolve("gsolve --gap 8.95% -s -v m.mdl");
  CHECK(text.out == "spare = 1;\n----------\n");
  CHECK(text.err.c_str() == Contains("% not proved optimal: best 1100, bound 1010, gap 8.91%\n"));
  CHECK(text.err.c_str() == Contains(", best 1100, bound 1010, gap 8.91%\n"));
  CHECK(text.err.c_str() == Contains("% objective: 1100\n% bound: 1010\n% gap_percent: 8.91\n"));
  CHECK(gsolve("printf ':set gap 9\\n:solve\\n' | gsolve -i m.mdl").out.c_str() ==
        Contains("----------\n% not proved optimal: best 1100, bound 1010, gap 8.91%\n"));
}

TEST_CASE("gap: a smaller one goes on to the proof") {
  const std::string small = "var x :: 1010..1100; x mod 50 #= 0; solve min(x);";
  CHECK(gsolve("gsolve --gap 0.01 m.mdl", small).out == "x = 1050;\n----------\n==========\n");
  CHECK(gsolve("gsolve --gap 0 m.mdl", small).err == "% optimal: objective 1050, bound 1050\n");
}

TEST_CASE("gap: a wrong use is named") {
  for (const char* flags : {"--gap=-1", "--gap nan", "--gap 1.2.3", "--gap ''", "--gap 1 --count",
                            "--gap 1 --unique"}) {
    const Finished finished = gsolve(cat("gsolve m.mdl ", flags));
    CHECK(finished.status == 2);
    CHECK(finished.err.c_str() == Contains("--gap"));
  }
  CHECK(gsolve("gsolve --gap 1 m.mdl", "var x :: 1..2;").err.c_str() == Contains("no objective"));
}

}  // namespace
}  // namespace gsolve::test
