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

void Assignments::integer(std::string name, const Span& span, int64_t value) {
  add(std::move(name), span, ExprKind::Integer).integer = value;
}

void Assignments::list(std::string name, const Span& span, std::vector<int64_t> numbers) {
  Expr& array = add(std::move(name), span, ExprKind::PlainArray);
  array.shape = {std::ssize(numbers)};
  array.numbers = std::move(numbers);
}

void Assignments::grid(std::string name, const Span& span, int64_t columns,
                       std::vector<int64_t> numbers) {
  Expr& array = add(std::move(name), span, ExprKind::PlainArray);
  array.shape = {std::ssize(numbers) / columns, columns};
  array.numbers = std::move(numbers);
}

void Assignments::strings(std::string name, const Span& span, int64_t columns,
                          std::span<const std::string> texts) {
  Expr& array = add(std::move(name), span, ExprKind::Array);
  array.shape = {std::ssize(texts) / columns, columns};
  for (const std::string& text : texts)
    array.children.push_back(tree_->make_text(ExprKind::String, span, text));
}

void Assignments::graph(const Span& span, int64_t vertices, std::vector<int64_t> ends) {
  integer("n", span, vertices);
  integer("m", span, std::ssize(ends) / 2);
  grid("edge", span, 2, std::move(ends));
}

void Assignments::positions(const Span& span, std::span<const Point> points) {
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
    std::vector<int64_t> rounded;
    rounded.reserve(points.size());
    for (const Point& point : points) rounded.push_back(std::llround(point[axis] * scale));
    list(axis == 0 ? "x" : "y", span, std::move(rounded));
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
