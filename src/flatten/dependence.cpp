#include "flatten/dependence.hpp"

#include <algorithm>
#include <set>

#include "support/stack.hpp"

namespace gsolve::flatten {
namespace {

using syntax::Binding;
using syntax::Expr;
using syntax::ExprKind;
using syntax::Statement;
using syntax::StatementKind;

/// The globals that a statement names, itself or in the user's definitions that it calls.
class Mentions {
 public:
  Mentions(const Program& program, const Statement& statement) : program_(program) {
    visit(statement);
  }

  std::set<uint32_t> all;
  std::set<uint32_t> declared;
  std::set<uint32_t> changed;

 private:
  void visit(const Statement& s) {
    guard_stack();
    if (s.kind == StatementKind::Assign) note_change(s.target);
    if (s.kind == StatementKind::Let || s.kind == StatementKind::LetArray) note_pattern(*s.target);
    for (const Expr* part : {s.target, s.value, s.type.values}) visit(part);
    for (const Expr* part : s.expressions) visit(part);
    for (const syntax::Iterator& iterator : s.iterators) visit(iterator.value);
    for (const auto& [name, dimensions] : s.declarators) {
      note_pattern(*name);
      for (const Expr* part : dimensions) visit(part);
    }
    for (const syntax::Block& block : s.blocks) {
      for (const Statement& inner : block) visit(inner);
    }
  }

  void visit(const Expr* expr) {
    if (expr == nullptr) return;
    guard_stack();
    const auto [kind, index] = expr->binding;
    if (kind == Binding::Kind::Global) all.insert(index);
    if (kind == Binding::Kind::Builtin && expr->text == "put") note_change(expr->children[0]);
    if (kind == Binding::Kind::Function && program_.functions[index].entry == nullptr &&
        called_.insert(index).second)
      visit(*program_.functions[index].definition);
    for (const Expr* child : expr->children) visit(child);
    for (const syntax::Iterator& iterator : expr->iterators) visit(iterator.value);
  }

  void note_pattern(const Expr& pattern) {
    guard_stack();
    for (const Expr* part : pattern.children) note_pattern(*part);
    if (pattern.binding.kind != Binding::Kind::Global) return;
    declared.insert(pattern.binding.index);
    all.insert(pattern.binding.index);
  }

  void note_change(const Expr* target) {
    while (target->kind == ExprKind::Index) target = target->children[0];
    if (target->binding.kind == Binding::Kind::Global) changed.insert(target->binding.index);
  }

  const Program& program_;
  std::set<uint32_t> called_;
};

}  // namespace

std::set<uint32_t> globals_named(const Program& program, std::span<const Step> steps) {
  std::set<uint32_t> named;
  for (const Step& step : steps) named.merge(Mentions(program, *step.statement).all);
  return named;
}

std::vector<Step> steps_depending_on(const Program& program, std::span<const Step> steps,
                                     std::span<const uint32_t> globals) {
  std::vector<Mentions> mentions;
  mentions.reserve(steps.size());
  for (const Step& step : steps) mentions.emplace_back(program, *step.statement);
  std::set<uint32_t> stale(globals.begin(), globals.end());
  const auto is_dependent = [&](const Mentions& own) {
    return std::ranges::any_of(own.all, [&](uint32_t global) { return stale.contains(global); });
  };
  for (size_t before = 0; std::exchange(before, stale.size()) != stale.size();) {
    std::set<uint32_t> read;
    for (size_t i = 0; i < steps.size(); ++i) {
      const Mentions& own = mentions[i];
      // What changes after it was read no longer has the value that was read.
      for (const uint32_t global : own.changed) {
        if (read.contains(global) || is_dependent(own)) stale.insert(global);
      }
      if (!is_dependent(own)) continue;
      read.insert(own.all.begin(), own.all.end());
      // Parameters that share a statement with a stale one keep their values.
      if (steps[i].statement->kind != StatementKind::Param || steps[i].statement->value != nullptr)
        stale.insert(own.declared.begin(), own.declared.end());
    }
  }
  std::vector<Step> dependent;
  for (size_t i = 0; i < steps.size(); ++i) {
    if (is_dependent(mentions[i])) dependent.push_back(steps[i]);
  }
  return dependent;
}

}  // namespace gsolve::flatten
