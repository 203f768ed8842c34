// `--generate` and `:generate`, as a user runs them.

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <set>

#include "gsolve/gsolve.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;

const std::string kMasyu = "gsolve masyu -D 'rows=6; cols=6;' --generate pearl=0";

std::vector<nlohmann::json> objects_in(const std::string& text) {
  std::vector<nlohmann::json> objects;
  for (const std::string& line : lines_of(text)) objects.push_back(nlohmann::json::parse(line));
  return objects;
}

Finished generate(const std::string& model, const std::string& flags) {
  const Scratch scratch;
  scratch.write("m.mdl", model);
  return shell("gsolve m.mdl " + flags, scratch.path());
}

TEST_CASE("generate: what is printed is data for a unique puzzle") {
  const std::pair<const char*, const char*> kinds[] = {
      {"masyu", "pearl=0"},    {"slitherlink", "clue=-1"},      {"shingoki", "pearl=0,length=0"},
      {"tapa", "clue=-1"},     {"yin_yang", "stone=0"},         {"nurikabe", "clue=0"},
      {"fillomino", "clue=0"}, {"yajilin", "arrow=0,count=-1"}, {"hashi", "clue=0"}};
  for (const auto& [model, blanks] : kinds) {
    const Finished run = shell(cat("gsolve ", model, " -D 'rows=5; cols=5;' --generate ", blanks,
                                   " | gsolve ", model, " - --unique"));
    CHECK_MESSAGE(run.out.ends_with("% unique\n==========\n"), model, ": ", run.err);
  }
}

TEST_CASE("generate: a seed gives one puzzle, and -n takes the seeds in turn") {
  const std::string first = shell(kMasyu + " -r 7").out;
  const std::string second = shell(kMasyu + " -r 8").out;
  CHECK(first == shell(kMasyu + " -r 7").out);
  CHECK(lines_of(first).size() > 6);
  CHECK(first.substr(first.find('\n')) != second.substr(second.find('\n')));
  CHECK(shell(kMasyu + " -r 7 -n 2").out == first + "----------\n" + second + "----------\n");
}

TEST_CASE("generate: a board with few puzzles gives each once") {
  const Finished run = shell("gsolve masyu -D 'rows=3; cols=3;' --generate pearl=0 -n 1000 --json");
  std::vector<nlohmann::json> objects = objects_in(run.out);
  objects.pop_back();
  std::set<std::string> boards;
  for (const auto& object : objects) {
    CHECK(object["minimal"] == true);
    CHECK(boards.insert(object["values"].dump()).second);
  }
  CHECK(boards.size() > 1);
  CHECK(run.err == "% more seeds gave only the same puzzles again\n");
}

TEST_CASE("generate: a puzzle comes as JSON, as a link and as a picture with no solution") {
  const auto objects = objects_in(shell(kMasyu + " --json --url").out);
  REQUIRE(objects.size() == 2);
  CHECK(objects[0]["values"]["rows"] == 6);
  CHECK(objects[0]["solution"].contains("right"));
  CHECK(objects[0]["minimal"] == true);
  CHECK(objects[1]["status"] == "SATISFIED");
  const std::string link = objects[0]["url"];
  CHECK(shell(kMasyu + " --url").out == link + "\n");
  CHECK(shell(cat("gsolve --unique '", link, "'")).out.ends_with("% unique\n==========\n"));

  Model model;
  const std::vector<Puzzle> puzzles = model.generate(
      {.blanks = {{"pearl", "0"}}}, {model_file("masyu"), data_text("rows = 6; cols = 6;")});
  const auto count = [&](Picture::Mark::Kind kind) {
    return std::ranges::count(puzzles.at(0).picture.marks, kind, &Picture::Mark::kind);
  };
  using enum Picture::Mark::Kind;
  CHECK(count(WhiteCircle) + count(BlackCircle) == objects[0]["clues"]);
  CHECK(count(Line) == 0);
  const Scratch scratch;
  shell(kMasyu + " -n 2 --svg p.svg", scratch.path());
  CHECK(read_file(scratch.path() / "p-1.svg") == to_svg(puzzles[0].picture));
  CHECK(read_file(scratch.path() / "p-2.svg") != to_svg(puzzles[0].picture));
}

TEST_CASE("generate: a board whose answer may run along its edge is drawn with no frame") {
  const Scratch scratch;
  shell("gsolve slitherlink -D 'rows=3; cols=3;' --generate clue=-1 --svg p.svg", scratch.path());
  const std::string svg = read_file(scratch.path() / "p.svg");
  CHECK(svg.c_str() == Contains("<circle"));
  CHECK(svg.find("<path") == std::string::npos);
}

TEST_CASE("generate: the loop covers the board") {
  for (int seed = 0; seed < 5; ++seed) {
    const auto solution = objects_in(shell(cat(kMasyu, " --json -r ", seed)).out).at(0)["solution"];
    int links = 0;
    for (const auto& rows : solution) {
      for (const auto& row : rows) links += static_cast<int>(std::count(row.begin(), row.end(), 1));
    }
    CHECK(links >= 24);
  }
}

TEST_CASE("generate: no clue shows a number that the rules ignore") {
  const std::string command =
      "gsolve yajilin -D 'rows=5; cols=5;' --generate arrow=0,count=-1 -n 8 --json";
  std::set<int> arrows;
  for (nlohmann::json& object : objects_in(shell(command).out)) {
    for (const auto& row : object["values"]["arrow"]) arrows.insert(row.begin(), row.end());
  }
  CHECK((arrows == std::set{0, 1, 2, 3, 4}));
}

TEST_CASE("generate: clues may be a list, Booleans or an enum's members") {
  const std::string enums = R"(enum Mark = {none, low, high};
    param mark[1..4] :: Mark; var x[1..4] :: 0..1;
    foreach (i in 1..4, mark[i] != none) x[i] #= cond(mark[i] == low, 0, 1); end
    sum(x) #= 1;)";
  CHECK(generate(enums, "--generate mark=none | gsolve m.mdl - --count").out.starts_with("1\n"));
  const std::string flags = R"(param is_on[1..5] :: bool; var x[1..5] :: bool; sum(x) #= 2;
    foreach (i in 1..5, is_on[i]) x[i]; end)";
  CHECK(generate(flags, "--generate is_on=false").out.starts_with("% 2 clues; easy"));
}

TEST_CASE("generate: an array over some cells is a board with gaps") {
  const Scratch scratch;
  scratch.write("m.mdl", R"(let cells = [(r, c) : r in 0..2, c in -r..r];
    param hint[cells] :: 0..2; var x[cells] :: 1..2;
    foreach (p in cells, hint[p] > 0) x[p] #= hint[p]; end
    foreach ((r, c) in cells, r == 2, c < 2) x[r, c] #= x[r, c + 1]; end)");
  for (uint32_t seed = 0; seed < 5; ++seed) {
    const Puzzle puzzle = Model()
                              .generate({.blanks = {{"hint", "0"}},
                                         .symmetry = Symmetry::Mirror,
                                         .strategy = {.seed = seed}},
                                        {model_file(scratch.path() / "m.mdl")})
                              .at(0);
    REQUIRE(std::pair(puzzle.picture.rows, puzzle.picture.columns) == std::pair(3, 5));
    std::vector<std::string> drawn(3, ".....");
    for (const Picture::Mark& mark : puzzle.picture.marks)
      drawn[mark.cell.row][mark.cell.column] = mark.kind == Picture::Mark::Kind::Shade ? '#' : 'n';
    CHECK(drawn[0] + drawn[1] == "##n###nnn#");
    CHECK(std::set<std::string>{"..n..", ".n.n.", "n...n"}.contains(drawn[2]));
  }
  CHECK(shell("gsolve m.mdl --generate hint=0 --symmetry half-turn", scratch.path()).err.c_str() ==
        Contains("the board lacks that symmetry"));
}

TEST_CASE("generate: cells may come in any order") {
  const std::string model = R"(let cells = [(r, c) : c in 1..2, r in 1..2];
    param a[cells] :: 0..2; param b[reverse(cells)] :: 0..2 = [0, 0, 0, 0]; var x[cells] :: 1..2;
    foreach (p in cells, a[p] > 0) x[p] #= a[p]; end x[2, 1] #< x[1, 2];)";
  CHECK(generate(model, "--generate a=0 | gsolve m.mdl - --count").out.starts_with("1\n"));
  CHECK(generate(model, "--generate a=0,b=0 | gsolve m.mdl - --count").out.starts_with("1\n"));
}

TEST_CASE("generate: negative clues are found in a wide type") {
  const std::string model = R"(param a[1..2] :: -2000..2000; var x[1..2] :: -5..-1;
    foreach (i in 1..2, a[i] != 0) x[i] #= a[i]; end)";
  CHECK(generate(model, "--generate a=0").out.starts_with("% 2 clues"));
}

TEST_CASE("generate: a draft's filler beside a blank is no clue") {
  const std::string command = " --generate arrow=0,count=-1 --url";
  const std::string link =
      lines_of(shell("gsolve yajilin -D 'rows=5; cols=5;'" + command).out).at(0);
  const Finished run = shell(cat("gsolve '", link, "'", command, " --json"));
  CHECK(objects_in(run.out).at(0)["url"] == link);
  CHECK(run.err.find("does without") == std::string::npos);
}

TEST_CASE("generate: a puzzle for a link is unique under the site's rules") {
  for (const char* data : {"rows=4; cols=4;", "rows=4; cols=4; may_touch=false;"}) {
    const auto puzzle =
        objects_in(shell(cat("gsolve hashi -D '", data, "' --generate clue=0 --url --json")).out)
            .at(0);
    CHECK(puzzle["values"]["may_touch"] == 1);
    const std::string link = puzzle["url"];
    CHECK(shell(cat("gsolve --count '", link, "'")).out.starts_with("1\n"));
  }
}

TEST_CASE("generate: a wrong name is blamed, and not the clues that it leaves with no value") {
  const std::string model = "param n :: int = 2; param b[1..n] :: 0..2; var x :: bool;";
  CHECK(generate(model, "--generate n=0").err.c_str() == Contains("`n` is no array"));
  CHECK(generate(model, "--generate x=0").err.c_str() == Contains("`x` is no parameter"));
}

TEST_CASE("generate: a default of another size is no draft, but such data is an error") {
  const std::string model = R"(param n :: int = 2; param hint[1..n] :: 0..2 = [1, 2];
    var x[1..n] :: 1..2; foreach (i in 1..n, hint[i] > 0) x[i] #= hint[i]; end)";
  CHECK(generate(model, "--generate hint=0").out.ends_with("hint = [1, 2];\n"));
  CHECK(generate(model, "--generate hint=0 -D n=5").out.starts_with("% 5 clues"));
  CHECK(generate(model, "--generate hint=0 -D 'n=5; hint=[1, 2];'").status == 1);
}

TEST_CASE("generate: what a clue changes by way of other names is followed") {
  const std::string model = R"(param hint[1..6] :: 0..3; var x[1..6] :: 1..3;
    let total = 0;
    func given() = [i : i in 1..6, hint[i] > 0];
    let places = given();
    foreach (i in places) total := total + 1; x[i] #= hint[i]; end
    foreach (i in 1..5) x[i] #!= x[i + 1]; end
    show x;)";
  CHECK(generate(model, "--generate hint=0 | gsolve m.mdl - --count").out.starts_with("1\n"));
}

TEST_CASE("generate: what cannot hold clues is refused by name") {
  const std::string model = R"(param n :: int = 2; param wide[1..2] :: int = [0, 0];
    param a[1..2, 1..3] :: 0..2 = [| 0, 0, 0 | 0, 0, 0 |]; param b[1..2] :: 0..2 = [0, 0];
    var free :: bool; var x[1..2] :: 1..2;
    foreach (i in 1..2, b[i] > 0) x[i] #= b[i]; end)";
  const std::pair<const char*, const char*> refusals[] = {
      {"--generate n=0", "m.mdl:1:7: error: `n` is no array"},
      {"--generate x=0", "`x` is no parameter"},
      {"--generate c=0", "the model has no parameter `c`"},
      {"--generate wide=0", "the type of `wide` has no bounds"},
      {"--generate b=7", "the blank `7` is outside the type of `b`"},
      {"--generate", "declare it with `:: clue(0)`"},
      {"--generate b=0 --clues some", "15..20"},
      {"--wish free", "needs `--generate`"},
      {"--generate b=0,b=0", "`b` is named twice"},
      {"--generate b", "as in `b=0`"},
      {"--generate b=0", "`free` keeps two values"},
      {"--generate a=0 --symmetry quarter-turn", "square"},
      {"--generate a=0 --symmetry round", "half-turn"},
      {"--generate a=0 --difficulty evil", "medium"},
      {"--generate a=0 --count", "cannot be used together"},
      {"--symmetry mirror", "needs `--generate`"}};
  for (const auto& [flags, words] : refusals) {
    const Finished run = generate(model, flags);
    INFO(flags);
    CHECK(run.status != 0);
    CHECK(run.out == "");
    CHECK(run.err.c_str() == Contains(words));
  }
}

TEST_CASE("generate: a run that is stopped gives its best puzzle, or none") {
  const std::vector<Input> inputs{model_file("masyu"), data_text("rows = 8; cols = 8;")};
  CancelFlag cancel;
  Model model({.cancel = &cancel});
  const Brief brief{.blanks = {{"pearl", "0"}}};
  CHECK(model.generate(brief, inputs, {.on_progress = [&](auto&) { cancel.raise(); }}).empty());
  cancel.clear();
  const std::vector<Puzzle> best =
      model.generate(brief, inputs, {.on_best = [&](const Puzzle&) { cancel.raise(); }});
  cancel.clear();
  REQUIRE(best.size() == 1);
  CHECK(best[0].was_stopped);
  CHECK(!best[0].is_minimal);
  model.add({model_file("masyu"), data_text(best[0].to_dzn())});
  CHECK(model.ask(Question::Unique).is_unique() == true);

  const Finished late = shell("gsolve nurikabe -D 'rows=60; cols=60;' --generate clue=0 -t 1");
  CHECK(late.status == 0);
  CHECK(late.out == "=====UNKNOWN=====\n");
}

TEST_CASE("generate: in the REPL the puzzle becomes the data, until it is undone") {
  const Scratch scratch;
  scratch.write("typed", R"(param hint[1..4] :: 0..4 = [0, 0, 0, 0];
var x[1..4] :: 1..4;
all_different(x);
foreach (i in 1..4, hint[i] > 0) x[i] #= hint[i]; end
:generate hint=0
:count
:save kept.mdl
:undo
:count
:generate hint=9
:count
)");
  const Finished run = shell("gsolve <typed && gsolve kept.mdl --count", scratch.path());
  CHECK(run.out.c_str() ==
        Contains("% 3 clues; easy: 4 steps, of which the hardest costs 1; seed 0\n1\n"));
  CHECK(run.out.ends_with("24\n24\n1\n==========\n"));
  CHECK(run.err.c_str() == Contains("outside the type"));
}

}  // namespace
}  // namespace gsolve::test
