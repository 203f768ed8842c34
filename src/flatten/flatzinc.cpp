#include "flatten/flatzinc.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "flatten/library.hpp"
#include "support/error.hpp"
#include "support/stack.hpp"

namespace gsolve::flatten {
namespace {

using syntax::Expr;
using syntax::ExprKind;
using syntax::Operator;
using syntax::Statement;
using syntax::StatementKind;
using Declaration = syntax::FlatZinc::Declaration;

class Translation {
 public:
  explicit Translation(syntax::FlatZinc& file) : file_(file), tree_(*file.tree) {
    for (const LibraryEntry& entry : library()) {
      if (entry.module == "flatzinc") known_.emplace(entry.name, entry.arity);
    }
  }

  void run() {
    const Span whole = file_.solve.span;
    add(StatementKind::Import, whole, nullptr, tree_.make_text(ExprKind::Name, whole, "flatzinc"));
    names_.reserve(file_.declarations.size());
    tree_.statements.reserve(2 * file_.declarations.size() + file_.constraints.size());
    for (Declaration& item : file_.declarations) {
      if (!names_.try_emplace(item.name->text, Named{&item}).second) {
        throw Error(item.name->span, cat(code(item.name->text), " is already declared"));
      }
    }
    std::vector<Expr*> posted;
    for (const auto& [call, defined] : file_.constraints) {
      if (Expr* constraint = translate(call, defined)) posted.push_back(constraint);
    }
    for (const Declaration& item : file_.declarations) {
      if (!declare(names_.at(item.name->text))) {
        throw Error(item.name->span, cat(code(item.name->text), " is defined in terms of itself"));
      }
    }
    posted.insert(posted.end(), circular_.begin(), circular_.end());
    posted.insert(posted.end(), file_.advice.begin(), file_.advice.end());
    for (Expr* constraint : posted)
      add(StatementKind::Constraint, constraint->span, nullptr, constraint);
    tree_.statements.push_back(file_.solve);
    add_output(whole);
  }

 private:
  struct Named {
    Declaration* item;
    /// A term that the variable equals. Naming the term spares the variable, and keeps the
    /// structure that the encoders look for.
    Expr* definition = nullptr;
    enum class State { Waiting, Open, Declared } state = State::Waiting;
  };

  Statement& add(StatementKind kind, const Span& span, Expr* target, Expr* value) {
    Statement& statement = tree_.statements.emplace_back();
    statement.kind = kind;
    statement.span = span;
    statement.target = target;
    statement.value = value;
    return statement;
  }

  Expr* binary(Operator op, const Span& span, Expr* left, Expr* right) {
    Expr* expr = tree_.make(ExprKind::Binary, span, {left, right});
    expr->op = op;
    return expr;
  }

  Expr* reference(const Expr* name) {
    return tree_.make_text(ExprKind::Name, name->span, name->text);
  }

  bool is_known(const std::string& name, size_t arity) const {
    return known_.contains({name, arity});
  }

  /// Returns what to post, or null if the constraint has become a definition.
  Expr* translate(Expr* call, std::string_view defined) {
    std::vector<Expr*>& arguments = call->children;
    if (is_known(call->text, arguments.size())) return call;
    // The library gives `f(a, b, result)` as `f(a, b)`, and `f_reif(a, b, result)` the same way.
    const std::string full_name = call->text;
    const bool is_half = full_name.ends_with("_imp");
    const bool is_reified = is_half || full_name.ends_with("_reif");
    if (is_reified) call->text.resize(full_name.rfind('_'));
    if (arguments.empty() || !is_known(call->text, arguments.size() - 1)) {
      throw Error(call->span, cat("gsolve does not know the FlatZinc constraint ", code(full_name),
                                  " with ", counted(arguments.size(), "argument")));
    }
    if (full_name == "array_int_maximum" || full_name == "array_int_minimum")
      std::swap(arguments[0], arguments[1]);
    Expr* result = arguments.back();
    arguments.pop_back();
    if (is_half) return binary(Operator::CImplies, call->span, result, call);

    const auto named = result->kind == ExprKind::Name ? names_.find(result->text) : names_.end();
    if (named != names_.end() && (defined.empty() || defined == result->text)) {
      const Declaration& item = *named->second.item;
      // Arithmetic keeps its variable if that has a domain, which may be far tighter than the
      // term's.
      const bool gains = item.is_bool || item.domain == nullptr || !call->text.starts_with("int_");
      if (gains && item.is_variable && item.value == nullptr &&
          named->second.definition == nullptr) {
        named->second.definition = call;
        return nullptr;
      }
    }
    return binary(Operator::CEqual, call->span, call, result);
  }

  /// Declares the names that `expr` uses. Returns false if one of them is waiting for it.
  bool declare_uses(const Expr& expr) {
    guard_stack();
    const auto named = expr.kind == ExprKind::Name ? names_.find(expr.text) : names_.end();
    if (named != names_.end()) return declare(named->second);
    return std::ranges::all_of(expr.children,
                               [this](const Expr* child) { return declare_uses(*child); });
  }

  bool declare(Named& named) {
    if (named.state != Named::State::Waiting) return named.state == Named::State::Declared;
    named.state = Named::State::Open;
    const Declaration& item = *named.item;
    Expr* value = item.value != nullptr ? item.value : named.definition;
    if (value != nullptr && !declare_uses(*value)) {
      if (item.value != nullptr) {
        // An array waits for the definition that is using it to give way.
        named.state = Named::State::Waiting;
        return false;
      }
      circular_.push_back(binary(Operator::CEqual, value->span, value, reference(item.name)));
      value = nullptr;
    }
    named.state = Named::State::Declared;
    if (value == nullptr && item.domain == nullptr && !item.is_bool) {
      add(StatementKind::Let, item.span, item.name,
          tree_.make_text(ExprKind::Call, item.span, "_unbounded_var"));
      return true;
    }
    if (value != nullptr) add(StatementKind::Let, item.span, item.name, value);
    if (!item.is_variable || (item.value != nullptr && item.domain == nullptr)) return true;

    const int64_t lo = item.is_bool ? 0 : INT64_MIN;
    const int64_t hi = item.is_bool ? 1 : INT64_MAX;
    Expr* domain = item.domain != nullptr
                       ? item.domain
                       : binary(Operator::Range, item.span, tree_.make_integer(item.span, lo),
                                tree_.make_integer(item.span, hi));
    if (value != nullptr) {
      // This also requires the term to have a value.
      add(StatementKind::Constraint, value->span, nullptr,
          binary(Operator::CIn, item.span, reference(item.name), domain));
      return true;
    }
    Statement& variable = add(StatementKind::Var, item.span, nullptr, nullptr);
    variable.declarators.push_back({item.name, {}});
    variable.type = {syntax::Type::Base::Values, false, domain, item.span};
    return true;
  }

  void add_output(const Span& span) {
    std::vector<Expr*> shown;
    syntax::Block prints;
    for (const Declaration& item : file_.declarations) {
      if (!item.is_output) continue;
      shown.push_back(reference(item.name));
      std::vector<std::string> shape;
      shape.reserve(item.output_shape.size());
      for (const Expr* indices : item.output_shape) {
        shape.push_back(indices->kind == ExprKind::Binary ? cat(indices->children[0]->integer, "..",
                                                                indices->children[1]->integer)
                                                          : std::string(indices->span.text()));
      }
      const auto text = [&](std::string value) {
        return tree_.make_text(ExprKind::String, item.span, std::move(value));
      };
      Statement& print = prints.emplace_back();
      print.span = item.span;
      print.value = tree_.make_text(
          ExprKind::Call, item.span, "_print_output",
          {text(item.name->text),
           text(shape.empty() ? "" : cat("array", shape.size(), "d(", join(shape, ", "))),
           reference(item.name), tree_.make_integer(item.span, item.is_bool ? 1 : 0)});
    }
    if (!shown.empty())
      add(StatementKind::Show, span, nullptr, nullptr).expressions = std::move(shown);
    add(StatementKind::Output, span, nullptr, nullptr).blocks.push_back(std::move(prints));
  }

  syntax::FlatZinc& file_;
  syntax::Tree& tree_;
  std::set<std::pair<std::string_view, size_t>> known_;
  std::unordered_map<std::string_view, Named> names_;
  /// Definitions that depend on themselves, as constraints.
  std::vector<Expr*> circular_;
};

}  // namespace

std::unique_ptr<syntax::Tree> model_from_flatzinc(syntax::FlatZinc file) {
  Translation(file).run();
  return std::move(file.tree);
}

}  // namespace gsolve::flatten
