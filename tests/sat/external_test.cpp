// --dimacs and --sat-command, with the `cadical` program.

#include <doctest/doctest.h>

#include <iterator>
#include <sstream>

#include "harness/notation.hpp"
#include "harness/shell.hpp"
#include "query/small_model.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

/// The numbers after the first `skipped` words.
Row numbers_in(const std::string& line, int skipped) {
  std::istringstream words(line);
  for (std::string word; skipped > 0; --skipped) words >> word;
  return {std::istream_iterator<int64_t>(words), {}};
}

/// Lists a CNF's solutions as its map reads them, by excluding one after another.
Rows mapped_solutions(const Scratch& scratch, std::string cnf, size_t most) {
  std::vector<std::pair<bool, Row>> map;
  for (const std::string& line : lines_of(cnf)) {
    if (line.starts_with("c bool ") || line.starts_with("c int "))
      map.emplace_back(line[2] == 'i', numbers_in(line, 3));
  }
  Rows rows;
  for (size_t round = 0; round <= most; ++round) {
    scratch.write("step.cnf", cnf);
    // Only the first header is right, since each round adds a clause.
    const Finished run =
        shell(round == 0 ? "cadical -q step.cnf" : "cadical -q -f step.cnf", scratch.path());
    if (run.status == 20) break;
    REQUIRE_MESSAGE(run.status == 10, run.err);
    std::set<int64_t> truths;
    for (const std::string& line : lines_of(run.out)) {
      for (const int64_t literal : numbers_in(line, 1)) truths.insert(literal);
    }
    Row row;
    for (const auto& [is_signed, literals] : map) {
      int64_t& value = row.emplace_back();
      for (size_t i = 0; i < literals.size(); ++i) {
        const bool holds = truths.contains(literals[i]);
        if (holds) value += (is_signed && i + 1 == literals.size() ? -1 : 1) * (int64_t{1} << i);
        cnf += cat(holds ? -literals[i] : literals[i], " ");
      }
    }
    cnf += "0\n";
    rows.insert(row);
  }
  return rows;
}

void check_export(const std::string& model, const Rows& expected, const std::string& flags) {
  const Scratch scratch;
  scratch.write("m.mdl", model);
  INFO("% flags: ", flags, "\n", model);
  REQUIRE(shell("gsolve m.mdl --dimacs m.cnf " + flags, scratch.path()).err == "");
  CHECK(mapped_solutions(scratch, read_file(scratch.path() / "m.cnf"), expected.size()) ==
        expected);
}

TEST_CASE("dimacs: the formula and its map give exactly the model's solutions") {
  check_export("var x :: {-5, -1, 6}; var free :: bool;",
               {{-5, 0}, {-5, 1}, {-1, 0}, {-1, 1}, {6, 0}, {6, 1}}, "");
  for_each_case(50, [](Random& random) {
    SmallModel model = SmallModel::random(random, 4);
    model.maximises = false;
    while (model.solutions().size() > 16) model.rules.push_back(random_rule(random));
    const std::string graph = random.pick({"auto", "distance", "crt", "lfsr"});
    const std::string integers = random.pick({"auto", "order", "direct", "log"});
    check_export(model.text(), model.solutions(),
                 cat("--graph-encoder ", graph, " --int-encoder ", integers));
  });
}

TEST_CASE("sat command: cadical answers each question") {
  for_each_case(24, [](Random& random) {
    SmallModel model = SmallModel::random(random, 6);
    while (model.solutions().size() > 16) model.rules.push_back(random_rule(random));
    const std::string question = random.pick({"count", "unique", "forced", "explain"});
    const Scratch scratch;
    scratch.write("m.mdl", model.text());
    const Finished run =
        shell("gsolve m.mdl --json --sat-command 'cadical -q' --" + question, scratch.path());
    INFO(question, "\n", model.text(), run.out, run.err);
    CHECK(model.fault(question, lines_of(run.out)) == "");
  });
}

constexpr const char* kModel = "var x, y :: 1..9; x * y #= 35; x #< y;";

TEST_CASE("sat command: a solver that misbehaves gets a clear error") {
  const std::pair<const char*, const char*> scripts[] = {
      {"./no-such-solver", "was not found"},
      {"kill -KILL $$", "died of signal 9"},
      {"echo hello", "printed no `s SATISFIABLE`"},
      {"echo s MAYBE", "answered `MAYBE`"},
      {"echo s UNSATISFIABLE; exit 1", "ended with status 1"},
      {"echo s SATISFIABLE; echo v 1 two 0", "`two` in a `v` line"},
      {"echo s SATISFIABLE; echo v 99999999 0", "no literal of the formula"},
      {"echo s SATISFIABLE; echo v 0", "do not satisfy the formula"},
      {"echo s SATISFIABLE; echo s UNSATISFIABLE", "more than one `s` line"},
  };
  for (const auto& [script, complaint] : scripts) {
    const Scratch scratch;
    scratch.write("m.mdl", "var b[1..4] :: bool; sum(b) #= 2;");
    scratch.write("solver.sh", script);
    const Finished run =
        shell("TMPDIR=. gsolve m.mdl --sat-command 'sh solver.sh'", scratch.path());
    CHECK(run.status == 3);
    CHECK(run.out == "");
    CHECK(run.err.c_str() == Contains(complaint));
    CHECK(files_in(scratch.path(), ".cnf").empty());
  }
}

TEST_CASE("sat command: a time limit stops the solver and removes its file") {
  const Scratch scratch;
  scratch.write("m.mdl", kModel);
  CHECK(shell("TMPDIR=. gsolve m.mdl -t 200 --sat-command 'sleep 600; cadical'", scratch.path())
            .out == "=====UNKNOWN=====\n");
  CHECK(files_in(scratch.path(), ".cnf").empty());
}

TEST_CASE("sat command: no file name passes through a shell") {
  const Scratch scratch;
  const std::string name = "a b;$(touch ran)`touch ran`\"";
  std::filesystem::create_directory(scratch.path() / name);
  scratch.write(name + ".mdl", kModel);
  for (const char* command : {"cadical", "cadical {} -q"}) {
    CHECK(shell(cat("TMPDIR='", name, "' gsolve '", name, ".mdl' --sat-command '", command, "'"),
                scratch.path())
              .out == "x = 5;\ny = 7;\n----------\n");
  }
  CHECK(shell(cat("gsolve '", name, ".mdl' --dimacs '", name, ".cnf'"), scratch.path()).status ==
        0);
  CHECK(exists(scratch.path() / (name + ".cnf")));
  CHECK(!exists(scratch.path() / "ran"));
}

}  // namespace
}  // namespace gsolve::test
