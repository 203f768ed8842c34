#include "syntax/parse.hpp"

#include <doctest/doctest.h>

#include "support/error.hpp"
#include "support/files.hpp"
#include "syntax/json.hpp"

namespace gsolve::syntax {
namespace {

/// The leaves, with brackets around each operation.
std::string grouping(const Expr& expr) {
  if (expr.children.empty()) return std::string(expr.span.text());
  std::vector<std::string> parts;
  parts.reserve(expr.children.size());
  for (const Expr* child : expr.children) parts.push_back(grouping(*child));
  return cat("(", join(parts, " "), ")");
}

std::string grouping(const std::string& text) {
  return grouping(*parse_expression(make_source("m", text), {})->statements[0].value);
}

template <typename Parse>
std::string error_position(Parse parse, const std::string& text) {
  try {
    parse(make_source("m", text), {});
    return "none";
  } catch (const Error& error) {
    return error.render().substr(0, error.render().find(": error"));
  }
}

TEST_CASE("syntax: operators group by precedence") {
  CHECK(grouping(R"(a #<=> b #=> c #\/ d #^ e #/\ #~ f #= g)") == "(a (b (c (d (e ((f g)))))))");
  CHECK(grouping("a #=> b #=> c") == "(a (b c))");
  CHECK(grouping("a - b - c * d") == "((a b) (c d))");
  CHECK(grouping("a ** b ** c") == "(a (b c))");
  CHECK(grouping("-a ** b") == "((a b))");
  CHECK(grouping("a or b and not c < d") == "(a (b ((c d))))");
  CHECK(grouping("a :: b..c - d") == "(a (b (c d)))");
  CHECK(grouping("a.f(b)[c]") == "((a b) c)");
}

TEST_CASE("syntax: an error in a model is placed at its first wrong token") {
  CHECK(error_position(parse_model, "var x :: 1..3;\nx #= ;") == "m:2:6");
  CHECK(error_position(parse_model, "let x = 1 @ 2;") == "m:1:11");
  CHECK(error_position(parse_model, "let x = 9223372036854775808;") == "m:1:9");
  CHECK(error_position(parse_model, "let x = 1; /* open") == "m:1:12");
}

TEST_CASE("syntax: a text that ends early is told from a wrong one") {
  CHECK_THROWS_AS(parse_model(make_source("m", "foreach (i in 1..3)"), {}), UnfinishedInput);
}

TEST_CASE("syntax: nesting past the limit is an error") {
  const std::string deep = "x = " + std::string(50'000, '(') + "1" + std::string(50'000, ')') + ";";
  CHECK_THROWS_AS(parse_model(make_source("m", "let " + deep), {}), Error);
  CHECK_THROWS_AS(parse_data(make_source("m", deep), {}), Error);
}

TEST_CASE("syntax: a matrix in a data file keeps its shape") {
  const auto tree = parse_data(make_source("m", "a = [| 1, -2, 3 | 4, 5, 6 |]; % c\nb = 1"), {});
  REQUIRE(tree->statements.size() == 2);
  CHECK(tree->statements[0].value->shape == std::vector<int64_t>{2, 3});
  CHECK(tree->statements[0].value->numbers.integers() == std::vector<int64_t>{1, -2, 3, 4, 5, 6});
}

TEST_CASE("syntax: an error in data has a position") {
  CHECK(error_position(parse_data, "a = 1;\nb = [1, 2;") == "m:2:10");
  const auto json = [](const SourcePtr& source, const Budget& budget) {
    Tree tree;
    tree.source = source;
    parse_json(tree, budget);
  };
  CHECK(error_position(json, "{\"a\":\n [1, }") == "m:2:6");
}

}  // namespace
}  // namespace gsolve::syntax
