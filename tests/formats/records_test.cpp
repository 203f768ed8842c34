#include "formats/reading.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

constexpr const char* kGoods =
    "param n :: int; param name[1..n] :: string; param kg[1..n] :: float;";
constexpr const char* kRead = R"([["Tea","Salt, coarse"],[1.5,1200]])";
constexpr const char* kGraph =
    "param n, m :: int; param edge[1..m, 1..2] :: 1..n; param name[1..n] :: string;";

std::string goods(const std::string& text, const std::string& argument = "t.csv") {
  return read_with(kGoods, argument, text, "(name, kg)");
}

std::string distances(const std::string& text, const std::string& type = "float") {
  return read_with(cat("param n :: int; param dist[1..n, 1..n] :: ", type, ";"), "t.csv", text,
                   "dist[1, ..]");
}

TEST_CASE("records: each column fills the parameter of its name") {
  CHECK(goods("name,kg\nTea,1.5\n\"Salt, coarse\",1200\n") == kRead);
  CHECK(goods("KG;Name\r\n1,5;Tea\r\n\r\n1.200;Salt, coarse\r\n;\r\n") == kRead);
  CHECK(goods("\uFEFFItem\tkg\nTea\t1.5\nSalt, coarse\t1,200\n", "t.tsv") == kRead);
  CHECK(goods(",name,kg\n0,Tea,1.5\n1,\"Salt, coarse\",1200.0\n") == kRead);
  CHECK(goods("name,Net weight\nTea,1.5\n\"Salt, coarse\",1200\n", "t.csv,kg=Net weight") == kRead);
  const std::string list = R"([{"name": "Tea", "kg": 1.5}, {"kg": 12e2, "name": "Salt, coarse"}])";
  CHECK(goods(list, "t.json") == kRead);
  CHECK(goods(cat(R"({"goods": )", list, "}"), "t.json") == kRead);
}

TEST_CASE("records: titles and totals are left out with a note") {
  const std::string rows = "name,kg\nTea,1.5\n\"Salt, coarse\",1200\n";
  CHECK(goods("Stock in May,\n,\n" + rows) ==
        cat("skipping line 1, which is a title or a header\n", kRead));
  check_has(goods(rows + "Total,1201.5\n"), cat("the total of the others\n", kRead));
  check_has(goods(rows + "Total,7\n"), "4:1: error: this row is called a total");
  CHECK(goods(rows + "Total,7\n", "t.csv,skip_last=1") == kRead);
  check_has(goods(rows + "Total,7\n", "t.csv,skip_last=0"), "[1.5,1200,7]");
}

TEST_CASE("records: a fault is named at its cell") {
  check_has(goods("name,kg\nTea,1.5\nSalt,\n"), "t.csv:3:6: error: this cell is empty");
  check_has(goods("name,kg\nTea,1.5\nSalt,\n", "t.csv,blank=0"), "[1.5,0]");
  check_has(goods("name,kg\nTea,1,5\n"), "2:1: error: this row has 3 cells, but the header has 2");
  check_has(goods("name,kg\nTea,5 kg\n"), "2:5: error: expected a number, found `5 kg`");
  check_has(goods("name,kg,kg\nTea,1,2\n"), "1:9: error: there are two columns `kg`");
  check_has(goods("name,mass\nTea,1\n"), "`t.csv,kg=HEADING`");
  check_has(goods("name,mass\nTea,1\n", "t.csv,kg=Mas"), "there is no column `Mas`");
  check_has(goods("name,kg\n"), "there are no rows under this header");
  check_has(goods(R"([{"name": "Tea", "kg": 1}, {"name": "Salt"}])", "t.json"),
            "1:28: error: this record has an empty field, or lacks one");
  check_has(goods(R"([{"name": "Tea", "kg": 1}, 7])", "t.json"), "1:28: error: expected an object");
}

TEST_CASE("records: a column can define an enum, or hold its members") {
  CHECK(read_with("enum Item; param kg[Item] :: int;", "t.csv", "name,kg\nTea,1\nSea salt,2\n",
                  "[(i, kg[i]) : i in Item]") == R"([["Tea",1],["Sea salt",2]])");
  CHECK(read_with("enum Zone; param zone[_] :: Zone;", "t.csv", "name,zone\na,N\nb,S\nc,N\n",
                  "[z + 0 : z in zone]") == "[1,2,1]");
}

TEST_CASE("records: coordinates give distances") {
  CHECK(distances("x,y\n0,0\n3,4\n1,1\n") ==
        "`dist` has straight lines, rounded to 5 decimal places\n[0,5,1.41421]");
  check_has(distances("x,y\n0,0\n3,4\n1,1\n", "int"), "as it is no `float`\n[0,5,1]");
  for (const char* header : {"lat,lon", "Latitude,Longitude", "LAT,lng"})
    check_has(distances(cat(header, "\n0,0\n0,1\n90,0\n")), "\n[0,111.195,10007.557]");
  check_has(distances("lat,lon\n0,0\n139.7,35.7\n"), "3:1: error: a latitude is from -90 to 90");
  check_has(distances("north,east\n0,0\n"), "`t.csv,lat=HEADING,lon=HEADING`");
}

TEST_CASE("records: an edge list gives a graph") {
  const auto graph = [](const std::string& text) {
    return read_with(kGraph, "t.csv", text, "(edge, name)");
  };
  constexpr const char* kPath = R"([[[1,2],[3,2]],["Ely","St Ives","Bude"]])";
  CHECK(graph("from,to\nEly,St Ives\nBude,St Ives\n") == kPath);
  CHECK(graph("Target;Source\nSt Ives;Ely\nSt Ives;Bude\n") == kPath);
  CHECK(graph("from,to\n20,0\n0,5\n") == R"([[[3,1],[1,2]],["0","5","20"]])");
  check_has(graph("from,to\nEly,\n"), "2:5: error: this end of an edge is empty");
  check_has(distances("from,to,dist\na,b,2\nb,c,3\n"), "has `dist` inf\n[0,2,\"inf\"]");
  check_has(distances("from,to,dist\na,b,2\na,b,3\n"), "3:5: error: this edge is listed before");
}

TEST_CASE("records: networkx's two forms of a graph") {
  const auto graph = [](const std::string& rest) {
    return read_with(cat(kGraph, "param size[1..n], weight[1..m] :: float;"), "t.json",
                     R"({"directed": false, "graph": {}, "nodes": [{"id": "b", "size": 1},
                         {"id": "a", "size": 2.5}, {"id": 7, "size": 0}], )" +
                         rest + "}",
                     "(name, size, edge, weight)");
  };
  constexpr const char* kPath = R"([["b","a","7"],[1,2.5,0],[[1,2],[2,3]],[4,0.5]])";
  const std::string links =
      R"([{"source": "b", "target": "a", "weight": 4}, {"source": "a", "target": 7, "weight": 0.5}])";
  CHECK(graph(R"("links": )" + links) == kPath);
  CHECK(graph(R"("edges": )" + links) == kPath);
  CHECK(graph(R"("adjacency": [[{"id": "a", "weight": 4}],
      [{"id": "b", "weight": 4}, {"id": 7, "weight": 0.5}], [{"id": "a", "weight": 0.5}]])") ==
        kPath);
  check_has(graph(R"("links": [{"source": "b", "target": "c"}])"), "there is no node `c`");
  check_has(graph(R"("adjacency": [[]])"), "1 list of neighbours for 3 nodes");
}

}  // namespace
}  // namespace gsolve::test
