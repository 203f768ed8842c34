// Ordinary files that are easy to read wrongly. Each gives the right values, or advice that does.

#include "formats/reading.hpp"

namespace gsolve::test {
namespace {

std::string list(const std::string& text, const std::string& options = "") {
  return read_with("param a[_] :: float;", "a=t.csv" + options, text, "a");
}

std::string grid(const std::string& text, const std::string& options = "") {
  return read_with("param a[_, _] :: int;", "a=t.csv" + options, text, "a");
}

std::string column(const std::string& text, const std::string& options = "") {
  return read_with("param a[_] :: float;", "t.csv" + options, text, "a");
}

TEST_CASE("misreads: marks between thousands") {
  for (const char* text : {"x;8 244\ny;1 000 000\n", "x;8'244\ny;1'000'000\n",
                           "x,\"8,244\"\ny,\"1,000,000\"\n", "x;8.244\ny;1.000.000\n",
                           "x\t8\u202F244\ny\t1\u00A0000\u00A0000\n", "x;8.244,0\ny;1000000\n"}) {
    INFO(text);
    CHECK(list(text) == "[8244,1000000]");
  }
  check_has(list("x;8.244\ny;7\n"), "for thousands give `a=t.csv,decimal=comma`");
  CHECK(list("x;8.244\ny;7\n", ",decimal=comma") == "[8244,7]");
  CHECK(list("x;8.244\ny;7\n", ",decimal=point") == "[8.244,7]");
  check_has(list("8 244\n4 054\n"), "1:1: error: this space may part two cells, or thousands");
  CHECK(list("8 244\n4 054\n", ",decimal=point") == "[8244,4054]");
  CHECK(list("8 244\n4 154\n", ",skip_columns=0") == "[8,244,4,154]");
  check_has(column("name,a\nx,1,200\ny,7\n"), "2:1: error: this row has 3 cells");
}

TEST_CASE("misreads: decimal commas") {
  CHECK(list("x;1,5\ny;1,250\n") == "[1.5,1.25]");
  CHECK(column("name,a\nx,\"1,5\"\ny,2\n") == "[1.5,2]");
  check_has(list("1,5\n2,25\n"), "this comma may part two cells, or mark decimals");
  CHECK(list("1,5\n2,25\n", ",decimal=comma") == "[1.5,2.25]");
  check_has(list("x;1,5\ny;2\n", ",decimal=point"), "`1,5` is no number with a decimal point");
}

TEST_CASE("misreads: a first or last row with a fault is no title and no margin") {
  check_has(list("town,a\nx,\ny,2\nz,3\n"), "2:3: error: this cell is empty");
  check_has(list("town,a\nx,1\ny,2\nz,\n"), "4:3: error: this cell is empty");
  CHECK(list("town,a\nx,\ny,2\nz,\n", ",blank=0") == "[0,2,0]");
  check_has(list("town,a\nx,about 12\ny,2\nz,3\n"), "2:3: error: expected a number");
  check_has(list("\n2\n3\n"), "not at the empty line above\n[2,3]");
  CHECK(list("\uFF11\uFF12\uFF0E\uFF15\n2\n") == "[12.5,2]");
}

TEST_CASE("misreads: a total") {
  for (const auto& read : {list, column}) {
    check_has(read("name,a\nx,1.5\ny,2\nTotal,3.5\n", ""), "the total of the others\n[1.5,2]");
    const std::string other = "name,a\nx,1.5\ny,2\nTotal,9\n";
    check_has(read(other, ""), "4:1: error: this row is called a total");
    CHECK(read(other, ",skip_last=1") == "[1.5,2]");
    CHECK(read(other, ",skip_last=0") == "[1.5,2,9]");
  }
  check_has(grid(",p,q,Total\nx,1,2,3\ny,4,5,9\nTotal,5,7,12\n"), "\n[[1,2],[4,5]]");
}

TEST_CASE("misreads: numbers as labels") {
  CHECK(list(",0\n0,8244\n1,4054\n2,7\n") == "[8244,4054,7]");
  CHECK(list("Stop 1,25\nStop 2,1.5\nStop 100,100.25\n") == "[25,1.5,100.25]");
  CHECK(list("Stop 1,25\nBay 2,7\n") == "[25,7]");
  CHECK(list("id,a\n101,5\n205,6\n") == "[5,6]");
  CHECK(grid(",101,205\n205,7,0\n101,0,3\n") == "[[0,3],[7,0]]");
}

TEST_CASE("misreads: an empty row under a title") {
  const std::string text = "Board 3,,\n,,\n1,,2\n,3,\n";
  check_has(grid(text, ",blank=0"), "to read it, give `a=t.csv,blank=0,skip=1`");
  CHECK(grid(text, ",blank=0,skip=1") == "[[0,0,0],[1,0,2],[0,3,0]]");
  CHECK(grid(text, ",blank=0,skip=2") == "[[1,0,2],[0,3,0]]");
}

TEST_CASE("misreads: fences, units and a header of two rows are no records") {
  CHECK(column("```csv\nname,a\nx,1\ny,2\n```\n") == "[1,2]");
  for (const auto& read : {list, column}) check_has(read("name,a\n,kg\nx,1\ny,2\n", ""), "\n[1,2]");
  check_has(column("Who,What,\nname,a,b\nx,1,0\ny,2,0\n"), "skipping line 1, which is a title");
  CHECK(list("# a b\n# c d\n1\n2\n") == "skipping 2 lines from line 1, which are titles\n[1,2]");
  check_has(column(" \n"), "`t.csv` has no values");
}

TEST_CASE("misreads: an edge list's vertices that look alike") {
  const auto count = [](const std::string& other) {
    return read_with("param n, m :: int; param edge[1..m, 1..2] :: 1..n;", "t.csv",
                     "from,to\nSt Ives,Ely\nEly," + other + "\n", "n");
  };
  CHECK(count("St\u00A0Ives") == "2");
  CHECK(count("St ives") == "reading `St ives` and `St Ives` as two vertices\n3");
}

TEST_CASE("tables: a board with one character for each cell") {
  for (const char* text : {"1.3.\n.2..\n...4\n4...\n", "1030020000044000\n", "1.3..2.....44..."})
    CHECK(grid(text, ",blank=0") == "[[1,0,3,0],[0,2,0,0],[0,0,0,4],[4,0,0,0]]");
  CHECK(grid("123\n456\n") == "[[123],[456]]");
}

TEST_CASE("tables: digits that do not fit are rounded, with a note") {
  check_has(list("1.234567890123456789e+02\n1\n"), "rounded to 6 decimal places\n[123.456789,1]");
  CHECK(list("123.456789012\n1\n") == "[123.456789012,1]");
}

}  // namespace
}  // namespace gsolve::test
