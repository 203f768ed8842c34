#include "formats/reading.hpp"
#include "harness/shell.hpp"

namespace gsolve::test {
namespace {

std::string fault_of(const std::string& model) {
  return read_with("var x, y :: bool; var a[1..2, 1..2] :: bool;\n" + model, "d", "", "0");
}

TEST_CASE("habits: another language's way of writing gets ours") {
  const std::tuple<const char*, const char*, const char*> cases[] = {
      {"int: n;", "2:4", "`param n :: int;`"},
      {"var 1..3: z;", "2:5", "`var x :: 1..3;`"},
      {"var int: z;", "2:8", "`var x :: 1..3;`"},
      {"array[1..3] of var 1..3: z;", "2:13", "`var x[1..n] :: 1..9;`"},
      {"include \"globals.mzn\";", "2:9", "need no `include`"},
      {"constraint x;", "2:12", "needs no keyword"},
      {"forall(i in 1..3)(x);", "2:18", "`foreach (i in s) ... end`"},
      {"sum(i in 1..3)(x) #= 1;", "2:15", "`sum([e : i in s])`"},
      {"sum(x : i in 1..3) #= 1;", "2:7", "`sum([e : i in s])`"},
      {"all([x | i in 1..3]);", "2:8", "`[e : i in s,"},
      {"all([x | i in 1..3, j in 1..2]);", "2:19", "`[e : i in s,"},
      {"x -> y;", "2:4", "`#=>`"},
      {"x <- y;", "2:1", "`b #=> a`"},
      {"all_distinct(a);", "2:1", "`all_different(xs)`"},
      {"if true then x; endif", "2:17", "ends with `end`"},
      {"x #= 1.\ny #= 1.\n", "2:7", "ends with `;`"},
      {"any(a).\ny;", "2:7", "ends with `;`"},
      {"x #= 1,\ny #= 1;", "2:7", "ends with `;`"},
      {"solve([$min(x)], a);", "2:8", "`solve min(e);`"},
      {"solve minimize x;", "2:16", "`solve min(e);`"},
      {"while (true)\n x;\nend", "2:13", "until(c)"},
      {"output [\"a\"];", "2:8", "`show x, y;`"},
      {"param end[_] :: int;", "2:7", "`'end'`"},
  };
  for (const auto& [model, place, advice] : cases) {
    check_has(fault_of(model), std::string("<model>:") + place + ": error:");
    check_has(fault_of(model), advice);
  }
}

TEST_CASE("habits: those words are still free as names, and a call may go on after its dot") {
  CHECK(fault_of("let (while, endif, array) = (1, 2, 3); let n = a.\n len;") == "0");
  check_has(fault_of("let n = a.\n len() + ) 2;"), "<model>:3:10: error:");
  check_has(fault_of("let endif = 1;\nendif #= x;\nx #= );"), "<model>:4:6: error:");
}

TEST_CASE("messages: none is about the library's own code") {
  CHECK(fault_of("distinct(a);").find("did you mean") == std::string::npos);
  CHECK(fault_of("let z = power(1, 2);").find("did you mean") == std::string::npos);
  check_has(fault_of("regions(a, a);"), "needs sizes that are known");
  CHECK(fault_of("import room; let z = room_walls(a);") ==
        "<model>:2:22: error: expected a known value, found a decision variable\n"
        "    2 | import room; let z = room_walls(a);\n"
        "      |                      ^~~~~~~~~~~~~\n"
        "note: found while running the library's `room_walls`\n");
}

TEST_CASE("messages: the REPL's advice works in the REPL") {
  const auto typed = [](const std::string& lines) {
    return shell("printf 'var x[1..3] :: 1..3;\\n" + lines + "\\n:count\\n' | gsolve");
  };
  for (const char* lines :
       {"all_different(x)", "circuit(x)", ":solve\\nall_different(x)", ":solve\\ncircuit(x)"}) {
    check_has(typed(lines).err, "nothing was posted");
    CHECK(typed(lines).out.ends_with("27\n"));
  }
  CHECK(typed(":solve\\nx[1] == 1\\nmin(x)").err == "");
  check_has(typed("param n :: int;").err, "`param n :: int = 3;`");
  check_has(typed(":load m.mzn").err, "minizinc --solver gsolve m.mzn");
  check_has(typed("x[1] #= 1.").err, "ends with `;`");
}

}  // namespace
}  // namespace gsolve::test
