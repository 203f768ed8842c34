#pragma once

#include <array>
#include <memory>
#include <span>

#include "support/budget.hpp"
#include "syntax/tree.hpp"

namespace gsolve::formats {

using Point = std::array<double, 3>;

/// Collects what a reader finds. Each span is where an error about that value will point.
class Assignments {
 public:
  Assignments(SourcePtr source, const Budget& allowed);

  syntax::Expr& add(std::string name, const Span& span, syntax::ExprKind kind);
  void integer(std::string name, const Span& span, int64_t value) {
    number(std::move(name), span, {value});
  }
  void number(std::string name, const Span& span, Decimal value);
  void string(std::string name, const Span& span, std::string text);
  syntax::Expr& list(std::string name, const Span& span, Decimals numbers);
  void grid(std::string name, const Span& span, int64_t columns, Decimals numbers);
  syntax::Expr& strings(std::string name, const syntax::Labels& texts);
  /// Makes a grid of one of those two lists.
  static void fold(syntax::Expr& list, int64_t columns);
  /// `n`, `m` and `edge`, from the ends of each edge in turn.
  void graph(const Span& span, int64_t vertices, std::vector<int64_t> ends);
  /// `x` and `y`, or `only` one of them, rounded. Decimals in a small area are first scaled by a
  /// power of ten.
  void positions(const Span& span, std::span<const Point> points, std::string_view only = "");

  /// Refuses a number of elements that a file only claims, before any memory is taken for them.
  void admit(const Span& claim, int64_t rows, int64_t columns = 1) const;
  void note(const Span& span, std::string text);
  syntax::Tree& tree() { return *tree_; }
  syntax::Imported& imported() { return tree_->imported; }
  std::unique_ptr<syntax::Tree> finish() { return std::move(tree_); }

  const Budget& budget;

 private:
  std::unique_ptr<syntax::Tree> tree_;
};

}  // namespace gsolve::formats
