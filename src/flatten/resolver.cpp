#include "flatten/resolver.hpp"

#include <algorithm>

#include "flatten/builtin.hpp"
#include "support/stack.hpp"
#include "syntax/habits.hpp"

namespace gsolve::flatten {

using syntax::Binding;
using syntax::Expr;
using syntax::ExprKind;
using syntax::Statement;
using syntax::StatementKind;
using Role = Global::Role;

uint32_t Resolver::top_level(Statement& s) {
  statement(s, true);
  return frame_size_;
}

uint32_t Resolver::lone(Expr& expr) {
  expression(expr);
  return frame_size_;
}

uint32_t Resolver::definition(Statement& definition) {
  enclosing_ = &definition;
  // The caller leaves argument i in slot i. A pattern's names come after all of those.
  for (Expr* parameter : definition.expressions) {
    if (parameter->kind == ExprKind::Name) {
      declare_names(*parameter, Role::Let, false, 0);
    } else {
      locals_.push_back({parameter, false});
    }
  }
  frame_size_ = static_cast<uint32_t>(locals_.size());
  for (Expr* parameter : definition.expressions) {
    if (parameter->kind != ExprKind::Name) declare_names(*parameter, Role::Let, false, 0);
  }
  block(definition.blocks[0]);
  return frame_size_;
}

void Resolver::declare(Expr& pattern, Role role, bool is_global) {
  declare_names(pattern, role, is_global, locals_.size());
}

void Resolver::declare_names(Expr& pattern, Role role, bool is_global, size_t first_local) {
  for (Expr* part : pattern.children) declare_names(*part, role, is_global, first_local);
  if (pattern.kind != ExprKind::Name) return;
  const auto twice = [&](const Expr& first) {
    return Error(pattern.span, cat(code(pattern.text), " is already declared"))
        .note(first.span, "it was first declared here");
  };
  if (is_global) {
    const auto [entry, is_new] = module_.globals.try_emplace(pattern.text, program_.globals.size());
    if (!is_new) throw twice(*program_.globals[entry->second].name);
    program_.globals.push_back({&pattern, role});
    pattern.binding = {Binding::Kind::Global, entry->second};
    return;
  }
  for (size_t i = first_local; i < locals_.size(); ++i) {
    if (locals_[i].name->text == pattern.text) throw twice(*locals_[i].name);
  }
  pattern.binding = {Binding::Kind::Local, static_cast<uint32_t>(locals_.size())};
  locals_.push_back({&pattern, role == Role::Let});
  frame_size_ = std::max(frame_size_, static_cast<uint32_t>(locals_.size()));
}

void Resolver::block(syntax::Block& statements) {
  const size_t outer = locals_.size();
  for (Statement& s : statements) statement(s, false);
  locals_.resize(outer);
}

void Resolver::iterators(std::vector<syntax::Iterator>& list) {
  for (syntax::Iterator& iterator : list) {
    expression(*iterator.value);
    if (iterator.pattern != nullptr) declare(*iterator.pattern, Role::Param, false);
  }
}

void Resolver::declare_indices(Statement& s) {
  const size_t outer = locals_.size();
  // No dimension may depend on another.
  for (auto& dimension : s.iterators) expression(*dimension.value);
  for (auto& dimension : s.iterators) declare_names(*dimension.pattern, Role::Param, false, outer);
}

void Resolver::declaration(Statement& s, bool is_top) {
  const size_t outer = locals_.size();
  declare_indices(s);
  if (s.type.values != nullptr && is_predefined_float(*s.type.values)) {
    if (s.kind == StatementKind::Var) {
      throw Error(s.type.span, "a variable with decimals needs its ends and a step")
          .note("write `var t :: 0..0.25..8;`");
    }
    s.type.base = syntax::Type::Base::Float;
    s.type.values = nullptr;
  }
  if (s.type.values != nullptr) expression(*s.type.values);
  for (Expr* argument : s.type.known_role_arguments()) expression(*argument);
  locals_.resize(outer);
  if (s.value != nullptr) expression(*s.value);
  for (syntax::Declarator& declarator : s.declarators) {
    for (Expr* dimension : declarator.dimensions) expression(*dimension);
    declare(*declarator.name, s.kind == StatementKind::Var ? Role::Var : Role::Param, is_top);
    if (is_top)
      program_.globals.back().is_array = !declarator.dimensions.empty() || !s.iterators.empty();
  }
}

void Resolver::assignment(Statement& s) {
  expression(*s.value);
  expression(*s.target);
  const Expr* base = s.target;
  while (base->kind == ExprKind::Index) base = base->children[0];
  const auto [kind, index] = base->binding;
  const bool is_assignable =
      kind == Binding::Kind::Local
          ? locals_[index].is_assignable
          : kind == Binding::Kind::Global && program_.globals[index].role == Role::Let;
  // The elements of a map are shared, so they can be set through any name.
  s.flag = is_assignable;
  if (is_assignable || (kind == Binding::Kind::Local && base != s.target)) return;
  throw Error(base->span, cat(code(base->text), " is not a `let` name, so `:=` cannot change it"))
      .note("to constrain a decision variable, use `#=`");
}

void Resolver::statement(Statement& s, bool is_top) {
  guard_stack();
  const size_t outer = locals_.size();
  switch (s.kind) {
    case StatementKind::Var: return declaration(s, is_top);
    case StatementKind::Assign: return assignment(s);
    case StatementKind::Constraint: return expression(*s.value, true);
    case StatementKind::Let:
    case StatementKind::LetArray:
      declare_indices(s);
      expression(*s.value);
      locals_.resize(outer);
      return declare(*s.target, Role::Let, is_top);
    case StatementKind::Foreach:
    case StatementKind::If:
      iterators(s.iterators);
      for (Expr* condition : s.expressions) expression(*condition);
      for (syntax::Block& body : s.blocks) block(body);
      return locals_.resize(outer);
    case StatementKind::Return:
      if (enclosing_ == nullptr) throw Error(s.span, "`return` belongs in a `func` or a `pred`");
      if ((s.value != nullptr) != (enclosing_->kind == StatementKind::Func)) {
        throw Error(s.span, "a `func` returns a value, and a `pred` returns none");
      }
      if (s.value != nullptr) expression(*s.value);
      return;
    default: break;
  }
  if (!is_top) {
    const std::string_view text = s.span.text();
    throw Error(s.span, cat(code(text.substr(0, text.find_first_of(" \n\t;(\"="))),
                            " belongs at the top level of a file"));
  }
  if (s.kind == StatementKind::Param) return declaration(s, true);
  if (s.kind == StatementKind::Enum) {
    declare(*s.target, Role::Enum, true);
    for (Expr* member : s.expressions) declare(*member, Role::Enum, true);
    if (!s.flag) program_.request_enum(s.target->text);
    if (const data::DataSet::Entry* entry = s.flag ? nullptr : program_.data.find(s.target->text)) {
      for (const Expr* member : data::listed_members(*entry->expression)) {
        program_.data_members.push_back(member->text);
      }
    }
    return;
  }
  for (Expr* shown : s.expressions) expression(*shown);
  for (syntax::Block& body : s.blocks) block(body);
}

void Resolver::expression(Expr& expr, bool is_statement) {
  guard_stack();
  if (expr.kind == ExprKind::Name) return name(expr, is_statement);
  if (expr.kind == ExprKind::Call && !bind_call(expr, is_statement)) {
    // In data, it may be an enum's constructor.
    if (mode_ != Mode::Data) fail_call(expr);
    expr.binding.kind = Binding::Kind::Data;
  }
  const size_t outer = locals_.size();
  iterators(expr.iterators);
  for (Expr* child : expr.children) expression(*child);
  locals_.resize(outer);
}

void Resolver::name(Expr& expr, bool is_statement) {
  for (size_t i = locals_.size(); i-- > 0;) {
    if (locals_[i].name->text != expr.text) continue;
    expr.binding = {Binding::Kind::Local, static_cast<uint32_t>(i)};
    return;
  }
  if (const auto global = module_.find_global(expr.text)) {
    expr.binding = {Binding::Kind::Global, *global};
    return;
  }
  if (mode_ == Mode::Data ||
      (mode_ == Mode::Instance && std::ranges::count(program_.data_members, expr.text) > 0)) {
    expr.binding.kind = Binding::Kind::Data;
    return;
  }
  // A function of no arguments needs no parentheses.
  if (bind_call(expr, is_statement)) {
    expr.kind = ExprKind::Call;
    return;
  }
  std::vector<std::string> visible;
  visible.reserve(locals_.size());
  for (const Local& local : locals_) visible.push_back(local.name->text);
  for (const Global& global : program_.globals) visible.push_back(global.name->text);
  Error error(expr.span, cat("unknown name ", code(expr.text)));
  if (expr.span.text().starts_with('\'')) error.note("a string goes in double quotes");
  if (expr.text == "endif") throw error.note(syntax::advice_on_word(expr.text));
  for (const LibraryEntry& entry : library()) {
    if (entry.name == expr.text && entry.arity == 0) {
      throw error.note(cat("it needs `import ", entry.module, ";`"));
    }
  }
  throw error.suggest(expr.text, visible);
}

template <typename Visit>
bool Resolver::find_callee(Visit visit) const {
  const std::vector<const Module*> modules = module_.closure();
  for (const Module* module : modules) {
    for (const uint32_t index : module->functions) {
      const Function& f = program_.functions[index];
      if (visit(Callee{f.name, f.arity, f.arity, f.is_pred, {Binding::Kind::Function, index}})) {
        return true;
      }
    }
  }
  for (uint32_t i = 0; i < builtins().size(); ++i) {
    const Builtin& b = builtins()[i];
    if (visit(Callee{b.name,
                     b.least_arguments,
                     b.most_arguments,
                     b.kind == Builtin::Kind::Pred,
                     {Binding::Kind::Builtin, i}})) {
      return true;
    }
  }
  return std::ranges::any_of(library(), [&](const LibraryEntry& entry) {
    const bool is_visible = entry.module.empty() || mode_ == Mode::Library ||
                            std::ranges::any_of(modules, [&](const Module* module) {
                              return std::ranges::count(module->libraries, entry.module) > 0;
                            });
    return is_visible &&
           visit(Callee{entry.name, entry.arity, entry.arity, entry.is_pred, {}, &entry});
  });
}

bool Resolver::is_predefined_float(const Expr& type) const {
  constexpr std::string_view kName = "float";
  return type.kind == ExprKind::Name && type.text == kName && !module_.find_global(type.text) &&
         std::ranges::none_of(locals_, [&](const Local& own) { return own.name->text == kName; }) &&
         !find_callee(
             [&](const Callee& callee) { return callee.name == kName && callee.least == 0; });
}

bool Resolver::bind_call(Expr& call, bool is_statement) {
  const size_t count = call.children.size();
  const auto is_call_of = [count](const Callee& callee, std::string_view name) {
    return callee.name == name && count >= callee.least && count <= callee.most;
  };
  const auto is_ours = [](const Callee& callee) {
    return callee.binding.kind != Binding::Kind::Function;
  };
  return find_callee([&](Callee callee) {
    if (!is_call_of(callee, call.text)) return false;
    // A graph constraint is posted by one definition, and nested by another.
    if (callee.is_pred && !is_statement && is_ours(callee)) {
      find_callee([&, name = "_nested_" + call.text](const Callee& twin) {
        return is_ours(twin) && is_call_of(twin, name) && (callee = twin, true);
      });
    }
    if (callee.is_pred && !is_statement) {
      Error error(call.span, cat(code(call.text),
                                 " is a statement with no value, so it cannot be nested in an "
                                 "expression"));
      if (callee.binding.kind == Binding::Kind::Function) {
        error.note("a `func` that returns a constraint can be nested");
      }
      throw error;
    }
    call.binding = callee.entry != nullptr
                       ? Binding{Binding::Kind::Function, program_.function_for(*callee.entry)}
                       : callee.binding;
    if (call.binding.kind == Binding::Kind::Builtin && call.text == "cond") {
      call.kind = ExprKind::Conditional;
    }
    if (call.binding.kind == Binding::Kind::Builtin && call.text == "new_var" && count == 1 &&
        call.children[0]->kind == ExprKind::SteppedRange) {
      call.children = std::vector(call.children[0]->children);
      call.binding.index =
          std::ranges::find(builtins(), "$stepped_var", &Builtin::name) - builtins().begin();
    }
    return true;
  });
}

void Resolver::fail_call(const Expr& call) const {
  // `a.` and a name on the next line read as a call.
  if (!call.children.empty() && call.children[0]->span.begin == call.span.begin) {
    const Span mark{call.span.source, call.children[0]->span.end, call.children[0]->span.end + 1};
    if (syntax::is_full_stop(mark))
      throw Error(mark, "expected `;`, found `.`").note(syntax::kFullStopAdvice);
  }
  std::vector<std::string> arities;
  std::vector<std::string> visible;
  find_callee([&](const Callee& callee) {
    const bool is_ours = callee.binding.kind != Binding::Kind::Function;
    if (!is_ours || callee.name.find_first_of("_$") != 0) visible.emplace_back(callee.name);
    if (callee.name != call.text) return false;
    arities.push_back(callee.least == callee.most ? cat(callee.least)
                      : callee.most == kAnyNumber ? cat(callee.least, " or more")
                                                  : cat(callee.least, " to ", callee.most));
    return false;
  });
  if (!arities.empty()) {
    throw Error(call.span,
                cat(code(call.text), " takes ", join(arities, " or "),
                    arities == std::vector<std::string>{"1"} ? " argument" : " arguments", ", not ",
                    call.children.size()));
  }
  Error error(call.span, cat("unknown function ", code(call.text)));
  for (const LibraryEntry& entry : library()) {
    if (entry.name == call.text) throw error.note(cat("it needs `import ", entry.module, ";`"));
  }
  if (module_.find_global(call.text)) throw error.note("an array is indexed with `[...]`");
  if (const char* advice = syntax::advice_on_word(call.text)) throw error.note(advice);
  throw error.suggest(call.text, visible);
}

}  // namespace gsolve::flatten
