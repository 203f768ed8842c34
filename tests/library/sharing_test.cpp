// Copies of a model: snapshots, cubes, and what searches pass to each other.

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "gsolve/gsolve.hpp"
#include "harness/random.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

constexpr size_t kShown = 5;
using Shown = std::array<int64_t, kShown>;

/// Four shown variables, a shown sum, and a hidden variable that must not count.
struct Drawn {
  std::string text;
  /// The least cost of each solution.
  std::map<Shown, int64_t> costs = {};

  int64_t optimum() const {
    return std::ranges::min_element(costs, {}, [](const auto& own) { return own.second; })->second;
  }
};

Drawn draw(Random& random, bool has_objective) {
  using Row = std::array<int64_t, kShown + 1>;
  const auto text_of = [](const Row& row) {
    return cat("(", row[0], ") * a + (", row[1], ") * b + (", row[2], ") * p + (", row[3],
               ") * q + (", row[4], ") * hidden + (", row[kShown], ")");
  };
  std::vector<Row> rows(random.between(2, 4));
  for (Row& row : rows) std::ranges::generate(row, [&] { return random.between(-3, 3); });
  Drawn drawn{
      "var a :: -2..3; var b :: {0, 1, 4, 9}; var p, q :: bool; var hidden :: 0..2;"
      "let total = a + b; show a, b, p, q, total;"};
  for (size_t i = 1; i < rows.size(); ++i) drawn.text += cat(text_of(rows[i]), " #=< 0;");
  const int64_t sign = !has_objective ? 0 : random.one_in(2) ? 1 : -1;
  if (sign != 0) drawn.text += cat("solve ", sign > 0 ? "min(" : "max(", text_of(rows[0]), ");");
  constexpr int64_t kB[] = {0, 1, 4, 9};
  for (int64_t code = 0; code < int64_t{6} * 4 * 2 * 2 * 3; ++code) {
    const Row values{code % 6 - 2, kB[code / 6 % 4], code / 24 % 2, code / 48 % 2, code / 96, 1};
    const auto sum = [&](const Row& row) {
      return std::inner_product(row.begin(), row.end(), values.begin(), int64_t{0});
    };
    if (std::any_of(rows.begin() + 1, rows.end(), [&](const Row& row) { return sum(row) > 0; }))
      continue;
    const Shown shown{values[0], values[1], values[2], values[3], values[0] + values[1]};
    int64_t& cost = drawn.costs.try_emplace(shown, INT64_MAX).first->second;
    cost = std::min(cost, sign * sum(rows[0]));
  }
  return drawn;
}

Model model_of(const std::string& text) {
  Model model;
  model.add(text);
  return model;
}

Model copy_of(const std::string& bytes) {
  Model copy;
  copy.add({{.snapshot = Snapshot::from_bytes(bytes)}});
  return copy;
}

bool holds(const Cube& cube, const Shown& shown) {
  return std::ranges::all_of(cube.sides, [&](const Cube::Side& side) {
    return side.range.lo <= shown.at(side.shown) && shown.at(side.shown) <= side.range.hi;
  });
}

TEST_CASE("sharing: each solution is in one cube, and each cube counts its own") {
  size_t most_cubes = 0;
  size_t split_again = 0;
  for_each_case(150, [&](Random& random) {
    const bool has_objective = random.one_in(3);
    Drawn drawn = draw(random, has_objective);
    INFO(drawn.text);
    const int64_t optimum = drawn.costs.empty() ? 0 : drawn.optimum();
    std::erase_if(drawn.costs, [&](const auto& own) { return own.second > optimum; });
    Model model = model_of(drawn.text);
    Model copy = copy_of(model.snapshot().to_bytes());
    const Cube whole{.cost = has_objective ? std::optional(optimum) : std::nullopt};
    std::vector<Cube> cubes;
    for (const Cube& cube : model.split(whole, random.between(2, 6))) {
      const auto parts = random.one_in(2) ? model.split(cube, 4) : std::vector{cube};
      split_again += parts.size() > 1 ? 1 : 0;
      cubes.insert(cubes.end(), parts.begin(), parts.end());
    }
    most_cubes = std::max(most_cubes, cubes.size());
    for (const auto& own : drawn.costs)
      CHECK(std::ranges::count_if(cubes, [&](const Cube& c) { return holds(c, own.first); }) == 1);
    for (const Cube& cube : cubes) {
      const auto inside = std::ranges::count_if(
          drawn.costs, [&](const auto& own) { return holds(cube, own.first); });
      const Outcome outcome = copy.ask(Question::Count, {.cube = cube});
      CHECK(outcome.count == inside);
      CHECK(outcome.status == (inside > 0 ? Status::AllSolutions : Status::Unsatisfiable));
    }
  });
  CHECK(most_cubes > 10);
  CHECK(split_again > 20);
}

TEST_CASE("sharing: a copy goes on from another's solution, and a third settles on theirs") {
  size_t taken_up = 0;
  for_each_case(150, [&](Random& random) {
    const Drawn drawn = draw(random, true);
    INFO(drawn.text);
    Options options{.most_solutions = 1, .exchange = std::make_shared<Exchange>()};
    const Outcome first = model_of(drawn.text).ask(Question::Solve, options);
    options.most_solutions.reset();
    options.strategy.copy = random.between(1, 10);
    std::vector<int64_t> heard;
    const Outcome second =
        model_of(drawn.text).ask(Question::Solve, options, {[&](const Solution& s) {
                                   heard.push_back(*s.objective);
                                 }});
    const Standing standing = options.exchange->standing();
    const Outcome settled =
        model_of(drawn.text).settle({.standing = standing, .is_exhausted = !standing.best});
    CHECK(settled.status == second.status);
    REQUIRE(second.status == (drawn.costs.empty() ? Status::Unsatisfiable : Status::Optimal));
    if (drawn.costs.empty()) return;
    CHECK(heard[0] == first.objective);
    taken_up += heard.size() > 1 ? 1 : 0;
    CHECK(standing.cost == drawn.optimum());
    CHECK(standing.bound == drawn.optimum());
    CHECK(settled.objective == second.objective);
    CHECK(settled.bound == second.bound);
  });
  CHECK(taken_up > 10);
}

TEST_CASE("sharing: a bound from elsewhere ends a search, and a false one comes to light") {
  const std::string text = "var x[1..6] :: 1..9; all_different(x); solve min(sum(x));";
  const Options options{.strategy = {.optimiser = "linear"},
                        .exchange = std::make_shared<Exchange>()};
  options.exchange->post({.bound = 21});
  int64_t first_bound = 0;
  const Outcome outcome =
      model_of(text).ask(Question::Solve, options, {.on_bound = [&](int64_t bound) {
                           if (first_bound == 0) first_bound = bound;
                         }});
  CHECK(first_bound == 21);
  CHECK(outcome.objective == 21);

  Standing standing = options.exchange->standing();
  standing.bound = 20;
  CHECK(model_of(text).settle({.standing = standing}).status == Status::Satisfied);
  CHECK_THROWS_WITH_AS(model_of(text + "x[1] #= 9;").settle({.standing = standing}),
                       "a solution from another copy does not fit this model", Error);
  standing.bound = 22;
  CHECK_THROWS_WITH_AS(model_of(text).settle({.standing = standing}),
                       "a solution beats a bound that was proved", Error);
}

TEST_CASE("sharing: every other copy adds a method of its own to the plan") {
  Model model;
  model.add({model_file("masyu"), data_text("pearl = [| 0, 0 | 0, 0 |];")});
  const size_t usual = model.plan(Question::Solve).size();
  CHECK(model.plan(Question::Solve, {.copy = 2}).size() == usual);
  CHECK(model.plan(Question::Solve, {.copy = 1}).size() == usual + 1);
  CHECK(model.plan(Question::Solve, {.copy = 1}).back().name !=
        model.plan(Question::Solve, {.copy = 3}).back().name);
}

TEST_CASE("sharing: a snapshot needs none of its files, and can be undone step by step") {
  std::string loaded;
  std::string waiting;
  {
    const Scratch folder;
    const std::string at = folder.path().string() + "/";
    folder.write("main.mdl",
                 "import \"rule.mdl\"; import \"again.mdl\"; param cap[_] :: int;"
                 "var x :: 1..cap[2]; odd(x);");
    folder.write("rule.mdl", "import \"base.mdl\"; pred odd(x) => x mod two #= 1; end");
    folder.write("base.mdl", "let two = 2;");
    std::filesystem::create_symlink("base.mdl", at + "again.mdl");
    folder.write("cap.csv", "title\n3\n9\n");
    Model model = load(at + "main.mdl", {"cap=" + at + "cap.csv,skip=1"});
    model.add("x #> 1;");
    waiting = Model().snapshot({model_text("import \"" + at + "rule.mdl\";")}).to_bytes();
    folder.write("base.mdl", "let two = 3;");
    loaded = model.snapshot().to_bytes();
  }
  Model copy = copy_of(copy_of(loaded).snapshot().to_bytes());
  CHECK(copy.ask(Question::Count).count == 4);
  CHECK(copy.undo() == "x #> 1;");
  CHECK(copy.ask(Question::Count).count == 5);
  CHECK(copy_of(waiting).evaluate(model_text("two")).value().value.integer() == 2);
  for (size_t size = 0; size < loaded.size(); ++size)
    CHECK_THROWS_AS(Snapshot::from_bytes(loaded.substr(0, size)), Error);
}

}  // namespace
}  // namespace gsolve::test
