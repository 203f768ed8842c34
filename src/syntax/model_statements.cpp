#include <algorithm>

#include "support/registry.hpp"
#include "syntax/antlr_support.hpp"
#include "syntax/literals.hpp"
#include "syntax/model_expressions.hpp"
#include "syntax/model_lexer.hpp"
#include "syntax/parse.hpp"

namespace gsolve::syntax {
namespace {

using P = ModelParser;
using enum StatementKind;

bool is_name(const Expr& expr, std::string_view name) {
  return expr.kind == ExprKind::Name && expr.text == name;
}

/// Turns the statements of a model's parse tree into our own.
class ModelStatements {
 public:
  explicit ModelStatements(Tree& tree) : tree_(tree), build_(tree) {}

  Block block(P::BlockContext* rule) {
    guard_stack();
    Block result;
    for (auto* item : rule->statement()) {
      Statement statement;
      statement.span = span_of(item);
      if (fill_any<P::ExpressionStatementContext, P::LetStatementContext, P::DeclarationContext,
                   P::ForeachStatementContext, P::IfStatementContext, P::DefinitionContext,
                   P::ReturnStatementContext, P::ImportStatementContext, P::EnumStatementContext,
                   P::SolveStatementContext, P::ShowStatementContext, P::OutputStatementContext>(
              statement, item->children[0])) {
        result.push_back(std::move(statement));
      }
    }
    return result;
  }

 private:
  template <typename... Contexts>
  bool fill_any(Statement& s, antlr4::tree::ParseTree* node) {
    return ((as<Contexts>(node) != nullptr && (fill(s, as<Contexts>(node)), true)) || ...);
  }

  Expr* optional(P::ExpressionContext* rule) {
    return rule != nullptr ? build_.expression(rule) : nullptr;
  }

  void fill(Statement& s, P::ImportStatementContext* rule) {
    s.kind = Import;
    if (rule->NAME() != nullptr) {
      s.value = build_.name(rule->NAME());
    } else {
      const Span path = span_of(rule->STRING());
      s.value = tree_.make_text(ExprKind::String, path, string_value(path));
    }
  }

  static void read_role(const Expr& call, Type& type) {
    constexpr Named<Type::Role> kRoles[] = {{"clue", Type::Role::Clue},
                                            {"kept", Type::Role::Kept},
                                            {"rooms", Type::Role::Rooms},
                                            {"rectangles", Type::Role::Rectangles},
                                            {"pattern", Type::Role::Pattern}};
    const auto* role = std::ranges::find(kRoles, call.text, &Named<Type::Role>::name);
    const size_t most = call.text == "rectangles" ? 1 : 2;
    if (call.kind != ExprKind::Call || role == std::end(kRoles) || call.children.empty() ||
        call.children.size() > most) {
      throw Error(call.span, "expected what the parameter is to a setter")
          .note(
              "write `clue(BLANK)`, `kept(BLANK)`, `rooms(SIZES)`, `rectangles(SIZES)` or "
              "`pattern(VALUES)`");
    }
    type.role = role->value;
    type.role_arguments = call.children;
  }

  Type type(P::TypeContext* rule, bool is_parameter) {
    std::vector<Expr*> parts = build_.children(rule);
    Type result;
    if (const Expr& last = *parts.back(); is_parameter && last.kind == ExprKind::Binary &&
                                          last.op == Operator::CIn && !last.parenthesised) {
      read_role(*last.children[1], result);
      parts.back() = last.children[0];
    }
    result.span = span_of(rule);
    result.is_set = parts.size() == 2 && is_name(*parts[0], "set");
    result.is_list = parts.size() == 2 && is_name(*parts[0], "list");
    if (parts.size() == 2 &&
        ((!result.is_set && !result.is_list) || span_of(rule->NAME()).text() != "of")) {
      const uint32_t end = parts[0]->span.end;
      throw Error({result.span.source, end, end}, "expected `;` at the end of this statement");
    }
    if (is_name(*parts.back(), "int")) {
      result.base = Type::Base::Int;
    } else if (is_name(*parts.back(), "bool")) {
      result.base = Type::Base::Bool;
    } else if (is_name(*parts.back(), "string")) {
      result.base = Type::Base::String;
    } else {
      result.base = Type::Base::Values;
      result.values = parts.back();
    }
    return result;
  }

  /// As in `var start[i in 1..n] :: early[i]..late[i];`.
  void name_indices(Statement& s) {
    const auto is_named = [](const Expr* dimension) { return is_generator(*dimension); };
    for (const auto& [name, dimensions] : s.declarators) {
      if (std::ranges::none_of(dimensions, is_named)) continue;
      if (s.declarators.size() > 1)
        throw Error(name->span, "an array that names its indices needs a `var` of its own");
      for (Expr* dimension : dimensions) {
        Expr* pattern = is_named(dimension) ? dimension->children[0]
                                            : tree_.make(ExprKind::Wildcard, dimension->span);
        s.iterators.push_back({Iterator::Kind::Each, pattern,
                               is_named(dimension) ? dimension->children[1] : dimension});
      }
    }
    if (!s.iterators.empty()) s.declarators[0].dimensions.clear();
  }

  void fill(Statement& s, P::DeclarationContext* rule) {
    s.kind = span_of(rule->keyword).text() == "var" ? Var : Param;
    for (auto* item : rule->declarator()) {
      s.declarators.push_back({build_.name(item->NAME()), build_.children(item->expressions())});
    }
    s.type = type(rule->type(), s.kind == Param);
    s.value = optional(rule->expression());
    if (s.kind == Param) return;
    name_indices(s);
    if (s.value != nullptr) {
      throw Error(s.value->span, "a `var` takes no value")
          .note("constrain it with `#=`, or name the expression with `let`");
    }
    if (s.type.is_set || s.type.is_list || s.type.base == Type::Base::Int ||
        s.type.base == Type::Base::String) {
      throw Error(s.type.span, "a variable's domain is a range, a set, a list or `bool`")
          .note("write `var x :: 0..100;`; for a set, use an array of `bool`");
    }
  }

  void fill(Statement& s, P::EnumStatementContext* rule) {
    s.kind = Enum;
    for (auto* child : rule->children) {
      const antlr4::Token* token = token_of(child);
      const Span span = span_of(token);
      if (token->getType() != P::NAME && token->getType() != P::STRING) continue;
      s.expressions.push_back(tree_.make_text(
          ExprKind::Name, span,
          token->getType() == P::STRING ? string_value(span) : std::string(name_value(span))));
    }
    s.target = s.expressions[0];
    s.expressions.erase(s.expressions.begin());
    s.flag = rule->children.size() > 3;
  }

  void fill(Statement& s, P::LetStatementContext* rule) {
    const std::vector<Expr*> sides = build_.children(rule);
    s.value = sides[1];
    const std::vector<Expr*>& parts = sides[0]->children;
    if (sides[0]->kind != ExprKind::Index || parts[0]->kind != ExprKind::Name) {
      s.kind = Let;
      s.target = require_pattern(sides[0]);
      return;
    }
    s.kind = LetArray;
    s.target = parts[0];
    for (size_t i = 1; i < parts.size(); ++i) {
      if (!is_generator(*parts[i])) {
        throw Error(parts[i]->span, "expected a dimension such as `i in 1..n`");
      }
      s.iterators.push_back({Iterator::Kind::Each, parts[i]->children[0], parts[i]->children[1]});
    }
  }

  void fill(Statement& s, P::ForeachStatementContext* rule) {
    s.kind = Foreach;
    s.iterators = build_.iterators(rule->iterators());
    s.blocks.push_back(block(rule->block()));
  }

  void fill(Statement& s, P::IfStatementContext* rule) {
    s.kind = If;
    s.expressions = build_.children(rule);
    for (auto* body : rule->block()) s.blocks.push_back(block(body));
  }

  void fill(Statement& s, P::DefinitionContext* rule) {
    s.kind = span_of(rule->keyword).text() == "pred" ? Pred : Func;
    s.target = build_.name(rule->NAME());
    s.expressions = build_.children(rule->expressions());
    for (Expr* parameter : s.expressions) require_pattern(parameter);
    if (rule->block() != nullptr) {
      s.blocks.push_back(block(rule->block()));
      return;
    }
    Statement& only = s.blocks.emplace_back().emplace_back();
    only.kind = s.kind == Func ? Return : Constraint;
    only.value = build_.expression(rule->expression());
    only.span = only.value->span;
  }

  void fill(Statement& s, P::ReturnStatementContext* rule) {
    s.kind = Return;
    s.value = optional(rule->expression());
  }

  void fill(Statement& s, P::SolveStatementContext* rule) {
    s.kind = Solve;
    for (const Expr* goal : build_.children(rule->expressions())) {
      const bool is_goal =
          goal->kind == ExprKind::Call && (goal->text == "max" || goal->text == "min");
      if (!is_goal || goal->children.size() != 1) {
        Error error(goal->span, "expected `solve;`, `solve max(e);` or `solve min(e);`");
        throw is_goal ? error.note("to rank objectives, write `solve min(a), min(b);`") : error;
      }
      s.expressions.push_back(goal->children[0]);
      s.maximises.push_back(goal->text == "max");
    }
  }

  void fill(Statement& s, P::ShowStatementContext* rule) {
    s.kind = Show;
    for (auto* token : rule->NAME()) s.expressions.push_back(build_.name(token));
  }

  void fill(Statement& s, P::OutputStatementContext* rule) {
    s.kind = Output;
    s.blocks.push_back(block(rule->block()));
  }

  void fill(Statement& s, P::ExpressionStatementContext* rule) {
    const std::vector<Expr*> sides = build_.children(rule);
    if (rule->block() != nullptr) {
      if (!is_name(*sides[0], "draw")) {
        throw Error(span_of(token_of(rule->children[1])), "unexpected `=>`")
            .note("implication is `#=>`")
            .note("a rule is written `pred name(a, b) => ... end`, and a model needs no `main`");
      }
      s.kind = Draw;
      s.blocks.push_back(block(rule->block()));
      return;
    }
    s.kind = sides.size() == 1 ? Constraint : Assign;
    s.value = sides.back();
    if (s.kind == Constraint) return;
    s.target = sides[0];
    const Expr* base = s.target;
    while (base->kind == ExprKind::Index) base = base->children[0];
    if (base->kind != ExprKind::Name) {
      throw Error(s.target->span, "`:=` assigns to a `let` name, or to an element of one");
    }
  }

  Tree& tree_;
  ModelExpressions build_;
};

}  // namespace

std::unique_ptr<Tree> parse_model_part(const SourcePtr& source, size_t begin, size_t end,
                                       const Budget& budget) {
  auto tree = std::make_unique<Tree>();
  tree->source = source;
  Reader<OpenEndLexer, P> reader(*source, begin, end, budget);
  try {
    tree->statements = ModelStatements(*tree).block(reader->model()->block());
  } catch (Error& error) {
    if (error.fault() == Fault::Input) reader.rethrow_as_habit(error);
    throw;
  }
  return tree;
}

std::unique_ptr<Tree> parse_model(const SourcePtr& source, const Budget& budget) {
  return parse_model_part(source, 0, source->text.size(), budget);
}

std::unique_ptr<Tree> parse_expression(const SourcePtr& source, const Budget& budget) {
  auto tree = std::make_unique<Tree>();
  tree->source = source;
  Reader<OpenEndLexer, P> reader(*source, 0, source->text.size(), budget);
  Statement& statement = tree->statements.emplace_back();
  statement.value = ModelExpressions(*tree).expression(reader->loneExpression()->expression());
  statement.span = statement.value->span;
  return tree;
}

}  // namespace gsolve::syntax
