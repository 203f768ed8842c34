#include "support/numbers.hpp"
#include "syntax/antlr_support.hpp"
#include "syntax/data_readers.hpp"
#include "syntax/literals.hpp"
#include "syntax/plain_array.hpp"

namespace gsolve::syntax {
namespace {

using P = DznParser;

/// Turns MiniZinc's JSON values into expressions. Nested lists stay nested until a parameter's
/// declaration says how many dimensions it has.
class JsonValues {
 public:
  explicit JsonValues(Tree& tree) : tree_(tree) {}

  Expr* value(P::JsonValueContext* rule) {
    guard_stack();
    const Span span = span_of(rule);
    if (auto* array = as<P::JsonArrayContext>(rule->children[0])) return list(array);
    if (auto* members = as<P::JsonObjectContext>(rule->children[0])) return object(members);
    switch (rule->stop->getType()) {
      case P::INTEGER:
        return integer_literal(tree_, span_of(rule->stop), rule->stop != rule->start);
      case P::FLOAT: {
        const std::optional<int64_t> whole = whole_number(span.text());
        return whole ? tree_.make_integer(span, *whole) : float_literal(tree_, span);
      }
      case P::STRING: return tree_.make_text(ExprKind::String, span, string_value(span));
      case P::PLAIN_ARRAY: return plain_list(span);
      case P::NAME: return bare_word(span);
      default: return tree_.make_integer(span, span.text() == "true" ? 1 : 0);
    }
  }

 private:
  Expr* unsupported(const Span& span, std::string_view what) {
    return tree_.make_text(ExprKind::Unsupported, span, cat("gsolve cannot use ", what));
  }

  Expr* bare_word(const Span& span) {
    if (span.text() == "null") return unsupported(span, "`null`");
    throw Error(span, cat("expected a JSON value, found ", code(span.text())));
  }

  Expr* plain_list(const Span& span) {
    Expr* result = plain_array(tree_, span, WholeFloats::AreIntegers);
    for (Expr*& item : result->children) {
      if (item->kind == ExprKind::Name) item = bare_word(item->span);
    }
    return result;
  }

  Expr* list(P::JsonArrayContext* rule) {
    Expr* result = tree_.make(ExprKind::List, span_of(rule));
    for (size_t i = 1; i + 1 < rule->children.size(); i += 2) {
      auto* item = as<P::JsonValueContext>(rule->children[i]);
      if (item == nullptr) {
        throw Error(span_of(token_of(rule->children[i])), "expected a value, found `,`");
      }
      result->children.push_back(value(item));
    }
    return result;
  }

  Expr* object(P::JsonObjectContext* rule) {
    const Span span = span_of(rule);
    Expr* set = nullptr;
    Expr* member = nullptr;
    Expr* constructor = nullptr;
    Expr* position = nullptr;
    for (auto* item : rule->jsonMember()) {
      const std::string key = string_value(span_of(item->STRING()));
      Expr** slot = key == "set" ? &set
                    : key == "e" ? &member
                    : key == "c" ? &constructor
                    : key == "i" ? &position
                                 : nullptr;
      if (slot == nullptr || *slot != nullptr) return unsupported(span, "a record");
      *slot = value(item->jsonValue());
    }
    const size_t count = rule->jsonMember().size();
    if (set != nullptr && count == 1) return tree_.make_text(ExprKind::Call, span, "$set", {set});
    if (member == nullptr) return unsupported(span, "a record");
    const bool is_named = member->kind == ExprKind::String;
    if (is_named) member->kind = ExprKind::Name;
    if (is_named && count == 1) return member;
    if (is_named && position != nullptr && count == 2) {
      return tree_.make_text(ExprKind::Call, span, "to_enum", {member, position});
    }
    if (constructor != nullptr && constructor->kind == ExprKind::String && count == 2) {
      return tree_.make_text(ExprKind::Call, span, constructor->text, {member});
    }
    return unsupported(span, "a record");
  }

  Tree& tree_;
};

}  // namespace

void read_json(P::JsonFileContext* file, Tree& tree) {
  JsonValues build(tree);
  for (auto* member : file->jsonObject()->jsonMember()) {
    const Span key = span_of(member->STRING());
    tree.add_assignment(tree.make_text(ExprKind::Name, key, string_value(key)),
                        build.value(member->jsonValue()));
  }
}

}  // namespace gsolve::syntax
