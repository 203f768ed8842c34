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
  check_has(steiner("SECTION Graph\nNodes 2\nEdges 1\nE 1 2 0.5\n"),
            "4:7: error: a weight must be");
  check_has(steiner("SECTION Graph\nNodes 2\nEdges 1\nE 1 3 1\n"), "from 1 to 2, found `3`");
  check_has(steiner("SECTION Graph\nNodes 2\nArcs 1\n"), "a line of the kind `Arcs`");
  check_has(steiner(cat(kEdges, kTerminals, "SECTION MaximumDegrees\n")), "changes the problem");
  check_has(steiner(cat(kEdges, "Root 2\n", kTerminals)), "8:6: error: the root must be one of");
  CHECK(steiner(cat(kEdges, "Root 3\n", kTerminals)) == steiner(cat(kEdges, kTerminals)));
  check_has(steiner("SECTION Graph\nNodes 1000000000\n"), "--max-elements");
}

TEST_CASE("DIMACS graphs") {
  CHECK(dimacs("c a path\nc\np edge 3 2\ne 1 2\n\nc more\ne 2 3") == "[3,[[1,2],[2,3]]]");
  CHECK(dimacs("p tw 3 2\n1 2\n2 3\n", "t.gr") == "[3,[[1,2],[2,3]]]");
  CHECK(dimacs("p col 2 0\n", "t") == "[2,[]]");
  check_has(dimacs("p edge 2 2\ne 1 2\n"), "count each from both ends\n[2,[[1,2]]]");
  check_has(dimacs("p edge 3 3\ne 1 2\n"), "1:10: error: this says 3, but the file lists 1 edge");
  check_has(dimacs("p edge 3 1\ne 1 2\ne 2 3\n"), "3:1: error: this is one more");
  check_has(dimacs("p edge 3 1\ne 1 2 4\n"), "expected `e FROM TO`");
  check_has(dimacs("p sp 3 1\na 1 2 4\n"), "of the kind `sp`");
  check_has(dimacs("p edge 3 1000000000\n"), "--max-elements");
}

}  // namespace
}  // namespace gsolve::test
