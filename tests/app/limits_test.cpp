#include <doctest/doctest.h>

#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

/// Runs a command beside `m.mdl` under a 2 GB cap. A run that would never end dies of a signal.
Finished capped(const std::string& model, const std::string& command) {
  const Scratch scratch;
  scratch.write("m.mdl", model);
  return shell("ulimit -v 2000000; ulimit -t 30; " + command, scratch.path());
}

void check_refusal(const std::string& model, const std::string& command, int status,
                   const std::string& message) {
  const Finished finished = capped(model, command);
  INFO(model.substr(0, 200), "\n", command, "\n", finished.err);
  CHECK(finished.status == status);
  CHECK(finished.err.find(message) != std::string::npos);
}

TEST_CASE("limits: what is too big is refused, with the flag that allows it") {
  const std::pair<std::string, const char*> cases[] = {
      {"var x[1..100000, 1..100000] :: bool;", "--max-elements"},
      {"let a[i in 1..100000, j in 1..100000] = 0;", "--max-elements"},
      {"let a = sum(1..10**12);", "--max-elements"},
      {"let a = [i : i in 1..10**12];", "--max-elements"},
      {"let s = \"ab\"; foreach (i in 1..99) s := s ++ s; end", "--max-elements"},
      {"let a = " + std::string(100'000, '('), "--max-nesting"},
      {"func f(n) = f(n + 1); let a = f(1);", "--max-recursion"},
      {"let m = new_map(); m.put(1, m); println(m);", "--max-recursion"},
  };
  for (const auto& [model, flag] : cases) check_refusal(model, "gsolve m.mdl", 3, flag);
  check_refusal("var x[1..2000] :: bool;", "gsolve --max-nodes 1000 m.mdl", 3, "--max-nodes");
  check_refusal("var x[1..30] :: 1..30; all_different(x);", "gsolve --max-clauses 100 m.mdl", 3,
                "--max-clauses");
  check_refusal("", "yes | gsolve --max-file-mb 1 m.mdl -", 3, "--max-file-mb");
  check_refusal("", "yes '[' | head -n 9999 | (echo 'a ='; cat) | gsolve m.mdl -", 3,
                "--max-nesting");
  check_refusal("param a[_] :: int;", "gsolve --max-elements 2 m.mdl -D 'a = [1, 2, 1 + 2]'", 3,
                "--max-elements");
}

TEST_CASE("limits: a global constraint that cannot fit is refused before it is built") {
  for (const char* global : {"all_different(x)", "circuit(x)", "subcircuit(x)", "inverse(x, x)",
                             "disjunctive(x, x)", "global_cardinality(x, 1..n, x)"}) {
    const std::string model = cat("param n :: int; var x[1..n] :: 1..n;\n", global, ";");
    check_refusal(model, "gsolve m.mdl -D n=5000", 3, "m.mdl:2:1: error: `");
    check_refusal(model, "gsolve m.mdl -D n=5000", 3, "nodes, which passes the limit");
    check_refusal(model, "gsolve m.mdl -D n=5000 --max-nodes 99000000", 3,
                  "MB, and there are only");
  }
}

TEST_CASE("limits: a value whose shared parts stand for 2^60 elements is refused") {
  const std::string doubled = R"(let a = []; let b = []; let t = (1, 1, 1); var x :: bool;
    foreach (i in 1..60) a := [a, a]; b := [b, b]; t := (t, t); end )";
  for (const char* use :
       {"println(a);", "show a;", "let c = a == b;", "let c = flatten(a);", "let c = sum(a);",
        "a #= b;", "let c = t + t;", "let c = cond(x, a, b);", "let c = {a, b};",
        "let c = new_map([(t, 1)]);", "let c = new_map().get(t, 0);"}) {
    check_refusal(doubled + use, "gsolve --max-elements 1000 m.mdl", 3, "--max-elements");
  }
  check_refusal("let a = array2d(1..10**15, 1..0, []); show a;", "gsolve --json m.mdl", 3,
                "--max-elements");
}

TEST_CASE("limits: running out of memory or stack is reported") {
  check_refusal("let a = [to_list(1..9000000) : i in 1..1000];", "ulimit -v 600000; gsolve m.mdl",
                3, "m.mdl:1:1: error: out of memory");
  check_refusal("func f(n) = f(n + 1); let a = f(1);",
                "ulimit -v 250000; gsolve --max-recursion 1000000000 m.mdl", 3, "error: ");
}

TEST_CASE("limits: what is not a model or data is named") {
  check_refusal("", "gsolve m.mdl /dev/zero", 1, "is a binary file");
  check_refusal("", "gsolve m.mdl .", 1, "is a directory");
  check_refusal("", "echo 'n = 1;' > d.dzn; gsolve d.dzn m.mdl", 1,
                "the order is `gsolve m.mdl d.dzn`");
  check_refusal("import \"n.mdl\";", "echo 'import \"m.mdl\";' > n.mdl; gsolve m.mdl", 1,
                "import cycle");
}

TEST_CASE("limits: -t and Ctrl-C stop reading and flattening") {
  for (const char* command :
       {"gsolve -t 50 m.mdl", "timeout --preserve-status -s INT 0.5 gsolve m.mdl",
        "mkfifo never; gsolve -t 50 m.mdl never",
        "yes 'a = 1;' | head -n 1000000 > d.dzn; gsolve -t 20 m.mdl d.dzn"}) {
    const Finished finished = capped("foreach (i in 1..10**18) end", command);
    CHECK(finished.status == 0);
    CHECK(finished.out == "=====UNKNOWN=====\n");
  }
}

TEST_CASE("limits: a closed pipe ends the run quietly") {
  const Finished finished =
      capped("var x[1..40] :: bool;", "(gsolve -a m.mdl; echo $? >&2) | head -n 1");
  CHECK(finished.err == "0\n");
}

TEST_CASE("limits: a full disk is an error, and leaves the old file whole") {
  const std::string model = cat(read_file(project_root() / "models/masyu.mdl"),
                                "\nlet padding = \"", std::string(2000, '.'), "\";\n");
  const std::string run =
      cat("gsolve m.mdl '", (project_root() / "models/data/masyu.dzn").string(), "'");
  for (const char* ending : {" > /dev/full", " --svg /dev/full", " --dimacs /dev/full"}) {
    check_refusal(model, run + ending, 3, "No space left");
  }
  for (const std::string& command :
       {run + " --svg old", run + " --dimacs old", "printf ':save old\\ny\\n' | " + run + " -i"}) {
    const Finished finished = capped(
        model, cat("echo good > old; (ulimit -f 1; ", command, " > /dev/null); cat old; ls"));
    INFO(command, "\n", finished.err);
    CHECK(finished.err.find("cannot write `old`") != std::string::npos);
    CHECK(finished.out == "good\nm.mdl\nold\n");
  }
}

}  // namespace
}  // namespace gsolve::test
