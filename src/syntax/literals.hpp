#pragma once

#include <string>
#include <vector>

#include "syntax/tree.hpp"

namespace gsolve::syntax {

/// The value of an integer token, negated if `negative`. One that is too large is an error.
int64_t integer_value(const Span& token, bool negative = false);

/// An integer token's node. One that is too large becomes an error only where it is used.
Expr* integer_literal(Tree& tree, const Span& token, bool negative = false);
Expr* float_literal(Tree& tree, const Span& token);

/// A name token, without the quotes that let it be any text.
inline std::string_view name_value(const Span& token) {
  const std::string_view text = token.text();
  return text.starts_with('\'') ? text.substr(1, text.size() - 2) : text;
}

/// The contents of a string token, with its escapes applied.
std::string string_value(const Span& token);

/// What stands between `[|` and `|]`: an element, or else one of `,`, `:` and `|`.
struct MatrixPiece {
  Expr* element;
  Span span;
};

/// Builds a 2-D or 3-D literal, with any row and column labels.
Expr* matrix_literal(Tree& tree, const Span& span, const std::vector<MatrixPiece>& pieces);

}  // namespace gsolve::syntax
