#include "formats/reading.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

const std::string kAll =
    "param n, vehicles, capacity :: int = 0;"
    "param demand[_], early[_], late[_], service[_] :: int = [];"
    "param dist[_, _], before[_, _], fixed[_, _] :: int = [||];";

std::string sample(const std::string& name) {
  return read_file(project_root() / "tests/formats/samples" / name);
}

std::string changed(std::string text, const std::string& from, const std::string& to) {
  for (size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

TEST_CASE("routing files: each gives its values, whatever its name and line ends") {
  const std::tuple<const char*, const char*, const char*> cases[] = {
      {"vans.vrp", "(vehicles, capacity, dist, demand, early, late, service)",
       "[2,9,[[0,5,8],[5,0,5],[8,5,0]],[0,5,6],[0,5,10],[90,20,30],[0,2,2]]"},
      {"order.sop", "(dist, before)",
       "[[[0,1,2,99],[0,0,0,3],[0,4,0,5],[0,0,0,0]],[[3,2],[2,4],[3,4]]]"},
      {"solomon.txt", "(vehicles, capacity, dist, demand, early, late, service)",
       "[2,30,[[0,22,50],[22,0,28],[50,28,0]],[0,10,25],[0,30,0],[990,200,500],[0,40,40]]"},
      {"windows.tw", "(dist, early, late)", "[[[0,4,6],[5,0,2],[6,3,0]],[0,2,4],[50,9,20]]"},
  };
  for (const auto& [name, expression, values] : cases) {
    check_has(read_with(kAll, name, sample(name), expression), values);
    const std::string from_windows = "\xEF\xBB\xBF" + changed(sample(name), "\n", " \r\n");
    check_has(read_with(kAll, "<stdin>", from_windows, expression), values);
  }
}

TEST_CASE("routing files: a fault is named at its place") {
  const std::tuple<const char*, const char*, const char*, const char*> cases[] = {
      {"vans.vrp", "3 6\n", "3 -6\n", "14:3: error:"},
      {"vans.vrp", "3 6\n", "2 6\n", "node 2 is listed twice"},
      {"vans.vrp", "CAPACITY : 9", "", "has no `CAPACITY`"},
      {"vans.vrp", "VEHICLES", "DISTANCE", "4:1: error: `DISTANCE` changes the problem"},
      {"vans.vrp", "\n1 0\n", "\n1 4\n", "node 1 is the depot, so its demand must be 0"},
      {"order.sop", " 4  0", "-4  0", "only -1 marks a precedence"},
      {"solomon.txt", "    2       3", "    3       3", "12:5: error: expected customer 2"},
      {"solomon.txt", "50          4", "50", "12:"},
      {"windows.tw", "4 20", "4", "is it cut off?"},
      {"windows.tw", "5 7 2", "5 7 2.5", "3:5: error:"},
  };
  for (const auto& [name, from, to, message] : cases)
    check_has(read_with(kAll, name, changed(sample(name), from, to), "n"), message);
}

TEST_CASE("routing files: a rule that the model ignores gets a warning") {
  check_has(read_with("param n :: int;", "vans.vrp", sample("vans.vrp"), "n"), "`demand`");
}

TEST_CASE("routing files: other data may change the number of vehicles") {
  for (const char* name : {"vans.vrp", "solomon.txt"}) {
    const std::string file = cat(" tests/formats/samples/", name);
    const std::string fleet = " -D 'vehicles = 1;'";
    check_has(shell("gsolve cvrp" + file).out, "% route 2:");
    for (const std::string& data : {file + fleet, fleet + file})
      CHECK(shell("gsolve cvrp" + data).out == "=====UNSATISFIABLE=====\n");
  }
}

TEST_CASE("tsp takes TSPLIB's fixed edges, and prints its tour in order") {
  const Scratch scratch;
  const std::string square =
      "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\n";
  scratch.write("free.tsp", square);
  scratch.write("fixed.tsp", square + "FIXED_EDGES_SECTION\n1 3\n-1\n");
  check_has(shell("gsolve tsp free.tsp", scratch.path()).out, "length = 14;");
  const std::string printed = shell("gsolve tsp fixed.tsp", scratch.path()).out;
  check_has(printed, "length = 16;");
  CHECK((printed.find("% tour: 1 2 4 3 1\n") != std::string::npos ||
         printed.find("% tour: 1 3 4 2 1\n") != std::string::npos));
}

}  // namespace
}  // namespace gsolve::test
