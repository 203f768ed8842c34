// The REPL with piped input.

#include <doctest/doctest.h>

#include <algorithm>

#include "gsolve/options.hpp"
#include "harness/shell.hpp"
#include "query/small_model.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

Finished type(const std::string& input, const std::string& flags = "",
              const Scratch& scratch = {}) {
  scratch.write("typed", input);
  return shell("gsolve <typed " + flags, scratch.path());
}

/// A random session, and the model that each of its questions is about.
class RandomSession {
 public:
  explicit RandomSession(Random& random) : random_(random) {
    for (int step = 0; step < 40; ++step) take_step();
  }

  std::string input = SmallModel::kDeclarations;
  std::vector<std::pair<std::string, SmallModel>> questions;
  int failures = 0;

 private:
  void take_step() {
    const size_t choice = random_.below(12);
    if (choice < 3) {
      add_statement();
    } else if (choice < 5 && !earlier_.empty()) {
      input += ":undo\n";
      model_ = earlier_.back();
      earlier_.pop_back();
    } else if (choice < 7) {
      // Most of these fail after they have changed something.
      input += random_.pick({"x #= 0; y #= missing;\n", "var z :: 1..2; b[9];\n", "x #= );\n",
                             "foreach (i in 1..7) #~b[i]; end\n", "solve min(x); x == 1;\n",
                             "hcp(vs, es); assert(false);\n", ":max missing\n"});
      ++failures;
    } else if (choice < 8) {
      const std::string solver = ":set solver " + random_.pick(choices().sat_solvers) + "\n";
      input += random_.pick<std::string>(
          {":set encoder crt\n", ":set encoder lazy\n", solver, solver, ":set threads 2\n"});
    } else if (choice < 9) {
      input += random_.pick({":solve\n", ":next\n", ":min x + y\n"});
      questions.emplace_back("", model_);
    } else {
      questions.emplace_back(random_.pick({"count", "unique", "forced", "explain", "all"}), model_);
      input += cat(":", questions.back().first, "\n");
    }
  }

  void add_statement() {
    earlier_.push_back(model_);
    if (!model_.maximises && random_.one_in(8)) {
      model_.maximises = true;
      input += cat("solve max(", SmallModel::kGoal, ");\n");
      return;
    }
    model_.rules.push_back(random_rule(random_));
    model_.rules.back().line = lines_of(input).size() + 1;
    input += model_.rules.back().text + "\n";
  }

  Random& random_;
  SmallModel model_;
  std::vector<SmallModel> earlier_;
};

TEST_CASE("repl: random sessions agree with brute force and with fresh runs") {
  for_each_case(20, [](Random& random) {
    const RandomSession session(random);
    const Finished run = type(session.input, "--json -i");
    INFO(session.input, run.err);
    const auto is_error = [](const std::string& line) { return line.find("error: ") != line.npos; };
    CHECK(std::ranges::count_if(lines_of(run.err), is_error) == session.failures);
    size_t answered = 0;
    std::vector<std::string> answer;
    for (const std::string& line : lines_of(run.out)) {
      answer.push_back(line);
      if (!line.starts_with(R"({"type":"status")")) continue;
      const auto& [question, model] = session.questions.at(answered++);
      INFO("question ", answered, "\n", join(answer, "\n"));
      if (!question.empty()) CHECK(model.fault(question, answer) == "");
      if (question == "count" || question == "forced") {
        const Scratch scratch;
        scratch.write("m.mdl", model.text());
        CHECK(lines_of(shell("gsolve m.mdl --json --" + question, scratch.path()).out) == answer);
      }
      answer.clear();
    }
    CHECK(answered == session.questions.size());
  });
}

TEST_CASE("repl: a question asked twice gets the same answer") {
  for_each_case(40, [](Random& random) {
    const std::string question = random.pick(
        {":solve\n", ":all\n", ":count\n", ":unique\n", ":forced\n", ":explain\n", ":max x - y\n"});
    const std::string input = cat(SmallModel::random(random, 5).text(), question, question);
    const std::string out = type(input).out;
    INFO(input);
    REQUIRE(!out.empty());
    CHECK(out.substr(0, out.size() / 2) == out.substr(out.size() / 2));
  });
}

TEST_CASE("repl: a failed statement keeps the solution, and the place of :next") {
  const std::string before = "var x :: 1..4;\n:solve\n:next\n:next\n";
  const std::string after = "x\n:next\n:next\n";
  CHECK(type(before + "var y :: 1..2; x #= z;\n" + after).out == type(before + after).out);
}

TEST_CASE("repl: expressions are read in the last solution") {
  CHECK(type("var x :: 1..9;\nx * x #= 49;\n:solve\nx +\n1\n").out == "x = 7;\n----------\n8\n");
  CHECK(type("var x :: 1..9;\n:max x\n2 * x\n").out.c_str() == Contains("==========\n18\n"));
  CHECK(type("var x :: 1..9;\n:max x\nx #< 9;\nx\n").out.c_str() ==
        Contains("a decision variable in 1..9\n"));
}

TEST_CASE("repl: a slip gets a hint on standard error, and the session goes on") {
  const std::pair<const char*, const char*> slips[] = {{":max", "`:max EXPRESSION`"},
                                                       {":s", "could be :solve, :save"},
                                                       {":sovle", ":solve"},
                                                       {"help", "`:help`"},
                                                       {":set threads 0", "`threads` needs"},
                                                       {":set encoder", "needs a value"},
                                                       {":load absent.mdl", "cannot read"},
                                                       {"x #> 1", "`;`"},
                                                       {"x #=", "ends here"}};
  for (const auto& [slip, hint] : slips) {
    const Finished run = type(cat("var x :: 1..3;\n", slip, "\n:count\n"));
    CHECK(run.err.c_str() == Contains(hint));
    CHECK(lines_of(run.out).back() == "3");
    CHECK(run.status == 0);
  }
}

TEST_CASE("repl: a saved model runs without its data, and a file is replaced only on a yes") {
  const Scratch scratch;
  scratch.write("m.mdl", "enum E; param n :: int; param w[E] :: int; var e :: E; w[e] #> n;");
  scratch.write("d.dzn", "E = {p, q, r}; n = 2; w = [1, 5, 7];");
  type("e #!= r;\n:save s.mdl\n", "-i m.mdl d.dzn", scratch);
  CHECK(shell("gsolve -a s.mdl", scratch.path()).out == "e = q;\n----------\n==========\n");
  const std::string saved = read_file(scratch.path() / "s.mdl");
  CHECK(type("let a = 1;\n:save s.mdl\na\n", "", scratch).out == "1\n");
  CHECK(read_file(scratch.path() / "s.mdl") == saved);
  type("let a = 1;\n:save s.mdl\ny\n", "", scratch);
  CHECK(read_file(scratch.path() / "s.mdl") == "let a = 1;\n");
}

TEST_CASE("repl: the advice on a parameter with no value fits its kind and its place") {
  const Scratch scratch;
  scratch.write("m.mdl", "param g[1..2] :: 0..2;");
  const auto advice = [&](const char* typed) { return type(typed, "", scratch).err; };
  CHECK(advice("param n :: int;\n").c_str() == Contains("`param n :: int = 3;`"));
  CHECK(advice("param g[1..2] :: int;\n").c_str() == Contains("`= [...]` before the `;`"));
  CHECK(advice("param g[1..2] :: int;\n").find(":generate") == std::string::npos);
  CHECK(advice(":load m.mdl\n").c_str() == Contains("`:generate g=BLANK m.mdl`"));
  CHECK(type(":load masyu\n", "-D 'rows=3; cols=3;'", scratch).err.c_str() ==
        Contains("`:generate pearl=BLANK masyu`"));
}

TEST_CASE("repl: :reload reads a changed file") {
  const Scratch scratch;
  scratch.write("m.mdl", "var x :: 1..3;");
  // Saving puts the typed constraint in the file, where it outlasts the :undo.
  CHECK(
      type(":load m.mdl\nx #> 1;\n:count\n:save m.mdl\ny\n:reload\n:undo\n:count\n:reset\n:vars\n",
           "", scratch)
          .out == "2\n2\n");
}

}  // namespace
}  // namespace gsolve::test
