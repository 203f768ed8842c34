#include <algorithm>
#include <utility>

#include "syntax/antlr_support.hpp"
#include "syntax/data_readers.hpp"
#include "syntax/literals.hpp"
#include "syntax/plain_array.hpp"
#include "syntax/shared_rules.hpp"

namespace gsolve::syntax {
namespace {

using P = DznParser;

/// MiniZinc's functions that have another name here.
std::string our_name(std::string name) {
  constexpr std::pair<std::string_view, std::string_view> kNames[] = {
      {"card", "len"},       {"length", "len"},        {"product", "prod"},
      {"forall", "all"},     {"exists", "any"},        {"bool2int", "abs"},
      {"show", "to_string"}, {"set2array", "to_list"}, {"array2set", "to_set"},
      {"pow", "$power"},     {"array_union", "union"}, {"string_length", "len"},
  };
  for (const auto& [theirs, ours] : kNames) {
    if (name == theirs) return std::string(ours);
  }
  return name;
}

/// The children of one type in a list with commas, of which only the last may lack its item.
template <typename Context>
std::vector<Context*> separated(antlr4::ParserRuleContext* rule) {
  std::vector<Context*> items;
  if (rule == nullptr) return items;
  for (size_t i = 0; i < rule->children.size(); i += 2) {
    auto* item = as<Context>(rule->children[i]);
    if (item == nullptr) {
      throw Error(span_of(token_of(rule->children[i])), "expected a value, found `,`");
    }
    items.push_back(item);
  }
  return items;
}

/// Turns MiniZinc's expressions into those of the model language.
class DznExpressions {
 public:
  explicit DznExpressions(Tree& tree) : tree_(tree) {}

  Expr* name(const Span& span) {
    return tree_.make_text(ExprKind::Name, span, std::string(name_value(span)));
  }

  Expr* expression(P::ExpressionContext* rule) {
    guard_stack();
    if (auto* local = as<P::LocalContext>(rule->children[0])) return build(local);
    // The least integer prints so, though its digits alone do not fit.
    if (const Span span = span_of(rule); span.text() == "-9223372036854775808") {
      return tree_.make_integer(span, INT64_MIN);
    }
    return read_chain<P>(
        rule, {tree_, Dialect::Data}, [this](auto* base) { return primary(base); },
        [this](Expr* base, auto* suffix) { return with_suffix(base, suffix); });
  }

 private:
  Expr* unsupported(const Span& span, std::string_view what) {
    return tree_.make_text(ExprKind::Unsupported, span, cat("gsolve cannot use ", what));
  }

  Expr* primary(P::PrimaryContext* rule) {
    const Span span = span_of(rule);
    switch (rule->start->getType()) {
      case P::INTEGER: return integer_literal(tree_, span);
      case P::FLOAT: return float_literal(tree_, span);
      case P::PLAIN_ARRAY: return plain_array(tree_, span);
      case P::STRING: return string(span);
      default: break;
    }
    auto* first = rule->children[0];
    if (auto* tuple = as<P::TupleContext>(first)) return build(tuple);
    if (auto* list = as<P::ListContext>(first)) return build(list);
    if (auto* set = as<P::SetContext>(first)) return build(set);
    if (auto* matrix = as<P::MatrixContext>(first)) return build(matrix);
    if (auto* conditional = as<P::ConditionalContext>(first)) return build(conditional);
    if (rule->children.size() == 2) return call(name(span_of(rule->start)), rule->call());
    const std::string_view word = span.text();
    if (word == "true" || word == "false") return tree_.make_integer(span, word == "true" ? 1 : 0);
    if (word == "<>") return unsupported(span, "the absent value `<>`");
    if (word == "_") return tree_.make(ExprKind::Wildcard, span);
    return name(span);
  }

  Expr* string(const Span& span) {
    const std::string_view text = span.text();
    for (size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\', at + 2)) {
      if (text[at + 1] == '(') return unsupported(span, "a string with `\\(...)` in it");
    }
    return tree_.make_text(ExprKind::String, span, string_value(span));
  }

  Expr* with_suffix(Expr* base, P::SuffixContext* rule) {
    const Span span = base->span.through(span_of(rule));
    if (rule->NAME() != nullptr) return unsupported(span, "a record");
    std::vector<Expr*> parts = rule->INTEGER() != nullptr
                                   ? std::vector{integer_literal(tree_, span_of(rule->INTEGER()))}
                                   : arguments(rule->arguments());
    parts.insert(parts.begin(), base);
    return tree_.make(ExprKind::Index, span, std::move(parts));
  }

  std::vector<Expr*> arguments(P::ArgumentsContext* rule) {
    std::vector<Expr*> result;
    for (auto* argument : separated<P::ArgumentContext>(rule)) {
      if (argument->children.size() > 1) throw Error(span_of(argument), "unexpected `where`");
      result.push_back(expression(argument->expression(0)));
    }
    return result;
  }

  /// Reads `i, j in 1..n where c, k = e`.
  std::vector<Iterator> generators(P::ArgumentsContext* rule) {
    std::vector<Iterator> result;
    std::vector<Expr*> names;
    const auto is_name = [](const Expr* e) {
      return e->kind == ExprKind::Name || e->kind == ExprKind::Wildcard;
    };
    for (auto* argument : separated<P::ArgumentContext>(rule)) {
      Expr* head = expression(argument->expression(0));
      if (is_name(head) && argument->children.size() == 1) {
        names.push_back(head);
        continue;
      }
      if (head->kind != ExprKind::Binary || !is_name(head->children[0]) ||
          (head->op != Operator::In && head->op != Operator::Equal)) {
        throw Error(head->span, "expected a generator such as `i in 1..n`");
      }
      const auto kind = head->op == Operator::In ? Iterator::Kind::Each : Iterator::Kind::Bind;
      // Each name gets a tree of its own, because the resolver writes into it.
      for (Expr* earlier : std::exchange(names, {})) {
        result.push_back({kind, earlier, expression(argument->expression(0))->children[1]});
      }
      result.push_back({kind, head->children[0], head->children[1]});
      if (auto* filter = argument->expression(1)) {
        result.push_back({Iterator::Kind::Filter, nullptr, expression(filter)});
      }
    }
    if (!names.empty()) throw Error(names.back()->span, "expected `in` after this name");
    return result;
  }

  Expr* comprehension(ExprKind kind, const Span& span, Expr* element, P::ArgumentsContext* rule) {
    Expr* result = tree_.make(kind, span, {element});
    result->iterators = generators(rule);
    return result;
  }

  Expr* call(Expr* callee, P::CallContext* rule) {
    const Span span = callee->span.through(span_of(rule));
    std::vector<Expr*> parts =
        rule->expression() == nullptr
            ? arguments(rule->arguments())
            : std::vector{comprehension(ExprKind::ListComprehension, span,
                                        expression(rule->expression()), rule->arguments())};
    if (callee->text == "count") {
      if (parts.size() == 1) return tree_.make_text(ExprKind::Call, span, "sum", std::move(parts));
      // MiniZinc puts the array first.
      std::ranges::reverse(parts);
    }
    return tree_.make_text(ExprKind::Call, span, our_name(callee->text), std::move(parts));
  }

  struct Entries {
    std::vector<Expr*> labels;
    std::vector<Expr*> values;
  };

  Entries entries(P::EntriesContext* rule) {
    Entries result;
    for (auto* entry : separated<P::EntryContext>(rule)) {
      if (entry->children.size() > 1) {
        if (result.labels.size() != result.values.size()) {
          throw Error(span_of(entry), "either the first element has an index, or every one has");
        }
        result.labels.push_back(expression(as<P::ExpressionContext>(entry->children[0])));
      }
      result.values.push_back(expression(as<P::ExpressionContext>(entry->children.back())));
    }
    return result;
  }

  Expr* build(P::TupleContext* rule) {
    auto [labels, values] = entries(rule->entries());
    if (!labels.empty()) return unsupported(span_of(rule), "a record");
    if (rule->entries()->children.size() > 1) {
      return tree_.make(ExprKind::Tuple, span_of(rule), std::move(values));
    }
    values[0]->parenthesised = true;
    return values[0];
  }

  static void require_one_element(const Entries& entries) {
    if (entries.values.size() == 1) return;
    throw Error(entries.values[1]->span, "a comprehension has one element before its `|`")
        .note("a 2-D literal starts with `[|` and ends with `|]`");
  }

  Expr* build(P::ListContext* rule) {
    const Span span = span_of(rule);
    const Entries parts = entries(rule->entries());
    const auto collect = [&](const std::vector<Expr*>& items) {
      if (rule->arguments() == nullptr) return tree_.make(ExprKind::List, span, items);
      require_one_element(parts);
      return comprehension(ExprKind::ListComprehension, span, items[0], rule->arguments());
    };
    Expr* values = collect(parts.values);
    if (parts.labels.empty()) return values;
    return tree_.make_text(ExprKind::Call, span, "$indexed", {values, collect(parts.labels)});
  }

  Expr* build(P::SetContext* rule) {
    Entries parts = entries(rule->entries());
    if (!parts.labels.empty()) throw Error(parts.labels[0]->span, "a set takes no indices");
    if (rule->arguments() == nullptr) {
      return tree_.make(ExprKind::Set, span_of(rule), std::move(parts.values));
    }
    require_one_element(parts);
    return comprehension(ExprKind::SetComprehension, span_of(rule), parts.values[0],
                         rule->arguments());
  }

  Expr* build(P::MatrixContext* rule) {
    return read_matrix<P>(rule, tree_, [this](auto* item) { return expression(item); });
  }

  Expr* build(P::ConditionalContext* rule) {
    const auto parts = rule->expression();
    Expr* result = expression(parts.back());
    for (size_t i = parts.size() - 1; i > 0; i -= 2) {
      result = tree_.make(ExprKind::Conditional, span_of(rule),
                          {expression(parts[i - 2]), expression(parts[i - 1]), result});
    }
    return result;
  }

  /// `let {int: a = 1} in e` is the one element of `[e : a = 1]`.
  Expr* build(P::LocalContext* rule) {
    const Span span = span_of(rule);
    Expr* list = tree_.make(ExprKind::ListComprehension, span, {expression(rule->expression())});
    for (auto* item : rule->localItem()) {
      list->iterators.push_back(
          {Iterator::Kind::Bind, name(span_of(item->NAME())), expression(item->expression())});
    }
    return tree_.make(ExprKind::Index, span, {list, tree_.make_integer(span, 1)});
  }

  Tree& tree_;
};

}  // namespace

void read_dzn(P::DataFileContext* file, Tree& tree) {
  DznExpressions build(tree);
  for (auto* assignment : file->assignment()) {
    tree.add_assignment(build.name(span_of(assignment->NAME())),
                        build.expression(assignment->expression()));
  }
}

}  // namespace gsolve::syntax
