// `scripts/test-links` checks the same codecs against the site's own code.

#include "formats/link/kinds.hpp"
#include "formats/reading.hpp"
#include "harness/shell.hpp"

namespace gsolve::test {
namespace {

constexpr const char* kSite = "https://puzz.link/p?";

/// The link must come back as it went in.
std::string read(const std::string& puzzle, const std::string& expression) try {
  Model model = load(kSite + puzzle);
  CHECK(model.link() == kSite + puzzle);
  return model.evaluate(model_text(expression)).value_or(Reading()).value.to_json();
} catch (const Error& error) {
  return error.render();
}

TEST_CASE("links: each codec, both ways") {
  CHECK(read("masyu/2/2/b9", "pearl") == "[[1,0],[2,1]]");
  CHECK(read("simpleloop/3/2/hg", "blocked") == "[[1,0,0],[0,1,1]]");
  CHECK(read("nurikabe/6/3/g.-11u", "clue[1, ..3]") == "[0,-1,17]");
  CHECK(read("slither/4/2/36.cg", "clue") == "[[3,1,-1,-2],[2,-1,-1,-1]]");
  CHECK(read("yajilin/3/2/41a2.610b", "(arrow, count)") ==
        "[[[2,0,3],[1,0,0]],[[1,0,-1],[16,0,0]]]");
  CHECK(read("tapa/3/2/a9.9blcs0", "clue") == "[[13,9,1111],[111,9999,0]]");
  CHECK(read("hitori/2/2/1.@-10", "number") == "[[1,-1],[-2,36]]");
  CHECK(load(cat(kSite, "hitori/2/2/1.%-10")).link() == cat(kSite, "hitori/2/2/1.@-10"));
  CHECK(read("heyawake/3/2/a0g2", "(room, clue)") == "[[[1,1,2],[1,1,2]],[[-1,-1,2],[-1,-1,-1]]]");
  CHECK(read("lits/2/2/g0", "(room, wall)") == "[[[1,1],[1,1]],[[1,0],[0,0]]]");
  CHECK(read("tentaisho/2/2/af", "(dot, black)") == "[[[1,0],[1,0]],[[0,0],[1,0]]]");
}

TEST_CASE("links: each bundled sample of a kind that the site has keeps its solution") {
  for (const formats::Kind& kind : formats::kinds()) {
    INFO(kind.model);
    Model sample = load(kind.model, {project_root() / "models/data" / (kind.model + ".dzn")});
    const Outcome original = sample.ask(Question::Solve);
    const Outcome again = load(sample.link()).ask(Question::Unique);
    CHECK(again.is_unique() == true);
    CHECK((again.solutions.at(0).values[0].value == original.solutions.at(0).values[0].value));
  }
}

TEST_CASE("links: the forms in which people pass them on") {
  for (const char* link :
       {"http://pzv.jp/p.html?mashu/2/2/b9/", "puzz.link/p?pearl_edit/2/2/b9&from=x",
        "HTTPS://example.org/p?m+masyu/2/2/b9#top", "https://puzz.link/p?masyu/2/2/b9)."})
    CHECK(load(link).link() == cat(kSite, "masyu/2/2/b9"));
  CHECK(load(cat(kSite, "yajirin/b/1/1/a")).link() == cat(kSite, "yajilin/1/1/a"));
  CHECK(read_with("param pearl[_, _] :: int;", "saved.txt", cat(kSite, "masyu/2/2/b9\n"),
                  "pearl") == "[[1,0],[2,1]]");
}

TEST_CASE("links: the forms that the site has now") {
  CHECK(load(cat(kSite, "masyu/3/3")).link() == cat(kSite, "masyu/3/3/000"));
  CHECK(load(cat(kSite, "type=editor&masyu/2/2/b9")).link() == cat(kSite, "masyu/2/2/b9"));
  CHECK(load("pzplus.example/p?masyu/2/2/b9").link() == cat(kSite, "masyu/2/2/b9"));
  CHECK(load(cat(kSite, "heyawacky/3/2/a0g2")).link() == cat(kSite, "heyawake/3/2/a0g2"));
  CHECK(read("sudoku/6/6/zv", "(box, box_rows)") == "[3,2]");
  CHECK(read("fillomino/2/2/jg0", "wall") == "[[1,0],[0,0]]");
}

TEST_CASE("links: what cannot be read is refused by name") {
  const std::pair<const char*, const char*> cases[] = {
      {"masyu/f/2/2/b9", "1:27: error: the flag `f` changes the rules"},
      {"nurikabe/v:/2/2/j", "the flag `v:`"},
      {"yajilin/ob/2/2/d", "the flag `ob`"},
      {"herugolf/2/2/j", "no model for the kind of puzzle `herugolf`"},
      {"masyu/3/3/00", "cut off"},
      {"nurikabe/2/2/i-1", "cut off"},
      {"masyu/3", "cut off"},
      {"masyu/2/2/b900", "more than a board of 2 by 2 holds"},
      {"masyu/2/2/bz", "unexpected `z`"},
      {"masyu/99999999/99999999/0", "from 1 to 500, not `99999999`"},
      {"masyu/0/3/0", "from 1 to 500, not `0`"},
      {"nurikabe/2/2/0i", "0 is no clue"},
      {"sudoku/7/7/zzo", "7 by 7"},
      {"tentaisho/2/2/0e", "two dots lie on one cell"},
  };
  for (const auto& [puzzle, message] : cases) check_has(read(puzzle, "0"), message);
}

TEST_CASE("links: the command line and the REPL, from any folder") {
  const Scratch folder;
  folder.write("board.csv", "2,,\n,,\n,,2\n");
  const auto run = [&](const std::string& command) { return shell(command, folder.path()); };
  const std::string link = cat(kSite, "masyu/3/3/i02");
  CHECK(run("gsolve masyu pearl=board.csv,blank=0 --url").out == link + "\n");
  CHECK(run(cat("gsolve --count '", link, "'")).out == "1\n==========\n");
  CHECK(run(cat("printf ':load ", link, "\\n:reload\\n:url\\n' | gsolve")).out == link + "\n");
  CHECK(run("printf ':load masyu pearl=board.csv,blank=0\\n:reload\\n:count\\n' | gsolve").out ==
        "1\n");
  check_has(run(cat("gsolve nurikabe '", kSite, "cave/2/2/j'")).err, "the link is for `cave`");
  check_has(run("gsolve queens --url").err, "no kind of puzzle for the model `queens`");
  check_has(run("gsolve tsp https://example.org/a.tsp").err, "opens no connection");
  check_has(run("gsolve masyo").err, "did you mean the bundled model `masyu`?");
  check_has(run("gsolve queens n=8").err, "a value goes after `-D`");
  check_has(run("gsolve tapa -D 'clue = [|77|]' --url").err, "cannot hold `clue[1, 1]`");
  folder.write("queens", "println(\"mine\");");
  check_has(run("gsolve queens").out, "mine");
}

}  // namespace
}  // namespace gsolve::test
