#include <algorithm>

#include "data/compare.hpp"
#include "data/format.hpp"
#include "flatten/builtin.hpp"
#include "flatten/decimals.hpp"
#include "flatten/interpreter.hpp"
#include "flatten/iteration.hpp"
#include "flatten/operators.hpp"
#include "flatten/terms.hpp"
#include "support/arithmetic.hpp"

namespace gsolve::flatten {
namespace {

using syntax::Binding;
using syntax::Expr;
using syntax::ExprKind;
using syntax::Operator;

[[noreturn]] void fail_on_variable(const Expr& operand, const Value& value, const Span& span,
                                   std::string_view user, const std::string& advice) {
  if (span.source->is_library)
    throw Error(span, "expected a known value, found a decision variable");
  throw Error(span, cat(code(operand.span.text()), value.is_term() ? " is" : " holds",
                        " a decision variable, so ", user, " cannot test it"))
      .note(advice);
}

std::string constraint_symbol(const Expr& test) {
  switch (test.op) {
    case Operator::Equal: return "#=";
    case Operator::In: return "::";
    case Operator::And: return "#/\\";
    case Operator::Or: return "#\\/";
    case Operator::Not: return "#~";
    default: return "#" + test.text;
  }
}

/// Throws unless operand number `side` of a test such as `==` is known.
void require_known(const Expr& test, size_t side, const Value& value) {
  if (value.is_int() || !has_terms(value)) return;
  const bool is_arrow =
      test.op == Operator::Less && test.span.text().find("<- ") != std::string_view::npos;
  fail_on_variable(*test.children[side], value, test.span, code(test.text),
                   is_arrow
                       ? "there is no `a <- b`; write `b #=> a`"
                       : cat("to make a constraint of it, use ", code(constraint_symbol(test))));
}

Value make_set(std::vector<Value> items) {
  if (std::any_of(items.begin(), items.end(), data::has_terms)) {
    throw Error("a set cannot hold a decision variable").note("a list `[...]` can");
  }
  return Value::set(std::move(items));
}

Value make_array(std::vector<Value> items, const std::vector<int64_t>& shape) {
  if (shape.size() == 1) return Value::list(std::move(items));
  std::vector<Dimension> dimensions;
  dimensions.reserve(shape.size());
  for (const int64_t size : shape) dimensions.emplace_back(static_cast<size_t>(size));
  return Value::of(Array(std::move(items), std::move(dimensions)));
}

}  // namespace

Value Interpreter::eval_compound(const Expr& expr) try {
  guard_stack();
  switch (expr.kind) {
    case ExprKind::Binary: return eval_binary(expr);
    case ExprKind::Call: return eval_call(expr);
    case ExprKind::Name: {
      if (expr.binding.kind == Binding::Kind::Data) return data_name(expr);
      const Value& value = global_slot(expr.binding.index);
      if (!value.is(Value::Kind::Nothing)) return value;
      throw Error(cat(code(expr.text), runtime_.is_reporting
                                           ? " has no value in this solution"
                                           : " is used before its declaration has run"));
    }
    case ExprKind::Unary: {
      const Value operand = eval(*expr.children[0]);
      if (expr.op == Operator::Not) require_known(expr, 0, operand);
      return apply(runtime_, expr.op, operand);
    }
    case ExprKind::Tuple:
    case ExprKind::Index: {
      if (expr.children.size() == 2) return eval_couple(expr);
      const size_t base = push(expr.children);
      const std::span<Value> parts = std::span(stack_).subspan(base);
      Value result = expr.kind == ExprKind::Tuple
                         ? Value::tuple(parts)
                         : index_value(runtime_, parts[0], parts.subspan(1));
      stack_.resize(base);
      return result;
    }
    case ExprKind::Conditional: return eval_conditional(expr);
    case ExprKind::ListComprehension:
    case ExprKind::SetComprehension: return eval_comprehension(expr);
    default: return eval_rare(expr);
  }
} catch (Error& error) {
  error.within(expr.span);
  throw;
}

/// `(a, b)` and `a[b]` are the commonest expressions, so they bypass the stack.
Value Interpreter::eval_couple(const Expr& expr) {
  Value first = eval(*expr.children[0]);
  Value second = eval(*expr.children[1]);
  if (expr.kind == ExprKind::Tuple) return Value::tuple(std::move(first), std::move(second));
  if (first.is(Value::Kind::Array)) {
    if (const Value* element = first.array().find_quickly(second)) return *element;
  } else if (first.is_tuple() && second.is_int() && second.integer() >= 1 &&
             static_cast<size_t>(second.integer()) <= first.tuple_size()) {
    return first.part(second.integer() - 1);
  }
  return index_value(runtime_, first, {&second, 1});
}

Value Interpreter::eval_rare(const Expr& expr) {
  runtime_.budget.admit_elements(expr.children.size());
  std::vector<Value> items = eval_each(expr.children);
  switch (expr.kind) {
    case ExprKind::List: return Value::list(std::move(items));
    case ExprKind::String: return Value::of(expr.text);
    case ExprKind::Decimal: return Value::of(expr.numbers[0]);
    case ExprKind::Wildcard: return Value::wildcard();
    case ExprKind::Set:
      if (expr.op == Operator::Range)
        return Value::range(expr.numbers[0].units, expr.numbers[1].units);
      runtime_.budget.admit_elements(expr.numbers.size());
      return items.empty() ? Value::of(IntSet::of(expr.numbers.integers()))
                           : make_set(std::move(items));
    case ExprKind::Array: return make_array(std::move(items), expr.shape);
    case ExprKind::PlainArray:
      runtime_.budget.admit_elements(expr.numbers.size());
      items.reserve(expr.numbers.size());
      for (size_t i = 0; i < expr.numbers.size(); ++i) items.push_back(Value::of(expr.numbers[i]));
      return make_array(std::move(items), expr.shape);
    case ExprKind::SteppedRange: return stepped_numbers(runtime_, items);
    case ExprKind::Cons: {
      Value tail = std::move(items.back());
      items.pop_back();
      if (!tail.is(Value::Kind::Array)) tail = Value::list(Elements(tail, runtime_.budget).copy());
      runtime_.budget.admit_elements(items.size() + tail.array().size());
      return Value::of(tail.array().extended(items, {}));
    }
    default: throw Error(expr.text);
  }
}

size_t Interpreter::push(std::span<Expr* const> expressions) {
  const size_t base = stack_.size();
  for (const Expr* expr : expressions) stack_.push_back(eval(*expr));
  return base;
}

std::vector<Value> Interpreter::eval_each(std::span<Expr* const> expressions) {
  std::vector<Value> values;
  values.reserve(expressions.size());
  for (const Expr* expr : expressions) values.push_back(eval(*expr));
  return values;
}

/// The range may have decimal ends here, though no such range is a value.
Value Interpreter::eval_membership(const Expr& expr, const Value& subjects) {
  const Expr& range = *expr.children[1];
  const Value lo = eval(*range.children[0]);
  const Value hi = eval(*range.children[1]);
  const bool is_test = expr.op == Operator::In;
  if (is_test) require_known(expr, 0, subjects);
  if (!lo.is(Value::Kind::Decimal) && !hi.is(Value::Kind::Decimal)) {
    Value members;
    try {
      members = apply(runtime_, Operator::Range, lo, hi);
    } catch (Error& error) {
      throw error.within(range.span);
    }
    return apply(runtime_, expr.op, subjects, members);
  }
  if (is_test) known_number(subjects);
  return term_result(runtime_,
                     lies_between(runtime_, subjects, lo, hi, expr.op == Operator::CNotIn),
                     !has_terms(subjects));
}

Value Interpreter::eval_binary(const Expr& expr) {
  Value left = eval(*expr.children[0]);
  const Expr& second = *expr.children[1];
  if (second.op == Operator::Range && second.kind == ExprKind::Binary &&
      (expr.op == Operator::CIn || expr.op == Operator::CNotIn || expr.op == Operator::In))
    return eval_membership(expr, left);
  if (expr.op == Operator::Range &&
      (expr.children[0]->kind == ExprKind::Decimal || second.kind == ExprKind::Decimal))
    refuse_decimal_range();
  const bool is_test = expr.op >= Operator::Equal && expr.op <= Operator::Or;
  if (is_test) require_known(expr, 0, left);
  const bool is_lazy = expr.op == Operator::And || expr.op == Operator::Or;
  if (is_lazy && known_truth(left) == (expr.op == Operator::Or)) return left;
  const Value right = eval(second);
  if (left.is_int() && right.is_int()) {
    if (expr.op == Operator::Add) return Value::of(checked_add(left.integer(), right.integer()));
    if (expr.op == Operator::Equal) return Value::truth(left.integer() == right.integer());
    if (expr.op == Operator::NotEqual) return Value::truth(left.integer() != right.integer());
  }
  // `key in map` asks nothing of the map's values.
  if (is_test && !right.is(Value::Kind::Map)) require_known(expr, 1, right);
  return is_lazy ? Value::truth(known_truth(right)) : apply(runtime_, expr.op, left, right);
}

bool Interpreter::test(const Expr& condition, std::string_view user) {
  const Value value = eval(condition);
  if (value.is_term()) {
    fail_on_variable(condition, value, condition.span, user,
                     "to make a constraint depend on it, use `#=>` or `cond`");
  }
  try {
    return known_truth(value);
  } catch (Error& error) {
    throw error.at(condition.span);
  }
}

Value Interpreter::eval_conditional(const Expr& expr) {
  const Value condition = eval(*expr.children[0]);
  if (!condition.is_term()) return eval(*expr.children[known_truth(condition) ? 1 : 2]);
  const ir::Term holds = to_condition(runtime_, condition);
  const Value if_true = eval(*expr.children[1]);
  return choose_value(runtime_, holds, if_true, eval(*expr.children[2]));
}

uint64_t Interpreter::least_length(Iterators iterators) {
  uint32_t first_own = UINT32_MAX;
  // It gives the same value each time, and evaluating it once more changes nothing.
  const auto is_steady = [&](const auto& self, const Expr& expr) -> bool {
    guard_stack();
    const bool is_outer =
        expr.kind == ExprKind::Name &&
        (expr.binding.kind != Binding::Kind::Local || expr.binding.index < first_own);
    return (is_outer || expr.kind == ExprKind::Integer || expr.kind == ExprKind::Binary) &&
           std::ranges::all_of(expr.children,
                               [&](const Expr* child) { return self(self, *child); });
  };
  Wide count = 1;
  for (const syntax::Iterator& loop : iterators) {
    if (loop.kind != syntax::Iterator::Kind::Each || loop.pattern->kind != ExprKind::Name ||
        loop.value->op != Operator::Range || !is_steady(is_steady, *loop.value))
      return 0;
    first_own = std::min(first_own, loop.pattern->binding.index);
    count = saturate(count * length(eval(*loop.value)));
  }
  return static_cast<uint64_t>(count);
}

Value Interpreter::eval_comprehension(const Expr& expr) {
  constexpr size_t kUsualLength = 8;
  constexpr size_t kLong = 10'000;
  std::vector<Value> items;
  items.reserve(kUsualLength);
  iterate(expr.iterators, [&] {
    runtime_.budget.admit_elements(items.size() + 1);
    if (items.size() == kLong) runtime_.budget.admit_elements(least_length(expr.iterators));
    items.push_back(eval(*expr.children[0]));
    return Flow::Next;
  });
  return expr.kind == ExprKind::ListComprehension ? Value::list(std::move(items))
                                                  : make_set(std::move(items));
}

Value Interpreter::eval_call(const Expr& call) {
  if (call.binding.kind == Binding::Kind::Data) return data_name(call);
  const size_t base = push(call.children);
  if (call.binding.kind == Binding::Kind::Builtin) {
    last_call_ = &call;
    Value result = builtins()[call.binding.index].call(runtime_, std::span(stack_).subspan(base));
    stack_.resize(base);
    return result;
  }
  runtime_.budget.poll();
  if (calls_.size() >= runtime_.budget.limits.recursion) {
    refuse("the depth of recursion", runtime_.budget.limits.recursion, "--max-recursion");
  }
  calls_.push_back(&call);
  const Function& function = program_.function(call.binding.index);
  const Statement& definition = *function.definition;
  const size_t outer = std::exchange(frame_, base);
  if (function.frame_size > function.arity) {
    stack_.resize(base + function.frame_size);
    for (size_t i = 0; i < function.arity; ++i) {
      const Expr& parameter = *definition.expressions[i];
      if (parameter.kind != ExprKind::Name) bind(parameter, stack_[base + i]);
    }
  }
  const syntax::Block& body = definition.blocks[0];
  Value result;
  if (body.size() == 1 && body[0].kind == syntax::StatementKind::Return && !function.is_pred) {
    result = eval(*body[0].value);
  } else if (exec(body) == Flow::Return) {
    result = std::move(returned_);
  } else if (!function.is_pred) {
    throw Error(definition.target->span, cat(code(function.name), " ended without a `return`"));
  }
  frame_ = outer;
  stack_.resize(base);
  calls_.pop_back();
  return result;
}

void Interpreter::bind(const Expr& pattern, Value value) {
  if (pattern.kind == ExprKind::Name) {
    slot(pattern) = std::move(value);
    return;
  }
  if (pattern.kind == ExprKind::Wildcard) return;
  const bool has_tail = pattern.kind == ExprKind::Cons;
  const size_t heads = pattern.children.size() - (has_tail ? 1 : 0);
  if (value.is_tuple() && !has_tail && value.tuple_size() == heads) {
    for (size_t i = 0; i < heads; ++i) bind(*pattern.children[i], value.part(i));
    return;
  }
  if (value.is_set()) value = Value::list(Elements(value, runtime_.budget).copy());
  if (!value.is(Value::Kind::Array) ||
      (has_tail ? value.array().size() < heads : value.array().size() != heads)) {
    if (pattern.span.source->is_library)
      throw_expected(cat(has_tail ? "at least " : "", counted(heads, "part")), value);
    throw Error(pattern.span, cat("the pattern ", code(pattern.span.text()), " does not match ",
                                  describe(value)));
  }
  for (size_t i = 0; i < heads; ++i) bind(*pattern.children[i], value.array().items()[i]);
  if (has_tail) bind(*pattern.children.back(), Value::of(value.array().without_first(heads)));
}

}  // namespace gsolve::flatten
