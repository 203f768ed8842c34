#pragma once

#include <vector>

#include "syntax/antlr_support.hpp"
#include "syntax/literals.hpp"
#include "syntax/operators.hpp"

/// The rules that the model and data grammars have in the same form.
namespace gsolve::syntax {

/// `operand (infix operand)*`. `primary` builds an operand's core, and `with_suffix` extends it.
template <typename Parser, typename Primary, typename WithSuffix>
Expr* read_chain(typename Parser::ExpressionContext* rule, OperatorChain chain, Primary primary,
                 WithSuffix with_suffix) {
  for (auto* child : rule->children) {
    if (auto* infix = as<typename Parser::InfixContext>(child)) {
      chain.add_infix(span_of(infix));
      continue;
    }
    Expr* operand = nullptr;
    for (auto* part : child->children) {
      if (auto* base = as<typename Parser::PrimaryContext>(part)) {
        operand = primary(base);
      } else if (auto* suffix = as<typename Parser::SuffixContext>(part)) {
        operand = with_suffix(operand, suffix);
      } else {
        chain.add_prefix(span_of(as<typename Parser::PrefixContext>(part)));
      }
    }
    chain.add_operand(operand);
  }
  return chain.finish();
}

/// `[| ... |]`. `expression` builds an element.
template <typename Parser, typename Expression>
Expr* read_matrix(typename Parser::MatrixContext* rule, Tree& tree, Expression expression) {
  std::vector<MatrixPiece> pieces;
  for (size_t i = 1; i + 1 < rule->children.size(); ++i) {
    if (auto* item = as<typename Parser::ExpressionContext>(rule->children[i])) {
      pieces.push_back({expression(item), span_of(item)});
    } else {
      pieces.push_back({nullptr, span_of(token_of(rule->children[i]))});
    }
  }
  return matrix_literal(tree, span_of(rule), pieces);
}

}  // namespace gsolve::syntax
