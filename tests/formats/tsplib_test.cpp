#include "formats/reading.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

std::string distances(const std::string& text, const std::string& name = "t.tsp") {
  return read_with("param n :: int; param dist[1..n, 1..n] :: int;", name, text, "dist");
}

std::string two_cities(const std::string& metric, const std::string& a, const std::string& b) {
  return cat("TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ", metric, "\nNODE_COORD_SECTION\n1 ", a,
             "\n2 ", b, "\nEOF\n");
}

std::string matrix(const std::string& layout, const std::string& weights, int n = 4) {
  return cat("NAME: m\nDIMENSION: ", n,
             "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ", layout,
             "\nEDGE_WEIGHT_SECTION\n", weights, "\n");
}

TEST_CASE("TSPLIB: each type of distance has its own rounding") {
  const std::tuple<const char*, const char*, const char*, int> cases[] = {
      {"EUC_2D", "0 0", "1.5 2", 3},
      {"EUC_2D", "0 0", "1 2", 2},
      {"EUC_3D", "1 1 1", "3 4 7", 7},
      {"CEIL_2D", "0 0", "1 2", 3},
      {"CEIL_2D", "0 0", "3 4", 5},
      {"MAN_2D", "0 0", "1.3 -2.3", 4},
      {"MAN_3D", "0 0 0", "1 2 -4.4", 7},
      {"MAX_2D", "0 0", "2.5 -1", 3},
      {"MAX_3D", "0 0 0", "1 2 -4.4", 4},
      {"ATT", "0 0", "10 0", 4},
      {"ATT", "0 0", "30 10", 10},
      // 50 minutes along the equator are 92.77 km, and a degree and a half 166.98.
      {"GEO", "0 0", "0 0.50", 93},
      {"GEO", "-1.30 7", "0 7", 167},
      {"XRAY1", "350 0 0", "5 1 2", 1500},
      {"XRAY2", "350 0 0", "5 1 2", 1200},
      {"XRAY2", "0 3 0", "0 0 0", 200},
      {"XRAY2", "0 0 0", "0 0 2.3e0", 200},
  };
  for (const auto& [metric, a, b, d] : cases) {
    INFO(std::string(metric), " ", std::string(b));
    CHECK(distances(two_cities(metric, a, b)) == cat("[[0,", d, "],[", d, ",0]]"));
  }
}

TEST_CASE("TSPLIB: each layout of a matrix") {
  const std::pair<const char*, const char*> cases[] = {
      {"FULL_MATRIX", "99 12 13 14\n12 99 23 24 13 23\n99 34 14 24 34 99"},
      {"UPPER_ROW", "12 13 14 23 24 34"},
      {"LOWER_ROW", "12 13 23 14 24 34"},
      {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
      {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
      {"UPPER_COL", "12 13 23 14 24 34"},
      {"LOWER_COL", "12 13 14 23 24 34.0"},
      {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"},
      {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
  };
  for (const auto& [layout, weights] : cases) {
    CHECK(distances(matrix(layout, weights)) ==
          "[[0,12,13,14],[12,0,23,24],[13,23,0,34],[14,24,34,0]]");
  }
  CHECK(distances(matrix("FULL_MATRIX", "9 1 2 9", 2), "t.atsp") == "[[0,1],[2,0]]");
}

TEST_CASE("TSPLIB: spacing, letter case, line ends and the file's name do not matter") {
  const std::string text =
      "\xEF\xBB\xBFname:a b\r\ncomment : EOF: 3\r\nType : tsp (by me)\r\n dimension\t2\r\n\r\n"
      "edge_weight_type:euc_2d \r\nnode_coord_section:\r\n\t2  3 4\r\n1 0 0";
  for (const char* name : {"t.tsp", "T.TSP", "t.txt", "<stdin>"})
    CHECK(distances(text, name) == "[[0,5],[5,0]]");
  CHECK(distances("n = 1; dist = [|7|];") == "[[7]]");
}

TEST_CASE("TSPLIB: positions are whole, and keep a small area's shape") {
  const auto positions = [](const std::string& a, const std::string& b) {
    return read_with("param x[_], y[_] :: int;", "t.tsp", two_cities("EUC_2D", a, b), "[x, y]");
  };
  CHECK(positions("1 2", "3.0 -4") == "[[1,3],[2,-4]]");
  CHECK(positions("0.4 2", "300.6 4") == "[[0,301],[2,4]]");
  CHECK(positions("16.47 0", "14.05 1") == "[[1647,1405],[0,100]]");
}

TEST_CASE("TSPLIB: OPLib adds scores and a budget") {
  const auto read = [](const std::string& depot) {
    return read_with("param budget :: int; param score[_] :: int;", "t.oplib",
                     "COST_LIMIT : 9\nNODE_SCORE_SECTION\n2 7\n1 0\nDEPOT_SECTION\n" + depot +
                         "\n-1\n" + matrix("UPPER_ROW", "4", 2),
                     "(budget, score)");
  };
  CHECK(read("1") == "[9,[0,7]]");
  check_has(read("2"), "t.oplib:6:1: error: the depot must be node 1");
}

TEST_CASE("TSPLIB: a graph, by edges or by nodes") {
  const auto read = [](const std::string& format, const std::string& edges) {
    return read_with(
        "param n, m :: int; param edge[1..m, 1..2] :: 1..n;", "t.hcp",
        cat("TYPE: HCP\nDIMENSION: 4\nEDGE_DATA_FORMAT: ", format, "\nEDGE_DATA_SECTION\n", edges),
        "(n, edge)");
  };
  CHECK(read("EDGE_LIST", "1 2\n1 3\n2 3\n-1\nEOF") == "[4,[[1,2],[1,3],[2,3]]]");
  CHECK(read("ADJ_LIST", "1 2 3 -1\n2 3 -1\n-1") == "[4,[[1,2],[1,3],[2,3]]]");
  check_has(read("EDGE_LIST", "1 2\n1 3"), "cut off");
  check_has(read("EDGE_LIST", "1 5\n-1"), "5:3: error: expected a node's number from 1 to 4");
}

TEST_CASE("TSPLIB: a fault is named at its place") {
  check_has(distances(matrix("UPPER_ROW", "1 2.5 3", 3)), "6:3: error: `dist[1, 3]` must be an");
  check_has(distances(matrix("UPPER_ROW", "1 2.5 3", 3)), "a `float` takes that");
  check_has(distances(matrix("UPPER_ROW", "1 2", 3)), "has 2 numbers, but 3 nodes need 3");
  check_has(distances(matrix("UPPER_ROW", "1 2 3 4", 3)), "6:7: error:");
  check_has(distances(matrix("UPPER_ROW", "1", 1'000'000'000)), "--max-elements");
  check_has(distances(matrix("DIAGONAL", "1")), "cannot read `DIAGONAL`");
  check_has(distances(matrix("UPPER_ROW", "1\nFIXED_EDGES_SECTION\n1 2", 2)), "cut off");
  check_has(distances("DISTANCE: 3\n" + matrix("UPPER_ROW", "1", 2)), "changes the problem");
  check_has(distances(matrix("UPPER_ROW", "1\nDEPOT_SECTION\n2\n-1", 2)), "must be node 1");
  check_has(distances("TYPE: ATSP\nDIMENSION: 2\nEDGE_DATA_SECTION\n1 2\n-1\n"),
            "3:1: error: `EDGE_DATA_SECTION` changes the problem");
  check_has(distances("EDGE_WEIGHT_SECTION\n9\n" + two_cities("EUC_2D", "0 0", "1 1")),
            "1:1: error: the weights are listed");
  check_has(distances("TYPE: GTSP\n" + matrix("UPPER_ROW", "1", 2)), "of the type `GTSP`");
  check_has(distances("DIMENSON: 2\n"), "did you mean `DIMENSION`?");
  check_has(distances(two_cities("SPECIAL", "0 0", "1 1")), "cannot read `SPECIAL`");
  check_has(distances(two_cities("EUC_2D", "0 0", "1,5 1")), "6:3: error: expected a coordinate");
  check_has(distances(two_cities("EUC_2D", "0 0", "1e300 1")), "too large");
  check_has(distances(""), "has no `DIMENSION`");
}

}  // namespace
}  // namespace gsolve::test
