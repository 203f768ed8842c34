// Spreadsheets in, and spreadsheets and maps out, through the program.

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>

#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

using doctest::Contains;
using nlohmann::json;
using Files = std::vector<std::pair<std::string, std::string>>;

Finished run_with(const Files& files, const std::string& command) {
  const Scratch scratch;
  for (const auto& [name, text] : files) scratch.write(name, text);
  return shell(command, scratch.path());
}

json first_line(const Finished& run) {
  REQUIRE_MESSAGE(run.status == 0, run.err);
  return json::parse(lines_of(run.out).at(0));
}

/// Three right angles on the globe.
Files octant(const std::string& first = "Pole") {
  return {{"p.csv", cat("name,lat,lon\n", first, ",90,0\nGulf,0,0\nBay of Bengal,0,90\n")}};
}

TEST_CASE("real data: a spreadsheet of places gives their names and the kilometres") {
  const Finished text = run_with(octant(), "gsolve tsp p.csv");
  CHECK(text.out.c_str() == Contains("length = 30022.671;\n% tour: Pole -> "));
  CHECK(text.out.c_str() == Contains("Bay of Bengal"));
  const Finished lines = run_with(octant(), "gsolve tsp p.csv --json");
  CHECK(first_line(lines)["objective"] == 30022.671);
  CHECK(first_line(lines)["values"]["next"][0].is_string());
  CHECK(json::parse(lines_of(lines.out).at(1))["bound"] == 30022.671);
  CHECK(run_with(octant(), "gsolve tsp p.csv >best && gsolve tsp p.csv --start best").out.c_str() ==
        Contains("length = 30022.671;"));
}

TEST_CASE("real data: a map has north up, and legible names") {
  const std::string svg = run_with(octant(), "gsolve tsp p.csv --svg m.svg >log; cat m.svg").out;
  const auto at = [&](const std::string& name, const std::string& axis) {
    const size_t element = svg.rfind("<text", svg.find(">" + name + "<"));
    return std::stod(svg.substr(svg.find(" " + axis + "=\"", element) + axis.size() + 3));
  };
  CHECK(at("Gulf", "font-size") == 11);
  CHECK(at("Pole", "y") < at("Gulf", "y"));
  CHECK(at("Gulf", "x") < at("Bay of Bengal", "x"));
}

TEST_CASE("real data: a name stays text in each output") {
  const std::string name = R"(=A1&"<b>\)";
  const Files files = octant(R"("=A1&""<b>\")");
  CHECK(run_with(files, "gsolve tsp p.csv --csv -").out.c_str() == Contains(R"("'=A1&""<b>\",)"));
  const std::string svg = run_with(files, "gsolve tsp p.csv --svg m.svg >log; cat m.svg").out;
  CHECK(svg.c_str() == Contains("&lt;b&gt;"));
  CHECK(svg.c_str() != Contains("<b>"));
  const json features =
      json::parse(run_with(files, "gsolve tsp p.csv --geojson -").out)["features"];
  REQUIRE(features.size() == 6);
  CHECK(features[0]["properties"]["name"] == name);
  CHECK(features[0]["geometry"]["coordinates"] == json::array({0, 90}));
  CHECK(features[5]["geometry"]["type"] == "LineString");
}

TEST_CASE("real data: the layouts of a spreadsheet") {
  const auto csv = [](const std::string& model) {
    return run_with({{"m.mdl", "enum T = {a, b};" + model}}, "gsolve m.mdl --csv -").out;
  };
  CHECK(csv("var x[T] :: {-0.5}; var y :: 2..2;") == "name,x,y\na,-0.5,2\nb,-0.5,2\n");
  CHECK(csv("var x[1..2, 1..2] :: 7..7;") == "7,7\n7,7\n");
  CHECK(csv("var x[T, 1..1] :: 7..7;") == ",1\na,7\nb,7\n");
  CHECK(csv("var x[T], y[1..1] :: 7..7;") == "name,index1,value\nx,a,7\nx,b,7\ny,1,7\n");
  CHECK(shell("gsolve masyu models/data/masyu.dzn --geojson -").err.c_str() ==
        Contains("needs coordinates"));
}

TEST_CASE("real data: halving the data halves the optimum of each bundled weighted model") {
  const std::string dist =
      "dist = [|0, 3*u, 5*u, 9*u|3*u, 0, 7*u, 4*u|5*u, 7*u, 0, u|9*u, 4*u, u, 0|];";
  const std::string loads = "demand = [0, 3*u, 3*u, u]; capacity = 5*u;";
  const std::string windows =
      "early = [0, 15*u, 0, 0]; late = [99*u, 31*u, 99*u, 7*u]; service = [0, u, u, u];";
  const std::string path = "n = 3; edge = [|1, 2|2, 3|1, 3|];";
  const std::pair<const char*, std::string> cases[] = {
      {"tsp", dist},
      {"sop", dist + "before = [|3, 2|4, 3|];"},
      {"cvrp", dist + loads},
      {"tsptw", dist + windows},
      {"vrptw", dist + loads + windows},
      {"orienteering", dist + "budget = 11*u; score = [u, 3*u, 5*u, 2*u];"},
      {"steiner", path + "weight = [u, 3*u, 5*u]; terminal = [1]; prize = [0, 0, 5*u];"},
      {"module", path + "score = [3*u, -u, 2*u];"},
      {"corridor", "cost = [|u, 3*u, u|u, u, u|]; reserve = [|1, 0, 1|0, 0, 0|];"}};
  for (const auto& each : cases) {
    const auto optimum = [&](const char* unit) {
      const Finished run = run_with({{"d.dzn", cat("u = ", unit, ";", each.second)}},
                                    cat("gsolve --json ", each.first, " d.dzn"));
      CHECK(run.out.c_str() == Contains("OPTIMAL"));
      return first_line(run)["objective"].get<double>();
    };
    INFO(each.first);
    CHECK(optimum("1") > 0);
    CHECK(optimum("0.5") == optimum("1") / 2);
  }
}

TEST_CASE("real data: a tour takes no road that is not there") {
  const auto tour = [](const std::string& last) {
    return run_with({{"d.csv", "inf,1,inf\n1,inf,2.5\n" + last + ",1,inf\n"}},
                    "gsolve tsp dist=d.csv")
        .out;
  };
  CHECK(tour("40").c_str() == Contains("length = 43.5;"));
  CHECK(tour("inf") == "=====UNSATISFIABLE=====\n");
}

TEST_CASE("real data: missing roads leave a tour to the methods for tours") {
  std::string roads = "from,to,dist\n";
  for (int town = 0; town < 40; ++town) {
    for (const int step : {1, 3, 7})
      roads += cat("t", town, ",t", (town + step) % 40, ",", step, ".5\n");
  }
  const Finished run = run_with({{"r.csv", roads}}, "gsolve tsp r.csv -s");
  CHECK(run.out.c_str() == Contains("length = 60;"));
  CHECK(run.err.c_str() == Contains("% clauses: 0\n"));
}

TEST_CASE("contests: standard input as numbers, lines or text, and a bare answer") {
  const auto answer = [](const std::string& declaration, const std::string& value) {
    return run_with({{"m.mdl", cat("param ", declaration, "; output println(", value, "); end")},
                     {"in", "2\n3 1 4\n-5 9\n"}},
                    "gsolve --bare m.mdl a=- <in")
        .out;
  };
  CHECK(answer("a[_] :: int", "a") == "[2, 3, 1, 4, -5, 9]\n");
  CHECK(answer("a[_] :: list of int", "a") == "[[2], [3, 1, 4], [-5, 9]]\n");
  CHECK(answer("a :: string", "sum([to_int(word) : word in split(a)])") == "14\n");
  const Finished none = run_with({{"m.mdl", "false;"}}, "gsolve --bare m.mdl");
  CHECK(none.out.empty());
  CHECK(none.err.c_str() == Contains("there is no solution"));
}

TEST_CASE("questions: a variable that is printed but not shown gets a warning") {
  const auto warning = [](const std::string& model, const std::string& flag) {
    return run_with({{"m.mdl", model}}, "gsolve m.mdl " + flag).err;
  };
  const std::string model = "let x = [new_var(1..2)]; func f = x[1] + 1; output println(f); end ";
  for (const char* flag : {"--unique", "--count", "--forced"}) {
    CHECK(warning(model, flag).c_str() ==
          Contains("m.mdl:1:5: warning: `x` is printed or drawn but not shown"));
    CHECK(warning(model + "show x;", flag).empty());
  }
  CHECK(warning(model, "").empty());
  CHECK(warning("var x, y :: 1..2; let s = x + y; output println(s); end", "--count").empty());
  for (const Path& data : files_in(project_root() / "models/data", ".dzn")) {
    INFO(data);
    const Finished run =
        shell(cat("gsolve --count -n 1 -t 1s ", data.stem().string(), " ", data.string()));
    // Its answer is the road's cells, and it draws one of the circuits through them.
    CHECK((run.err.find("not shown") != std::string::npos) == (data.stem() == "roadrunner"));
  }
}

TEST_CASE("hamilton: one edge is no cycle") {
  CHECK(shell("gsolve hamilton -D 'n = 2; edge = [|1, 2|];'").out == "=====UNSATISFIABLE=====\n");
}

TEST_CASE("REPL: a saved model runs alone, whatever form its data had") {
  const std::string typed =
      "enum T;\nparam w[T] :: float;\nvar t :: T;\nsolve max(w[t]);\n:save s.mdl\n";
  const Files data = {{"a.dzn", "T = anon_enum(2); w = [1.5, 2.5];"},
                      {"b.csv", "T,w\nSt Ives,1.5\nend,2.5\n"}};
  for (const auto& [name, text] : data) {
    const Finished run = run_with({{name, text}, {"typed", cat(":load ", name, "\n", typed)}},
                                  cat("gsolve <typed >log; rm ", name, "; gsolve --json s.mdl"));
    CHECK(first_line(run)["objective"] == 2.5);
  }
}

TEST_CASE("REPL: output that cannot be written ends it with status 3") {
  CHECK(shell("echo '1 + 1' | gsolve >/dev/full").status == 3);
}

TEST_CASE("FlatZinc as JSON") {
  CHECK(shell("gsolve tests/formats/samples/small.fzn.json").out ==
        "x = 7;\nb = false;\n----------\n==========\n");
  CHECK(run_with({{"m.fzn.json", "{\"variables\": {\"x\":\n {\"type\": \"float\"}}}"}},
                 "gsolve m.fzn.json")
            .err.c_str() == Contains("m.fzn.json:2:"));
}

}  // namespace
}  // namespace gsolve::test
