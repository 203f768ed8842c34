#include <doctest/doctest.h>

#include "harness/run.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

std::string sample(const std::string& name) {
  return read_file(project_root() / "tests/data/samples" / name);
}

/// What a parameter `a` with this declaration prints as, or the error.
std::string value_of(const std::string& declaration, const std::string& data) {
  const Outcome outcome = run(cat(declaration, "; print(a); output end"), data);
  return outcome.error + outcome.output.substr(0, outcome.output.find("----------"));
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string latin1(const std::string& text) {
  return replaced(replaced(text, "é", "\xE9"), "è", "\xE8");
}

std::string utf16(const std::string& text, bool is_big_endian) {
  std::string bytes;
  for (const char c : latin1(text)) bytes += {is_big_endian ? '\0' : c, is_big_endian ? c : '\0'};
  return bytes;
}

std::vector<std::string> ways_to_save(const std::string& text) {
  return {"\uFEFF" + text,
          "\xFF\xFE" + utf16(text, false),
          "\xFE\xFF" + utf16(text, true),
          utf16(text, false),
          latin1(text),
          replaced(text, "\n", "\r\n"),
          replaced(text, "\n", "\r"),
          replaced(text, ", ", ",\t"),
          replaced(text, ", ", ",\u00A0"),
          latin1(replaced(text, ", ", ",\xA0")),
          text.substr(0, text.size() - 1)};
}

TEST_CASE("data: every encoding of a model, a .dzn and a .json file gives the same values") {
  const Scratch scratch;
  const auto solve = [&](const std::string& model, const std::string& data) {
    scratch.write("model.mdl", model);
    scratch.write("data", data);
    const Finished finished = shell("gsolve model.mdl data", scratch.path());
    return finished.err + finished.out;
  };
  const std::string model = sample("forms.mdl");
  const std::string expected = R"dzn(n = 3;
low = -7;
name = "café; \"crème\"";
flags = [1, 0, 1];
grid = array2d(0..1, 1..3, [1, 2, 3, 4, -5, 6]);
cube = array3d(1..2, 1..1, 1..2, [1, 2, 2, 4]);
none = array2d(1..0, 1..3, []);
groups = array1d(0..2, [{1, 2, 3, 7}, {}, {1, 9}]);
cost = [5, 6, 7];
warm = {red, green};
first = to_enum(Slot,2);
----------
)dzn";
  for (const char* name : {"forms.dzn", "forms.json"}) {
    for (const std::string& data : ways_to_save(sample(name)))
      CHECK(solve(model, data) == expected);
  }
  for (const std::string& text : ways_to_save(model))
    CHECK(solve(text, sample("forms.dzn")) == expected);
}

TEST_CASE("data: each form has its value") {
  constexpr const char* kCases[][3] = {
      {"param a :: int", "a = b + 0x1F; b = 0o17", "46"},
      {"param a :: int", "a = -9223372036854775808;", "-9223372036854775808"},
      {"param a :: int", "'a' = count([1, 2, 1], 1) + count(i in 1..5)(i > 2);", "5"},
      {"param a :: int", "a = 1; f = [1.5, 2e3]; r = (x: 1); o = <>;", "1"},
      {"param a :: string", R"(a = "\101\x42\xC3\xA9\xE9;";)", "ABéé;"},
      {"param a :: set of int", "a = array_union([1..2, {5}]);", "{1, 2, 5}"},
      {"param a :: set of int", "a = array_intersect([1..4, 2..9]);", "2..4"},
      {"param a[_] :: int", "a = 2..4;", "[2, 3, 4]"},
      {"param a[_] :: int", "a = [0: 7, 8];", "array1d(0..1, [7, 8])"},
      {"param a[_] :: int", "a = row(b, 2) ++ col(b, 1); b = [|1, 2|3, 4|];", "[3, 4, 1, 3]"},
      {"param a[_] :: int", "a = [1, % 2]\n true /* 3] */, false,];", "[1, 1, 0]"},
      {"param a[_] :: int", "a = [1, truest]; truest = 2;", "[1, 2]"},
      {"param a[_, _, _] :: int", "a = [| | | |];", "array3d(1..0, 1..0, 1..0, [])"},
      {"param a[_, _, _] :: int", "a = [| |1, 2|, |3, 4| |];",
       "array3d(1..2, 1..1, 1..2, [1, 2, 3, 4])"},
      {"param a[0..0, 1..2] :: int", R"({"a": [1, 2]})", "array2d(0..0, 1..2, [1, 2])"},
      {"param a[_] :: set of int", "a = [{3, 1,}, {}, -2..-1, 5..4];", "[{1, 3}, {}, -2..-1, {}]"},
      {"param a :: int", "a = {5, 7}[2];", "7"},
      {"enum a", "a = anon_enum(-9223372036854775807 - 1);", "{}"},
      {"enum F; enum E; param a :: F", "F = G(E); E = {x, y}; a = G(y);", "G(y)"},
  };
  for (const auto& [declaration, data, value] : kCases)
    CHECK(value_of(declaration, data) == std::string(value));
}

TEST_CASE("data: each fault is named, with its place and its line") {
  constexpr const char* kCases[][3] = {
      {"param a, b :: int", "", "1:10: error: the data has no value for `b`"},
      {"param a :: int", "a = 1; a = 1;", "1:8: error: `a` is assigned twice"},
      {"param a :: int", "a = b; b = a;", "1:1: error: `a` is defined in terms of itself"},
      {"param a :: int", "a = −1;", "1:5: error: unexpected typographic minus sign"},
      {"param a :: string", "a = “x”;", "1:5: error: unexpected typographic quote"},
      {"param a[_] :: 0..5", "a = [true, /* 1 */ 7];",
       "1:20: error: `a[2]` is 7, which is outside"},
      {"param a[_] :: int", R"({"a": [1, null]})", "1:11: error: gsolve cannot use `null`"},
      {"enum a", "a = {1, 2};", "1:5: error: expected the members of the enum"},
      {"param a[_, _, _] :: int", "a = [| |1|2|, |3| |];", "1:16: error: layer 2 is 1 by 1"},
      {"param a[_] :: int", "a = [1, 2.5e-3];", "1:9: error: `a[2]` must be an integer"},
      {"param a[1..3] :: int", "a = [1, 2];",
       "1:5: error: `a` has the wrong shape: expected [1..3], found [1..2]"},
      {"param a[_, _] :: int", "a = [|1, 2|3|];", "1:12: error: row 2 has 1 value"},
      {"param a[_, _] :: int", R"({"a": [[1, 2], [3]]})", "1:16: error: row 2 of `a` has 1 value"},
      {"enum E; enum F; param a :: set of E", "E = {x}; F = {y}; a = {y};",
       "1:23: error: `a` is `{y}`, which is outside"},
  };
  for (const auto& [declaration, data, message] : kCases) {
    const std::string error = value_of(declaration, data);
    CHECK_MESSAGE(error.find(message) != std::string::npos, error);
    CHECK_MESSAGE(error.find("    1 | ") != std::string::npos, error);
  }
}

TEST_CASE("data: files, standard input and -D combine, and the rest gets one warning") {
  const Scratch scratch;
  scratch.write("m.mdl", "param a, b, c :: int; param width :: int = 0; show a, b, c;");
  scratch.write("a.json", R"({"a": 1, "widht": 2, "ratio": 0.5})");
  const Finished finished =
      shell("echo 'b = a + 1' | gsolve m.mdl a.json - -D 'c = b + 1'", scratch.path());
  CHECK(finished.out == "a = 1;\nb = 2;\nc = 3;\n----------\n");
  CHECK(finished.err.find("warning: skipping `widht`, `ratio`") != std::string::npos);
  CHECK(finished.err.find("did you mean `width`?") != std::string::npos);
}

TEST_CASE("data: what is printed reads back") {
  const Scratch scratch;
  scratch.write("m.mdl", R"(enum E; enum F;
    param diff[_] :: E; param f[_] :: F; param s[_] :: set of E; param t[_] :: string;
    param low :: int; param holes[_] :: int; param wide[_, _] :: int; param none[_, _] :: int;
    show E, F, diff, f, s, t, low, holes, wide, none;)");
  scratch.write("first.dzn",
                R"(E = {'a b', 'if', '1x', 'é', '_'}; F = G(1..2) ++ anon_enum(1) ++ {z};
    'diff' = [e | e in E]; f = [e | e in F]; s = [-1: E, {}]; t = ["", "\t\n\\\"\x01%;"];
    low = -9223372036854775807 - 1; holes = [1: 4, 5: 6]; wide = [|1, 2|3, 4|];
    none = array2d(0..2, 1..0, []);)");
  const Finished first = shell("gsolve m.mdl first.dzn", scratch.path());
  REQUIRE(first.err == "");
  scratch.write("second.dzn", first.out);
  const Finished second = shell("gsolve m.mdl second.dzn", scratch.path());
  CHECK(second.err == "");
  CHECK(second.out == first.out);
}

}  // namespace
}  // namespace gsolve::test
