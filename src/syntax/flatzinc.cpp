#include "syntax/flatzinc.hpp"

#include "FlatZincLexer.h"
#include "FlatZincParser.h"
#include "syntax/literals.hpp"
#include "syntax/plain_array_lexer.hpp"

namespace gsolve::syntax {
namespace {

using P = FlatZincParser;

[[noreturn]] void refuse_floats(const Span& span) {
  throw Error(span, "gsolve does not support floats; it solves over integers and Booleans");
}

class FlatZincItems {
 public:
  explicit FlatZincItems(FlatZinc& file) : file_(file), tree_(*file.tree) {}

  void add(P::DeclarationContext* rule) {
    P::TypeContext* type = rule->type();
    const std::string_view base = type->base != nullptr ? span_of(type->base).text() : "";
    if (base == "float") refuse_floats(span_of(type));
    if (type->isSet != nullptr && type->variable != nullptr) {
      throw Error(span_of(type), "gsolve does not support set variables in FlatZinc")
          .note("`minizinc --solver gsolve` turns them into Booleans");
    }
    FlatZinc::Declaration& item = file_.declarations.emplace_back();
    item.span = span_of(rule);
    item.name = name(rule->NAME()->getSymbol());
    item.is_variable = type->variable != nullptr;
    item.is_bool = base == "bool";
    item.is_array = rule->children[0] != type;
    if (type->base == nullptr) item.domain = range_or_set(type->domain());
    if (auto* last = as<P::ValueContext>(rule->children[rule->children.size() - 2]))
      item.value = value(last);
    if (item.value == nullptr && (!item.is_variable || item.is_array)) {
      throw Error(item.name->span, cat(code(item.name->text), " needs a value"));
    }
    item.is_output = annotation(rule, "output_var") != nullptr;
    if (auto* shape = annotation(rule, "output_array")) {
      const Expr* call = value(shape);
      if (call->children.size() != 1 || call->children[0]->children.empty()) {
        throw Error(call->span, "`output_array` needs a list of index sets");
      }
      item.is_output = true;
      item.output_shape = call->children[0]->children;
    }
  }

  void add(P::ConstraintContext* rule) {
    const Span callee = span_of(token_of(rule->children[1]));
    if (callee.text().find("float") != std::string_view::npos) refuse_floats(callee);
    Expr* call = tree_.make_text(ExprKind::Call, span_of(rule), std::string(callee.text()),
                                 values(rule->children[3]));
    auto* defines = annotation(rule, "defines_var");
    const std::vector<Expr*> defined =
        defines != nullptr ? value(defines)->children : std::vector<Expr*>();
    file_.constraints.push_back({call, defined.size() == 1 ? defined[0] : nullptr});
  }

  void add(P::SolveContext* rule) {
    file_.solve.kind = StatementKind::Solve;
    file_.solve.span = span_of(rule);
    if (rule->goal == nullptr) return;
    file_.solve.flag = span_of(rule->goal).text() == "maximize";
    file_.solve.value = value(rule->value());
  }

 private:
  /// Only the annotations that are asked for are read, so the others may hold anything.
  static P::ValueContext* annotation(antlr4::ParserRuleContext* rule, std::string_view name) {
    for (auto* child : rule->children) {
      auto* annotated = as<P::AnnotationContext>(child);
      auto* found = annotated != nullptr ? as<P::ValueContext>(annotated->children[1]) : nullptr;
      if (found != nullptr && span_of(found->start).text() == name) return found;
    }
    return nullptr;
  }

  Expr* name(const antlr4::Token* token) {
    return tree_.make_text(ExprKind::Name, span_of(token), std::string(span_of(token).text()));
  }

  Expr* number(const antlr4::Token* token) {
    const Span span = span_of(token);
    if (token->getType() == P::FLOAT) refuse_floats(span);
    const bool is_negative = span.text().starts_with('-');
    return tree_.make_integer(
        span,
        integer_value({span.source, span.begin + (is_negative ? 1 : 0), span.end}, is_negative));
  }

  Expr* range_or_set(antlr4::ParserRuleContext* rule) {
    if (auto* set = as<P::SetContext>(rule->children[0])) {
      return tree_.make(ExprKind::Set, span_of(rule), values(set->children[1]));
    }
    Expr* range =
        tree_.make(ExprKind::Binary, span_of(rule), {number(rule->start), number(rule->stop)});
    range->op = Operator::Range;
    return range;
  }

  std::vector<Expr*> values(antlr4::tree::ParseTree* list) {
    std::vector<Expr*> items;
    for (size_t i = 0; i < list->children.size(); i += 2)
      items.push_back(value(as<P::ValueContext>(list->children[i])));
    return items;
  }

  Expr* value(P::ValueContext* rule) {
    guard_stack();
    const Span span = span_of(rule);
    const bool is_lone = rule->start == rule->stop;
    switch (rule->start->getType()) {
      case P::INTEGER:
      case P::FLOAT: return is_lone ? number(rule->start) : range_or_set(rule);
      case P::STRING: return tree_.make_text(ExprKind::String, span, string_value(span));
      case P::PLAIN_ARRAY: return plain_array(tree_, span);
      case P::NAME:
        if (is_lone) return name(rule->start);
        if (const antlr4::Token* index = token_of(rule->children[2])) {
          return tree_.make(ExprKind::Index, span, {name(rule->start), number(index)});
        }
        return tree_.make_text(ExprKind::Call, span, name(rule->start)->text,
                               values(rule->children[2]));
      default: break;
    }
    if (is_lone) return tree_.make_integer(span, span.text() == "true" ? 1 : 0);
    return span.text().starts_with('{')
               ? range_or_set(rule)
               : tree_.make(ExprKind::List, span, values(rule->children[1]));
  }

  FlatZinc& file_;
  Tree& tree_;
};

}  // namespace

FlatZinc parse_flatzinc(const SourcePtr& source, const Budget& budget) {
  FlatZinc file;
  file.tree = std::make_unique<Tree>();
  file.tree->source = source;
  Reader<PlainArrayLexer<FlatZincLexer, P::PLAIN_ARRAY, integer_list_length>, P> reader(
      *source, 0, source->text.size(), budget);
  FlatZincItems items(file);
  for (auto* child : reader->file()->children) {
    budget.poll();
    if (auto* constraint = as<P::ConstraintContext>(child)) items.add(constraint);
    if (auto* declaration = as<P::DeclarationContext>(child)) items.add(declaration);
    if (auto* solve = as<P::SolveContext>(child)) items.add(solve);
  }
  return file;
}

}  // namespace gsolve::syntax
