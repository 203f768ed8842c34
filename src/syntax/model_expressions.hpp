#pragma once

#include <vector>

#include "ModelParser.h"
#include "syntax/tree.hpp"

namespace gsolve::syntax {

/// Turns the expressions of a model's parse tree into our own.
class ModelExpressions {
 public:
  explicit ModelExpressions(Tree& tree) : tree_(tree) {}

  Expr* expression(ModelParser::ExpressionContext* rule);
  /// The expressions among the children of `rule`, which may be null.
  std::vector<Expr*> children(antlr4::ParserRuleContext* rule);
  std::vector<Iterator> iterators(ModelParser::IteratorsContext* rule);
  Expr* name(antlr4::tree::TerminalNode* token);

 private:
  Expr* primary(ModelParser::PrimaryContext* rule);
  Expr* with_suffix(Expr* base, ModelParser::SuffixContext* rule);
  Expr* subscript(ModelParser::SubscriptContext* rule);
  Expr* call(const Span& span, std::string_view name, std::vector<Expr*> arguments);
  Expr* collection(antlr4::ParserRuleContext* rule, ExprKind listed, ExprKind generated);
  Expr* matrix(ModelParser::MatrixContext* rule);

  Tree& tree_;
};

bool is_pattern(const Expr& expr);
/// Returns `expr`, or throws if it is no pattern.
Expr* require_pattern(Expr* expr);
/// Whether `expr` is `pattern in collection`, outside parentheses.
bool is_generator(const Expr& expr);

}  // namespace gsolve::syntax
