// What an editor or a player needs of a model: its spots, its outline and its declared clues.

#include <doctest/doctest.h>

#include <map>

#include "gsolve/gsolve.hpp"
#include "gsolve/outline.hpp"
#include "harness/random.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

Model loaded(const std::string& kind, const std::string& data) {
  Model model;
  model.add({model_file(kind), data_text(data)});
  return model;
}

/// By the place of each wall of a solution's picture.
std::map<std::string, int64_t> walls_of(const Solution& solution) {
  std::map<std::string, int64_t> walls;
  for (const Picture::Mark& mark : solution.picture.value_or(Picture()).marks) {
    if (mark.kind != Picture::Mark::Kind::Wall) continue;
    walls[cat("wall[(", mark.cell.row + 1, ", ", mark.cell.column + 1, "), (", mark.other.row + 1,
              ", ", mark.other.column + 1, ")]")] = mark.is_present;
  }
  return walls;
}

TEST_CASE(
    "playing: marks on walls that are not shown are judged as all the solutions' pictures are") {
  int right = 0;
  int wrong = 0;
  for_each_case(60, [&](Random& random) {
    Model model = loaded("slitherlink", cat("clue = [| ", random.between(-1, 3),
                                            ", -1, -1 | -1, -1, ", random.between(-1, 3), " |];"));
    std::vector<std::map<std::string, int64_t>> left;
    for (const Solution& each : model.ask(Question::All, {.wants_picture = true}).solutions)
      left.push_back(walls_of(each));
    std::vector<Fact> marks;
    for (const Spot& spot : model.spots()) {
      if (!random.one_in(5)) continue;
      const Fact& fact =
          marks.emplace_back(Fact{spot.fact.name, spot.fact.index, Value(random.between(0, 1))});
      std::erase_if(
          left, [&](const auto& walls) { return walls.at(fact.place()) != fact.value.integer(); });
    }
    const Walkthrough walk = model.steps({.known = marks, .is_about_spots = true});
    CHECK((walk.status == Status::Unsatisfiable) == left.empty());
    CHECK((walk.status == Status::AllSolutions) == (left.size() == 1));
    CHECK(model.steps({.most_steps = 0, .known = marks, .is_about_spots = true}).mistakes.size() ==
          walk.mistakes.size());
    for (const Step& step : walk.steps) {
      for (const Fact& fact : step.facts) {
        for (const auto& walls : left) CHECK(walls.at(fact.place()) == fact.value.integer());
      }
    }
    ++(left.empty() ? wrong : right);
  });
  CHECK(right > 5);
  CHECK(wrong > 5);
}

TEST_CASE("playing: a cell has one spot, and progress is drawn over the puzzle") {
  Model model = loaded("yin_yang", "stone = [| 1, 0 |];");
  const std::vector<Spot> spots = model.spots();
  REQUIRE(spots.size() == 1);
  CHECK(spots[0].fact.place() == "black[1, 2]");
  const auto drawn = [&](int64_t value) {
    return to_terminal(
        model.draw_progress({{"black", spots[0].fact.index, Value(value)}}).value_or(Picture()));
  };
  CHECK(drawn(1).c_str() == Contains("○ ●"));
  CHECK(drawn(0).c_str() == Contains("○ ○"));
  CHECK(loaded("fillomino", "clue = [| 2, 0 |];").spots().size() == 1);
}

TEST_CASE(
    "outline: parameters are read though the model fails later, and declared arrays are blank") {
  const auto outline = outline_of(model_file("number_link"), {data_text("clue = [| 1, 0 |];")});
  CHECK(!outline.error);
  CHECK(outline.parameters.at(2).datum.value.to_json() == "[[1,0]]");
  const auto empty = outline_of(model_file("heyawake"), {data_text("rows = 1; cols = 2;")});
  CHECK(empty.parameters.at(2).datum.value.to_json() == "[[1,1]]");
  CHECK(empty.parameters.at(4).datum.value.to_json() == "[[-1,-1]]");
  CHECK(empty.parameters.at(4).blank == -1);
  CHECK(!empty.parameters.at(4).datum.is_given);
}

TEST_CASE("declared clues: a table's empty cells are the blank, and a room in pieces gets a note") {
  const Scratch scratch;
  scratch.write("board.csv", "3,,3\n");
  CHECK(shell("gsolve slitherlink clue=board.csv --url", scratch.path()).out ==
        shell("gsolve slitherlink -D 'clue = [| 3, -1, 3 |]' --url").out);
  CHECK(shell("gsolve norinori -D 'room = [| 1, 2, 1 | 1, 2, 1 |]'").err.c_str() ==
        Contains("room 1 is in several pieces"));
  CHECK(shell("gsolve norinori -D 'room = [| 1, 2, 2 | 1, 2, 2 |]'").err == "");
}

TEST_CASE("explain: a statement in a predicate comes with the calls that led to it") {
  const Scratch scratch;
  scratch.write("m.mdl",
                "var x, y :: 1..3;\npred less(a, b) => a #< b; end\npred both() => less(x, y); "
                "end\nboth();\ny #< x;");
  CHECK(shell("gsolve m.mdl --explain", scratch.path()).out.c_str() ==
        Contains("a #< b;\n    called from line 3: less(x, y)\n    called from line 4: both()\n  "
                 "m.mdl, line 5"));
  CHECK(shell("gsolve m.mdl --explain --json", scratch.path()).out.c_str() ==
        Contains(R"("calls":[{"file":"m.mdl","line":3},{"file":"m.mdl","line":4}])"));
}

}  // namespace
}  // namespace gsolve::test
