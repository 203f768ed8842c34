#include "formats/assignments.hpp"

#include <algorithm>
#include <cmath>

#include "support/arithmetic.hpp"
#include "support/error.hpp"

namespace gsolve::formats {

using syntax::Expr;
using syntax::ExprKind;

Assignments::Assignments(SourcePtr source, const Budget& allowed)
    : budget(allowed), tree_(std::make_unique<syntax::Tree>()) {
  tree_->source = std::move(source);
}

Expr& Assignments::add(std::string name, const Span& span, ExprKind kind) {
  Expr* value = tree_->make(kind, span);
  tree_->add_assignment(tree_->make_text(ExprKind::Name, span, std::move(name)), value);
  return *value;
}

void Assignments::number(std::string name, const Span& span, Decimal value) {
  tree_->add_assignment(tree_->make_text(ExprKind::Name, span, std::move(name)),
                        tree_->make_number(span, value));
}

void Assignments::string(std::string name, const Span& span, std::string text) {
  add(std::move(name), span, ExprKind::String).text = std::move(text);
}

Expr& Assignments::list(std::string name, const Span& span, Decimals numbers) {
  Expr& array = add(std::move(name), span, ExprKind::PlainArray);
  array.shape = {static_cast<int64_t>(numbers.size())};
  array.numbers = std::move(numbers);
  return array;
}

void Assignments::grid(std::string name, const Span& span, int64_t columns, Decimals numbers) {
  fold(list(std::move(name), span, std::move(numbers)), columns);
}

Expr& Assignments::strings(std::string name, const syntax::Labels& texts) {
  Expr& array =
      add(std::move(name), texts.empty() ? Span{tree_->source.get(), 0, 0} : texts[0].span,
          ExprKind::List);
  array.shape = {std::ssize(texts)};
  for (const auto& [text, span] : texts)
    array.children.push_back(tree_->make_text(ExprKind::String, span, text));
  return array;
}

void Assignments::fold(Expr& list, int64_t columns) {
  if (list.kind == ExprKind::List) list.kind = ExprKind::Array;
  list.shape = {list.shape[0] / columns, columns};
}

void Assignments::graph(const Span& span, int64_t vertices, std::vector<int64_t> ends) {
  integer("n", span, vertices);
  integer("m", span, std::ssize(ends) / 2);
  grid("edge", span, 2, std::move(ends));
}

void Assignments::positions(const Span& span, std::span<const Point> points,
                            std::string_view only) {
  constexpr double kLeastWidth = 100;
  constexpr double kLargestScale = 1e6;
  double width = 0;
  bool is_whole = true;
  for (const Point& point : points) {
    for (const size_t axis : {0, 1}) {
      width = std::max(width, std::abs(point[axis] - points[0][axis]));
      is_whole = is_whole && point[axis] == std::floor(point[axis]);
    }
  }
  double scale = 1;
  while (!is_whole && width * scale < kLeastWidth && scale < kLargestScale) scale *= 10;
  for (const size_t axis : {0, 1}) {
    const std::string name = axis == 0 ? "x" : "y";
    if (!only.empty() && only != name) continue;
    std::vector<int64_t> rounded;
    rounded.reserve(points.size());
    for (const Point& point : points) rounded.push_back(std::llround(point[axis] * scale));
    list(name, span, std::move(rounded));
  }
}

void Assignments::admit(const Span& claim, int64_t rows, int64_t columns) const try {
  budget.admit_elements(saturate(Wide{rows} * columns));
} catch (Error& error) {
  error.at(claim);
  throw;
}

void Assignments::note(const Span& span, std::string text) {
  tree_->imported.notes.emplace_back(span, std::move(text));
}

}  // namespace gsolve::formats
