// Hints, steps and grades, and changes to clues, as a user asks for them.

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

const std::string kChain = R"(param first[1..1] :: 1..3 = [1];
var x[1..3] :: 1..3;

% The first is given.
x[1] #= first[1];

% Each is one more than the last.
foreach (i in 2..3)
    x[i] #= x[i - 1] + 1;
end
)";

/// With the chain as `m.mdl`, and the text as `typed`.
Finished run(const std::string& command, const std::string& typed = "") {
  const Scratch scratch;
  scratch.write("m.mdl", kChain);
  scratch.write("typed", typed);
  return shell(command, scratch.path());
}

TEST_CASE("steps: each names its rule, its place in the model, and what it builds on") {
  const std::string first = "x[1] is 1, by the rule \"The first is given\" (line 5).\n";
  CHECK(run("gsolve m.mdl --hint").out == first);
  const std::vector<std::string> lines = lines_of(run("gsolve m.mdl --steps").out);
  REQUIRE(lines.size() == 4);
  CHECK(lines[1] ==
        "2. x[2] is 2, by the rule \"Each is one more than the last\" (line 9: i = 2), given that "
        "x[1] is 1.");
  CHECK(run("gsolve m.mdl --grade").out == lines[3] + "\n");
  CHECK(lines[3] == "% easy: its steps are 3 easy; the hardest costs 1");
  const auto step = nlohmann::json::parse(lines_of(run("gsolve m.mdl --steps --json").out).at(2));
  CHECK(step["facts"].dump() == R"([{"index":[3],"name":"x","value":3}])");
  CHECK(step["constraints"][0]["bindings"]["i"] == 3);
}

TEST_CASE("steps: progress is built on, and a mistake in it is pointed out") {
  CHECK(run("gsolve m.mdl --hint --start typed", "x = [1, 2, _];").out.starts_with("x[3] is 3"));
  CHECK(run("gsolve m.mdl --hint --start typed", "x = [1, 3, _];").out ==
        "This is a mistake, as no solution has it:\n  x[2] = 3\n");
  CHECK(run("gsolve m.mdl --forced >typed; gsolve m.mdl --hint --start typed").out ==
        "% nothing is left to deduce\n");
  CHECK(run("gsolve m.mdl --hint -D 'first = [2];'").out == "=====UNSATISFIABLE=====\n");
}

TEST_CASE("steps: one by connectivity says what would be cut off, and the picture marks it") {
  const std::string model = R"(import picture;
    var on[1..1, 1..3] :: bool;
    on[1, 1] #/\ on[1, 3];
    scc_grid(on);
    draw => draw_grid(1, 3); draw_shades(on); end)";
  const std::string out = run("gsolve - --steps <typed", model).out;
  CHECK(out.c_str() == Contains("Otherwise a part would be cut off, such as that with on[1, "));
  CHECK(out.c_str() == Contains("(█) [█] (█)"));
  CHECK(run("gsolve - --steps --svg p.svg <typed >/dev/null; cat p.svg", model).out !=
        run("gsolve - --forced --svg p.svg <typed >/dev/null; cat p.svg", model).out);
}

TEST_CASE("steps: in the REPL each hint goes on from the last, and `:why` leads to one place") {
  const std::vector<std::string> lines =
      lines_of(run("gsolve -i m.mdl <typed", ":hint\n:hint\n:why x[2]\n:grade\n").out);
  REQUIRE(lines.size() == 5);
  CHECK(lines[1].starts_with("x[2] is 2"));
  CHECK(lines[3].starts_with("2. x[2] is 2"));
  CHECK(run("gsolve -i m.mdl <typed", ":hi\n:h\n").out ==
        lines[0] + "\n" + run("gsolve <typed", ":help\n").out);
  CHECK(run("gsolve -i m.mdl <typed", ":why y[7]\n").err.c_str() == Contains("shows nothing at"));
}

TEST_CASE("repl: a clue is changed in place, and new data takes the place of the old") {
  const std::string typed =
      "first[1] := 2;\n:count\n:undo\n:count\nfirst[1] := 9;\n:count\n"
      ":load new.dzn\n:count\n:save kept.mdl\n";
  const Finished session =
      run("echo 'first = [3];' >new.dzn; gsolve -i m.mdl -D 'first = [1];' <typed; gsolve kept.mdl",
          typed);
  std::vector<std::string> lines = lines_of(session.out);
  std::erase_if(lines, [](const std::string& line) { return line.size() != 1; });
  CHECK(join(lines, " ") == "0 1 1 0");
  CHECK(session.out.ends_with("=====UNSATISFIABLE=====\n"));
  CHECK(session.err.c_str() == Contains("1..3"));
}

TEST_CASE("repl: a table takes the place of one array, and the model's other data stays") {
  const std::string model = "param a[1..2], b[1..2] :: int;";
  const Finished session =
      run("echo '" + model +
              "' >two.mdl; echo 5,6 >b.csv; gsolve -i two.mdl -D 'a = [1, 2]; b = [3, 4];' <typed",
          ":load b=b.csv\na ++ b\nb[1] := 7;\nb\n");
  CHECK(session.out == "[1, 2, 5, 6]\n[7, 6]\n");
}

TEST_CASE("repl: an error speaks of commands, not flags") {
  const std::string err =
      run("gsolve <typed", R"(param a[1..2] :: 0..2 = [1, 1]; var x[1..2] :: 1..2;
foreach (i in 1..2, a[i] > 0) x[i] #= a[i]; end
all_different(x);
:generate a=0
)")
          .err;
  CHECK(err.c_str() == Contains("`:explain`"));
  CHECK(err.find("--") == std::string::npos);
}

}  // namespace
}  // namespace gsolve::test
