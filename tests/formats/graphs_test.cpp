#include "formats/reading.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

constexpr const char* kGraph = "param n, m :: int; param edge[1..m, 1..2] :: 1..n;";
constexpr const char* kEdges = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 3 2 7\nEND\n\n";
constexpr const char* kTerminals = "SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\n\n";

std::string steiner(const std::string& text, const std::string& name = "t.gr") {
  return read_with(cat(kGraph, "param weight[1..m], terminal[_] :: int; param x[_] :: int = [];"),
                   name, text, "(n, edge, weight, terminal, x)");
}

std::string dimacs(const std::string& text, const std::string& name = "t.col") {
  return read_with(kGraph, name, text, "(n, edge)");
}

TEST_CASE("SteinLib and PACE: the graph, its weights and its terminals") {
  CHECK(steiner(
            cat(kEdges, kTerminals, "SECTION Tree Decomposition\ns td 1 3 3\nb 1 1 2\nEND\nEOF")) ==
        "[3,[[1,2],[3,2]],[5,7],[1,3],[]]");
  CHECK(steiner(cat("33d32945 STP File\nSection Comment\nName \"E 1\"\nEnd\n", kEdges, kTerminals,
                    "Section Coordinates\nDD 2 20 0\ndd 1 10 0\nDD 3 30 0\nEnd\n"),
                "t.txt") == "[3,[[1,2],[3,2]],[5,7],[1,3],[10,20,30]]");
}

TEST_CASE("SteinLib and PACE: a fault is named at its place") {
  check_has(steiner(kEdges), "no `TERMINALS` line; is it cut off?");
  check_has(steiner(cat(kEdges, "SECTION Terminals\nTerminals 2\nT 1\n")),
            "9:11: error: this says 2");
  check_has(steiner("SECTION Graph\nNodes 2\nEdges 1\nE 1 2 0.5.1\n"), "4:7: error:");
  check_has(steiner("SECTION Graph\nNodes 2\nEdges 1\nE 1 3 1\n"), "from 1 to 2, found `3`");
  check_has(steiner("SECTION Graph\nNodes 2\nArcs 1\n"), "a line of the kind `Arcs`");
  check_has(steiner(cat(kEdges, kTerminals, "SECTION MaximumDegrees\n")), "changes the problem");
  check_has(steiner(cat(kEdges, "Root 2\n", kTerminals)), "8:6: error: the root must be one of");
  CHECK(steiner(cat(kEdges, "Root 3\n", kTerminals)) == steiner(cat(kEdges, kTerminals)));
  check_has(steiner("SECTION Graph\nNodes 1000000000\n"), "--max-elements");
}

TEST_CASE("SteinLib: remarks, decimals, prizes and the weights of vertices") {
  const auto read = [](const std::string& rest, const std::string& name) {
    return read_with(cat(kGraph, "param ", name, "[_] :: float;"), "t.stp",
                     "# by hand\nSECTION Graph\nNodes 3 # three\nEdges 2\nE 1 2 0.5#half\n"
                     "E 3 2 7\nEND\n" +
                         rest,
                     name);
  };
  CHECK(read(kTerminals, "weight") == "[0.5,7]");
  const std::string prizes = "SECTION Terminals\nTerminals 2\nTP 3 1.25\nTP 1 4\nEND\n";
  CHECK(read(prizes, "prize") == "[4,0,1.25]");
  check_has(read(prizes, "weight"), "`prize`");
  CHECK(read("SECTION Terminals\nTerminals 2\nT 2 -1.5\nT 3 2\nEND\n", "score") == "[0,-1.5,2]");
  const std::string weights = cat(kTerminals, "SECTION NodeWeights\nNW 1\nNW 2.5\n");
  CHECK(read(weights + "NW 0\nEND\n", "vertex_weight") == "[1,2.5,0]");
  check_has(read(weights, "vertex_weight"), "this says 3, but the file has 2 `NW` lines");
}

TEST_CASE("DIMACS graphs: the optional lines") {
  const std::string text =
      "c-----\np edge 3 2\nd 2 L2\nv 0 1\nv 5 1\nv 9 2\nx MINLENGTH 1\nn 2 7.5\ne 1 2 4\ne 2 3 "
      "0.5\n";
  CHECK(dimacs(text) == "[3,[[1,2],[2,3]]]");
  CHECK(read_with(cat(kGraph, "param score[1..n], x[1..n], weight[1..m] :: float;"), "t.col", text,
                  "(score, x, weight)") == "[[1,7.5,1],[0,5,9],[4,0.5]]");
  check_has(dimacs("p edge 2 1\nn 3 1\ne 1 2\n"), "2:3: error:");
}

TEST_CASE("DIMACS graphs") {
  CHECK(dimacs("c a path\nc\np edge 3 2\ne 1 2\n\nc more\ne 2 3") == "[3,[[1,2],[2,3]]]");
  CHECK(dimacs("p tw 3 2\n1 2\n2 3\n", "t.gr") == "[3,[[1,2],[2,3]]]");
  CHECK(dimacs("p col 2 0\n", "t") == "[2,[]]");
  check_has(dimacs("p edge 2 2\ne 1 2\n"), "count each from both ends\n[2,[[1,2]]]");
  check_has(dimacs("p edge 3 3\ne 1 2\n"), "1:10: error: this says 3, but the file lists 1 edge");
  check_has(dimacs("p edge 3 1\ne 1 2\ne 2 3\n"), "3:1: error: this is one more");
  check_has(dimacs("p edge 3 2\ne 1 2\ne 2 3 4\n"), "expected `e FROM TO`");
  check_has(dimacs("p sp 3 1\na 1 2 4\n"), "of the kind `sp`");
  check_has(dimacs("p edge 3 1000000000\n"), "--max-elements");
}

}  // namespace
}  // namespace gsolve::test
