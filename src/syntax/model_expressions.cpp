#include "syntax/model_expressions.hpp"

#include <algorithm>

#include "syntax/antlr_support.hpp"
#include "syntax/habits.hpp"
#include "syntax/literals.hpp"
#include "syntax/shared_rules.hpp"

namespace gsolve::syntax {

using P = ModelParser;

bool is_pattern(const Expr& expr) {
  switch (expr.kind) {
    case ExprKind::Name:
    case ExprKind::Wildcard: return true;
    case ExprKind::Tuple:
    case ExprKind::List:
    case ExprKind::Cons:
      return std::all_of(expr.children.begin(), expr.children.end(),
                         [](const Expr* part) { return is_pattern(*part); });
    default: return false;
  }
}

Expr* require_pattern(Expr* expr) {
  if (is_pattern(*expr)) return expr;
  throw Error(expr->span, cat(code(expr->span.text()), " is not a name or a pattern"));
}

bool is_generator(const Expr& expr) {
  return expr.kind == ExprKind::Binary && expr.op == Operator::In && !expr.parenthesised &&
         is_pattern(*expr.children[0]);
}

Expr* ModelExpressions::name(antlr4::tree::TerminalNode* token) {
  const Span span = span_of(token);
  return tree_.make_text(ExprKind::Name, span, std::string(name_value(span)));
}

Expr* ModelExpressions::expression(P::ExpressionContext* rule) {
  guard_stack();
  return read_chain<P>(
      rule, {tree_, Dialect::Model}, [this](auto* base) { return primary(base); },
      [this](Expr* base, auto* suffix) { return with_suffix(base, suffix); });
}

std::vector<Expr*> ModelExpressions::children(antlr4::ParserRuleContext* rule) {
  std::vector<Expr*> result;
  if (rule == nullptr) return result;
  bool after_comma = false;
  for (auto* child : rule->children) {
    if (auto* item = as<P::ExpressionContext>(child)) result.push_back(expression(item));
    const antlr4::Token* token = token_of(child);
    const bool is_comma = token != nullptr && span_of(token).text() == ",";
    if (is_comma && after_comma) throw Error(span_of(token), "expected a value, found `,`");
    after_comma = is_comma;
  }
  return result;
}

std::vector<Iterator> ModelExpressions::iterators(P::IteratorsContext* rule) {
  std::vector<Iterator> result;
  for (auto* item : rule->iterator()) {
    const std::vector<Expr*> sides = children(item);
    Expr* first = sides[0];
    if (sides.size() == 2) {
      result.push_back({Iterator::Kind::Bind, require_pattern(first), sides[1]});
    } else if (is_generator(*first)) {
      result.push_back({Iterator::Kind::Each, first->children[0], first->children[1]});
    } else if (first->kind == ExprKind::Call && first->text == "until" &&
               first->children.size() == 1) {
      if (std::none_of(result.begin(), result.end(),
                       [](const Iterator& i) { return i.kind == Iterator::Kind::Each; })) {
        throw Error(first->span, "`until` must follow the `pattern in collection` that it ends");
      }
      result.push_back({Iterator::Kind::Until, nullptr, first->children[0]});
    } else {
      result.push_back({Iterator::Kind::Filter, nullptr, first});
    }
  }
  return result;
}

Expr* ModelExpressions::call(const Span& span, std::string_view name,
                             std::vector<Expr*> arguments) {
  return tree_.make_text(ExprKind::Call, span, std::string(name), std::move(arguments));
}

/// A bare `..` becomes `_`, and a missing end the least or the greatest integer.
Expr* ModelExpressions::subscript(P::SubscriptContext* rule) {
  auto* first = as<P::ExpressionContext>(rule->children[0]);
  const Span span = span_of(rule);
  if (rule->children.size() == 1)
    return first != nullptr ? expression(first) : tree_.make(ExprKind::Wildcard, span);
  Expr* given = expression(rule->expression());
  Expr* open = tree_.make_integer(span, first != nullptr ? INT64_MAX : INT64_MIN);
  Expr* range =
      tree_.make_text(ExprKind::Binary, span, "..",
                      first != nullptr ? std::vector{given, open} : std::vector{open, given});
  range->op = Operator::Range;
  return range;
}

Expr* ModelExpressions::with_suffix(Expr* base, P::SuffixContext* rule) {
  const Span span = base->span.through(span_of(rule));
  if (as<P::SubscriptContext>(rule->children[1]) != nullptr) {
    std::vector<Expr*> parts{base};
    for (size_t i = 1; i < rule->children.size(); i += 2)
      parts.push_back(subscript(as<P::SubscriptContext>(rule->children[i])));
    return tree_.make(ExprKind::Index, span, std::move(parts));
  }
  std::vector<Expr*> parts =
      children(rule->arguments() != nullptr ? rule->arguments()->expressions() : nullptr);
  parts.insert(parts.begin(), base);
  return call(span, name_value(span_of(rule->NAME())), std::move(parts));
}

Expr* ModelExpressions::collection(antlr4::ParserRuleContext* rule, ExprKind listed,
                                   ExprKind generated) {
  Expr* result = tree_.make(listed, span_of(rule), children(rule));
  if (auto* source = as<P::IteratorsContext>(rule->children[rule->children.size() - 2])) {
    result->kind = generated;
    result->iterators = iterators(source);
  }
  return result;
}

Expr* ModelExpressions::matrix(P::MatrixContext* rule) {
  return read_matrix<P>(rule, tree_, [this](auto* item) { return expression(item); });
}

Expr* ModelExpressions::primary(P::PrimaryContext* rule) {
  const Span span = span_of(rule);
  auto* first = rule->children[0];
  if (auto* list = as<P::ListContext>(first)) {
    Expr* result = collection(list, list->bar != nullptr ? ExprKind::Cons : ExprKind::List,
                              ExprKind::ListComprehension);
    if (result->kind == ExprKind::Cons && is_generator(*result->children.back()))
      throw Error(span_of(list->bar), "expected `:`, found `|`").note(kComprehensionAdvice);
    return result;
  }
  if (auto* set = as<P::SetContext>(first)) {
    return collection(set, ExprKind::Set, ExprKind::SetComprehension);
  }
  if (auto* rows = as<P::MatrixContext>(first)) return matrix(rows);

  const std::string_view word = span_of(rule->start).text();
  switch (rule->start->getType()) {
    case P::INTEGER: return tree_.make_integer(span, integer_value(span));
    case P::FLOAT: return float_literal(tree_, span);
    case P::STRING: return tree_.make_text(ExprKind::String, span, string_value(span));
    case P::NAME:
      if (rule->children.size() == 1) return name(rule->NAME());
      return call(span, name_value(span_of(rule->start)),
                  children(rule->arguments()->expressions()));
    default: break;
  }
  if (word == "_") return tree_.make(ExprKind::Wildcard, span);
  if (word != "(") return tree_.make_integer(span, word == "true" ? 1 : 0);
  std::vector<Expr*> parts = children(rule->expressions());
  if (parts.size() > 1) return tree_.make(ExprKind::Tuple, span, std::move(parts));
  parts[0]->parenthesised = true;
  parts[0]->span = span;
  return parts[0];
}

}  // namespace gsolve::syntax
