#include <doctest/doctest.h>

#include "harness/random.hpp"
#include "harness/shell.hpp"
#include "support/text.hpp"

namespace gsolve::test {
namespace {

/// Writes MiniZinc expressions. Operators are mostly left bare, so that precedence is tested too.
class Generator {
 public:
  explicit Generator(Random& random) : random_(random) {}

  std::string integer(int depth) {
    if (depth-- == 0) return literal();
    switch (random_.below(9)) {
      case 0:
        return pieces(
            {integer(depth), random_.pick({" div ", " mod "}), random_.pick({"3", "-2", "0x7"})});
      case 1: return pieces({random_.pick({"abs(", "-(", "("}), integer(depth), ")"});
      case 2:
        return pieces(
            {"if ", boolean(depth), " then ", integer(depth), " else ", integer(depth), " endif"});
      case 3:
        return pieces({random_.pick({"sum(", "min(", "max(", "length("}), list(3, depth), ")"});
      case 4: return pieces({"card(", set(depth), ")"});
      case 5: return pieces({"(let {int: k = ", integer(depth), "} in k - ", literal(), "^2)"});
      case 6: return pieces({"sum(i, j in 1..3 where i < j)(i * j + ", integer(depth), ")"});
      default: return pieces({integer(depth), random_.pick({" + ", " - ", " * "}), integer(depth)});
    }
  }

  std::string boolean(int depth) {
    if (depth-- == 0) return random_.pick({"true", "false", "not true"});
    switch (random_.below(5)) {
      case 0:
        return pieces(
            {integer(depth), random_.pick({" < ", " >= ", " = ", " != "}), integer(depth)});
      case 1: return pieces({integer(depth), " in ", set(depth)});
      case 2: return pieces({set(depth), random_.pick({" subset ", " superset "}), set(depth)});
      default:
        return pieces({boolean(depth),
                       random_.pick({" /\\ ", " \\/ ", " xor ", " -> ", " <- ", " <-> "}),
                       boolean(depth)});
    }
  }

  std::string set(int depth) {
    if (depth-- == 0) {
      return random_.one_in(2) ? pieces({literal(), "..", literal()})
                               : pieces({"{", items(1 + random_.below(3), 0), "}"});
    }
    if (random_.one_in(4)) return pieces({"{i mod 4 | i in ", set(depth), " where i != 2}"});
    return pieces(
        {set(depth), random_.pick({" union ", " diff ", " symdiff ", " intersect "}), set(depth)});
  }

  std::string list(size_t size, int depth) {
    switch (random_.below(4)) {
      case 0: return cat("[i * (", integer(depth), ") | i in 1..", size, "]");
      case 1: return pieces({"[", items(1, depth), "] ++ [", items(size - 1, depth), "]"});
      default: return pieces({"[", items(size, depth), "]"});
    }
  }

  /// An array over 1..2 and 1..3.
  std::string matrix(int depth) {
    switch (random_.below(4)) {
      case 0: return pieces({"array2d(1..2, 1..3, ", list(6, depth), ")"});
      case 1: return pieces({"[| 1: 2: 3: | 1: ", items(3, 0), " | 2: ", items(3, 0), " |]"});
      default: return pieces({"[|", items(3, depth), "|", items(3, depth), "|]"});
    }
  }

  /// An array over 1..2, 1..2 and 1..1.
  std::string cube() {
    return pieces({"[| |", literal(), "|", literal(), "|, |", literal(), "|", literal(), "| |]"});
  }

  /// An array over 0..1, 1..1 and 1..2.
  std::string json_cube() {
    const auto number = [&] { return cat(random_.between(-999, 999)); };
    if (random_.one_in(3))
      return pieces({"[", number(), ",", number(), ",", number(), ",", number(), "]"});
    return pieces({"[[[", number(), ",", number(), "]],\n[[", number(), ", ", number(), "]]]"});
  }

 private:
  /// Braces fix the order of evaluation, so a seed gives one text with any compiler.
  static std::string pieces(const std::vector<std::string>& parts) { return join(parts, ""); }

  std::string literal() {
    return random_.one_in(5) ? random_.pick({"0xA", "0x0c", "0o11", "007"})
                             : cat(random_.between(-5, 9));
  }

  std::string items(size_t count, int depth) {
    std::string text;
    for (size_t i = 0; i < count; ++i) {
      text += integer(depth);
      if (i + 1 < count || random_.one_in(4))
        text += random_.pick({",", ", ", ", % 1;\n", " /* ] */,"});
    }
    return text;
  }

  Random& random_;
};

/// One model in both languages, which prints a line for each parameter, and its data.
struct Twins {
  std::string ours;
  std::string theirs;
  std::string dzn;
  std::vector<std::string> json;
  std::vector<std::string> assignments;

  /// `listed` is MiniZinc for the list of integers in `x`.
  void add(const std::string& indices, const std::string& type, const std::string& listed,
           const std::string& value, bool is_json = false) {
    const std::string name = cat("p", assignments.size());
    ours += cat("param ", name, indices, " :: ", type, "; println(flatten([", name, "]));\n");
    const std::string their_type = cat(indices.empty() ? "" : cat("array", indices, " of "), type);
    theirs += cat(their_type, ": ", name, "; output [let {", their_type, ": x = ", name,
                  "} in show(", listed, "), \"\\n\"];\n");
    assignments.push_back(cat(name, " = ", value, ";\n"));
    if (is_json) {
      json.push_back(cat(quote(name), ": ", value));
    } else {
      dzn += assignments.back();
    }
  }
};

TEST_CASE("data: generated files mean what they mean to MiniZinc") {
  for_each_case(2, [](Random& random) {
    constexpr int kValuesOfEachType = 100;
    Generator generate(random);
    Twins twins;
    for (int i = 0; i < kValuesOfEachType; ++i) {
      twins.add("", "int", "[x]", generate.integer(3));
      twins.add("", "bool", "[bool2int(x)]", generate.boolean(3));
      twins.add("", "set of int", "[i | i in x]", generate.set(2));
      twins.add("[1..4]", "int", "x", generate.list(4, i % 2));
      twins.add("[1..2, 1..3]", "int", "array1d(x)", generate.matrix(i % 2));
      twins.add("[1..2, 1..2, 1..1]", "int", "array1d(x)", generate.cube());
      twins.add("[0..1, 1..1, 1..2]", "int", "array1d(x)", generate.json_cube(), true);
    }
    const Scratch scratch;
    scratch.write("m.mdl", twins.ours);
    scratch.write("m.mzn", twins.theirs);
    scratch.write("d.dzn", twins.dzn);
    scratch.write("d.json", cat("{", join(twins.json, ",\n"), "}"));
    const Finished ours = shell("gsolve m.mdl d.dzn d.json", scratch.path());
    const Finished theirs =
        shell("minizinc --solver gecode -G std m.mzn d.dzn d.json", scratch.path());
    REQUIRE_MESSAGE(ours.status == 0, ours.err);
    REQUIRE_MESSAGE(theirs.status == 0,
                    theirs.err.substr(std::min(theirs.err.find("rror"), theirs.err.size())));
    const std::vector<std::string> found = lines_of(ours.out);
    const std::vector<std::string> expected = lines_of(theirs.out);
    for (size_t i = 0; i < twins.assignments.size(); ++i) {
      CHECK_MESSAGE(found.at(i) == expected.at(i), twins.assignments[i]);
    }
  });
}

}  // namespace
}  // namespace gsolve::test
