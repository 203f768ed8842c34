// The library, through its public headers alone.

#include <doctest/doctest.h>

#include <algorithm>

#include "gsolve/gsolve.hpp"
#include "harness/shell.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;
using Integers = std::vector<int64_t>;

Model model_of(const std::string& text, Settings settings = {}) {
  Model model(std::move(settings));
  model.add(text);
  return model;
}

TEST_CASE("library: a model comes from files or texts, and grows") {
  const Path models = project_root() / "models";
  Model queens = load(models / "queens.mdl", {models / "data/queens.dzn"});
  CHECK(queens.ask(Question::Count).count == 92);

  Model model;
  model.add({model_text("param n :: int; var x :: 1..n;"), data_text(R"({"n": 9})")});
  model.add("x mod 4 #= 1;");
  CHECK(model.ask(Question::Count).count == 3);
  CHECK(model.undo() == "x mod 4 #= 1;");
  CHECK(model.ask(Question::Count).count == 9);
}

TEST_CASE("library: each question has one outcome") {
  Model model = model_of("var x[1..3] :: 1..3; all_different(x); x[2] #= 3;");
  const Outcome all = model.ask(Question::All);
  CHECK(all.status == Status::AllSolutions);
  REQUIRE(all.solutions.size() == 2);
  CHECK(all.solutions[0]["x"] != all.solutions[1]["x"]);
  CHECK(model.ask(Question::Unique).is_unique() == false);
  CHECK(model.ask(Question::Next).status == Status::AllSolutions);
  CHECK(model.ask(Question::Forced)["x"].to_dzn() == "[_, 3, _]");
  CHECK(!model.ask(Question::Explain).conflict);

  const Outcome best = model.ask(Question::Solve, {.goal = Goal{"10 * x[3]", true}});
  CHECK(best.status == Status::Optimal);
  CHECK(best.objective == 20);
  CHECK(best["x"].integers() == Integers{1, 3, 2});
  CHECK(model.evaluate(model_text("x[1] + x[3]")).value().value.integer() == 3);
}

TEST_CASE("library: a conflict is found whether or not origins were tracked") {
  for (const bool tracks_origins : {true, false}) {
    Model model =
        model_of("var x[1..2] :: 1..2;\nx[1] #= x[2];\nforeach (i in 1..2) x[i] #= i; end",
                 {.tracks_origins = tracks_origins});
    CHECK(model.ask(Question::Solve).status == Status::Unsatisfiable);
    const std::vector<Culprit> conflict = model.ask(Question::Explain).conflict.value();
    REQUIRE(conflict.size() == 3);
    CHECK(conflict[0].line == 2);
    CHECK(conflict[2].statement == "x[i] #= i;");
    CHECK(conflict[2].bindings.at(0).value.integer() == 2);
  }
}

TEST_CASE("library: values keep their indices and names, and outlive the model") {
  const Outcome outcome = model_of(R"(enum Colour = {red, green};
    var paint[0..1, Colour] :: Colour;
    all([paint[i, c] #= cond(i == 0, c, green) : i in 0..1, c in Colour]);
    let wide = 1..10**12; let names = new_map([("a", (1, 2))]);
    show paint, wide, names;)")
                              .ask(Question::Solve);
  const Value& paint = outcome["paint"];
  CHECK(paint.at({0, 1}).text() == "red");
  CHECK(paint.at({1, 1}).integer() == 2);
  CHECK(paint.indices_of(3).at(1).text() == "green");
  CHECK(paint.to_json() == R"([["red","green"],["green","green"]])");
  CHECK(outcome["wide"].intervals()[0] == Interval{1, 1'000'000'000'000});
  CHECK(outcome["names"].to_dzn() == R"([("a", (1, 2))])");
  CHECK_THROWS_WITH_AS(paint.at({2, 1}), "the index 2 is out of range [0..1]", Error);
  CHECK_THROWS_AS(paint.at({0}), Error);
  CHECK_THROWS_AS(paint.integer(), Error);
  CHECK_THROWS_WITH_AS(outcome["pain"], "the model does not show `pain`", Error);
}

TEST_CASE("library: callbacks get each improvement, and what the model prints") {
  std::string printed;
  Model model = model_of("var x :: 0..50; println(7); solve max(x); output print(x); end",
                         {.on_print = [&](std::string_view text) { printed += text; }});
  Integers steps;
  int outcomes = 0;
  const Outcome outcome =
      model.ask(Question::Solve, {.wants_output = true},
                {[&](const Solution& solution) { steps.push_back(solution.objective.value()); },
                 [&](const Outcome& /*outcome*/) { ++outcomes; }});
  CHECK(printed == "7\n");
  CHECK(std::ranges::is_sorted(steps));
  CHECK(steps.back() == 50);
  CHECK(outcomes == 1);
  CHECK(outcome.count == 1);
  CHECK(outcome.solutions.at(0).output == "50");
}

TEST_CASE("library: a fault has its position, and leaves the model as it was") {
  Model model = model_of("var x :: 1..3;");
  try {
    model.add({model_text("x #> 1;\nx #= y;", "more.mdl")});
    FAIL("the unknown name was accepted");
  } catch (const Error& error) {
    CHECK(error.position().value().file == "more.mdl");
    CHECK(error.position().value().line == 2);
    CHECK(error.position().value().column == 6);
    CHECK(error.render().c_str() == Contains("x #= y;"));
  }
  CHECK_THROWS_AS(model.ask(Question::Solve, {.strategy = {.sat_solver = "none"}}), Error);
  CHECK_THROWS_AS(model.ask(Question::Solve, {.strategy = {.threads = 0}}), Error);
  CHECK_THROWS_AS(model.ask(Question::Count, {.goal = Goal{"x"}}), Error);
  const auto refuse = [](const Solution&) { throw std::out_of_range("the caller's own"); };
  CHECK_THROWS_AS(model.ask(Question::All, {}, {refuse}), std::out_of_range);
  CHECK(model.ask(Question::Count).count == 3);
}

TEST_CASE("library: one model's limits do not touch another's") {
  const std::string nested = "let a = [[i, i] : i in 1..9]; let b = [a, a, a]; let c = b == b;";
  Model roomy;
  Model tight({.limits = {.elements = 10}});
  CHECK_NOTHROW(roomy.add(nested));
  CHECK_THROWS_WITH_AS(tight.add(nested), Contains("with its parts"), Error);
  CHECK_NOTHROW(roomy.add("let d = b == b;"));
}

TEST_CASE("library: the data, its picture and its link's model can be read") {
  Model model;
  model.add({model_file("masyu"), data_text("pearl = [| 2, 0, 0 | 0, 0, 0 | 0, 0, 2 |];")});
  const std::vector<Datum> data = model.data();
  REQUIRE(data.size() == 3);
  CHECK((data[0].name == "rows" && data[0].value.integer() == 3 && data[0].allowed.empty()));
  CHECK((data[2].is_given && data[2].allowed == std::vector<Interval>{{0, 2}}));
  model.ask(Question::Solve);
  const Picture unsolved = model.draw_unsolved().value_or(Picture());
  CHECK(unsolved.has(Picture::Mark::Kind::BlackCircle));
  CHECK(!unsolved.has(Picture::Mark::Kind::Line));
  CHECK(model_of_link(model.link()) == "masyu");
}

TEST_CASE("library: each closer bound is reported, and none passes the optimum") {
  Model model = load("tsp", {(project_root() / "models/data/tsp.dzn").string()});
  std::vector<int64_t> bounds;
  const Outcome outcome =
      model.ask(Question::Solve, {}, {.on_bound = [&](int64_t bound) { bounds.push_back(bound); }});
  REQUIRE(!bounds.empty());
  CHECK(std::ranges::adjacent_find(bounds, std::greater_equal()) == bounds.end());
  CHECK(bounds.back() == outcome.objective);
}

TEST_CASE("library: an error lists each of its places") {
  std::vector<Remark> remarks;
  try {
    Model().add("func f(i) = [1][i];\nlet x = f(22);");
  } catch (const Error& error) {
    remarks = error.remarks();
  }
  REQUIRE(remarks.size() == 2);
  CHECK((remarks[0].position.line == 1 && !remarks[0].is_note));
  const Position& call = remarks[1].position;
  CHECK((call.line == 2 && call.column == 9 && call.length == 5 && remarks[1].is_note));
}

}  // namespace
}  // namespace gsolve::test
