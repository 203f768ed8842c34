#include "formats/reading.hpp"

namespace gsolve::test {
namespace {

constexpr const char* kGrid = "[[5,0,-3],[7,2,10]]";

std::string grid(const std::string& text, const std::string& options = "",
                 const std::string& sizes = "param rows, cols :: int;") {
  return read_with(sizes + "param a[1..rows, 1..cols] :: -9..99;", "a=t.csv" + options, text, "a");
}

std::string list(const std::string& text, const std::string& options = "") {
  return read_with("param n :: int; param a[1..n] :: int;", "a=t.csv" + options, text, "a");
}

TEST_CASE("tables: every usual way to save a grid gives the same values") {
  using namespace std::string_literals;
  const std::string texts[] = {
      "5,0,-3\n7,2,10\n",
      "5;0;-3\r\n7;2;10",
      "5\t0\t-3\r7\t2\t10\r",
      "  5  0 -3\n\n  7\t2\u00A010  \n\n",
      "5 | 0 | -3\n7 | 2 | 10\n",
      "5, 0,\t-3\n7, 2,\t10\n",
      "\"5\",\"0\",\" -3\"\n\"7\",2,\"10\"\n",
      "\uFEFF5,0,-3\n7,2,10\n,,\n,,\n\n",
      "5,0,-3,,\n7,2,10,,\n",
      ",,,\n,5,0,-3\n,7,2,10\n",
      "5.0,0.0,-3.00\n+7,2.000000e+00,1e1\n",
      "5.000 0.000 -3.000\n7.000 2.000 10.000\n",
      "5,0;0,0;-3,0\n7,0;2,0;10,0\n",
      "5,0\t0,0\t-3,0\n7,0\t2,0\t10,0\n",
      "A,B,C\n5,0,-3\n7,2,10\n",
      ",Rome,New York,Oslo\nRome,5,0,-3\nNew York,7,2,10\n",
      ",0,1,2\n0,5,0,-3\n1,7,2,10\n",
      "sep=;\n5;FALSE;\u22123\n7;2;10\n",
      "\xFF\xFE"
      "5\0\t\0"
      "0\0\t\0-\0"
      "3\0\n\0"
      "7\0\t\0"
      "2\0\t\0"
      "1\0"
      "0\0"s,
  };
  for (const std::string& text : texts) {
    INFO(text);
    CHECK(grid(text) == kGrid);
  }
}

TEST_CASE("tables: a title or a header is skipped with a note where that is certain") {
  for (const char* text :
       {"Board 12,,\n,,\n5,0,-3\n7,2,10\n", "Board 12\n5 0 -3\n7 2 10\n",
        "# made 2024, by me\n5 0 -3\n7 2 10\n", "Rows; and, more\nc1,c2,c3\n5,0,-3\n7,2,10\n"}) {
    check_has(grid(text), "skipping");
    check_has(grid(text), std::string("\n") + kGrid);
  }
  check_has(list("weight\n3\n4\n"), "line 1, which is a title or a header\n[3,4]");
}

TEST_CASE("tables: one that is not certain is named, and `skip` settles it") {
  for (const char* first :
       {"x,x,x", "city,1,2", "2,3", "N/A,N/A,N/A", "1O,2,3", "#DIV/0!,2,3", "#NAME?,2,3"}) {
    const std::string text = std::string(first) + "\n5,0,-3\n7,2,10\n";
    check_has(grid(text), "t.csv:1:1: error:");
    check_has(grid(text), "`a=t.csv,skip=1`");
    CHECK(grid(text, ",skip=1") == kGrid);
  }
  check_has(grid("1,2,3,4\n0,0,1,0\n"), "it could number the columns\n[[1,2,3,4],[0,0,1,0]]");
  CHECK(grid("1,2,3,4\n0,0,1,0\n", ",skip=0") == "[[1,2,3,4],[0,0,1,0]]");
}

TEST_CASE("tables: numbers that label the rows and columns are never taken for values in silence") {
  const std::string counted = ",1,2\n1,,50\n2,50,\n";
  check_has(grid(counted, ",blank=0"),
            "1:1: error: the first row and column may be labels or values");
  CHECK(grid(counted, ",blank=0,skip=1,skip_columns=1") == "[[0,50],[50,0]]");
  CHECK(grid(counted, ",blank=0,skip_columns=0") == "[[0,1,2],[1,0,50],[2,50,0]]");
  check_has(grid("Title\n" + counted, ",blank=0,skip=1"), "`a=t.csv,blank=0,skip=1,labels=yes`");
  CHECK(grid("Title\n" + counted, ",blank=0,skip=1,labels=yes") == "[[0,50],[50,0]]");
  CHECK(grid(",,\n,2,\n,,1\n", ",blank=0") == "[[0,0,0],[0,2,0],[0,0,1]]");
  CHECK(grid(",,\n,1,2\n,3,4\n") == "[[1,2],[3,4]]");
  check_has(grid(". 1 2\n1 . .\n2 . .\n", ",blank=0"), "as values\n[[0,1,2],[1,0,0],[2,0,0]]");
  CHECK(list("1,5\n2\n3,7\n", ",blank=0,skip_columns=1") == "[5,0,7]");
  CHECK(grid("city,1,2\n1,,50\n2,50,\n", ",blank=0") == "[[0,50],[50,0]]");
  CHECK(grid(",30,10\n30,0,5\n10,5,0\n") == "[[0,5],[5,0]]");
  check_has(grid("NaN,30,10\n30,0,5\n10,5,0\n"), "1:1: error: expected a number");
  check_has(grid(",30,10\n30,0,5\n10,5,0\n", ",blank=0"), "may be labels or values");
  check_has(grid(",10,20\n10,,5\n20,5,\n", ",blank=0"), "as values\n[[0,10,20],[10,0,5],[20,5,0]]");
  CHECK(grid(",9,7\n9,,5\n7,5,\n", ",blank=0") == "[[0,9,7],[9,0,5],[7,5,0]]");
  check_has(grid("0,1\n0,5\n5,0\n", "", "let (rows, cols) = (2, 2);"), "`,skip=1`");
}

TEST_CASE("tables: blanks") {
  CHECK(grid(". 1 -\n2 . .\n", ",blank=-1") == "[[-1,1,-1],[2,-1,-1]]");
  CHECK(grid(",,\n,1,\n2,,3\n", ",blank=0") == "[[0,0,0],[0,1,0],[2,0,3]]");
  CHECK(grid("\t1\t\n\t\t2\n3\n", ",blank=0") == "[[0,1,0],[0,0,2],[3,0,0]]");
  CHECK(grid(".,1\n2,.\n,\n", ",blank=0") == "[[0,1],[2,0]]");
  CHECK(list("1\n2\n\n4\n", ",blank=0") == "[1,2,0,4]");
  CHECK(list("1\n\n3\n", ",blank=0") == "[1,0,3]");
  check_has(list("score\n\n2\n3\n", ",blank=0"), "not at the empty line above");
  check_has(list("score\n\n2\n3\n", ",blank=0"), "\n[2,3]");
  check_has(grid("1,\n,2\n,\n", ",blank=0"), "a smaller size\n[[1,0],[0,2],[0,0]]");
  check_has(grid("1,\n,2\n,\n", ",blank=0", "let (rows, cols) = (2, 2);"), "\n[[1,0],[0,2]]");
  check_has(grid("1,,2\n3,4,5\n"), "1:3: error: this cell is empty");
  check_has(grid("1 . 2\n3 4 5\n"), "`a=t.csv,blank=0`");
}

TEST_CASE("tables: a row or a column is a list, and words are names") {
  for (const char* text : {"3,1,4", "3 1 4\n", "3\n1\n4\n", "3,\n1,\n4,\n"})
    CHECK(list(text) == "[3,1,4]");
  CHECK(list("3\n\n1\n\n4\n") == "skipping the empty lines between the values\n[3,1,4]");
  CHECK(grid("3,1,4") == "[[3,1,4]]");
  CHECK(read_with("param a[_] :: string;", "a=t.csv", "New York\nSan Jose\n\"a \"\"b\"\"\"\n",
                  "a") == R"(["New York","San Jose","a \"b\""])");
  CHECK(read_with("enum E = {p, q}; param a[_] :: E;", "a=t.csv", "q,p\n", "a") == R"(["q","p"])");
  check_has(list("1,2,3\n4,5,6\n"), "wrong shape");
}

TEST_CASE("tables: a fault is named at its cell") {
  check_has(grid("1,2\n3,100\n"), "t.csv:2:3: error: `a[2, 2]` is 100, which is outside");
  check_has(grid("1,2\n3,4.5\n"), "2:3: error: `a[2, 2]` must be an integer");
  check_has(grid("1,2\n3,x\n"), "2:3: error: expected a number, found `x`");
  check_has(grid("1,2\n3,4\n5\n"), "3:1: error: this row has 1 value, but line 2 has 2");
  check_has(grid("1,\"2\n3,4\n"), "1:3: error: this quote is never closed");
  check_has(grid("5;1.000\n3;4\n"), "may part thousands or decimals");
  check_has(grid("5,\"1,000\"\n3,4\n"), "may part thousands or decimals");
  check_has(grid("1,000\n2,050\n"), "its comma could part thousands\n[[1,0],[2,50]]");
  CHECK(grid("001,020\n") == "[[1,20]]");
  check_has(grid("..1.2\n3...\n", ",blank=0"), "need a space, a comma or a tab");
  check_has(grid("1,99999999999999999999\n"), "does not fit in 64 bits");
  check_has(grid("\n,,\n"), "has no values");
  check_has(grid("1\n", ",blnk=0"), "no option `blnk`");
  check_has(read_with("", "t.csv", "1,2\n", "0"), "give it as `NAME=t.csv`");
}

TEST_CASE("sizes: one that the data leaves out is taken from the array that it sizes") {
  const auto size = [](const std::string& model, const std::string& data) {
    return read_with("param n :: int;" + model, "d", data, "n");
  };
  CHECK(size("param a[0..n - 1] :: int;", "a = [7, 8, 9];") == "3");
  CHECK(size("let s = n * n; let r = 1..s; param a[r] :: int;", "a = [7, 8, 9, 1];") == "2");
  CHECK(size("param k :: int; param a[1..2, 1..n * k] :: int;",
             R"({"k": 2, "a": [[1.0, 2], [3, 4e0]]})") == "1");
  CHECK(size("param a[1..2, 0..n] :: int;", "a = array2d(1..2, 0..1, [1, 2, 3, 4]);") == "1");
  CHECK(size("param a[1..n, 1..2] :: int;", "a = [];") == "0");
  CHECK(read_with("param n :: int = 8; param a[1..n] :: int;", "d", "a = [1];", "n") == "1");
  CHECK(size("param k :: int = 2; param a[1..n * k] :: int;", "a = [7, 8, 9, 1];") == "2");
  CHECK(size("param m :: int = n * n; param a[1..m] :: int;", "a = [7, 8, 9, 1];") == "2");
  CHECK(size("param k :: int = 3; param a[1..n * k], b[1..k] :: int;", "a = 1..6; b = 1..2;") ==
        "3");
  CHECK(size("param a[1..n] :: int;", "a = 0..2;") == "3");
  CHECK(size("param a[1..n] :: int;", "a = array1d([| 1, 2 | 3, 4 |]);") == "4");
  check_has(size("param m :: int = n * n; param a[1..m] :: int;", "n = 2; a = [7, 8, 9];"),
            "`a` has the wrong shape");
  check_has(size("param a[1..2 * n] :: int;", "a = [7, 8, 9];"), "no value for `n`");
  check_has(size("param a[1..n], b[1..n] :: int;", "a = [7]; b = [1, 2];"),
            "`b` has the wrong shape");
  check_has(size("param a[1..n] :: int;", R"({"a": [1.5]})"), "1:8: error:");
}

}  // namespace
}  // namespace gsolve::test
