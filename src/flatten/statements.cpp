#include <algorithm>

#include "data/compare.hpp"
#include "data/format.hpp"
#include "data/map.hpp"
#include "flatten/interpreter.hpp"
#include "flatten/iteration.hpp"
#include "flatten/terms.hpp"

namespace gsolve::flatten {

using syntax::ExprKind;
using syntax::StatementKind;

Interpreter::Flow Interpreter::exec(const syntax::Block& block) {
  for (const Statement& statement : block) {
    if (exec(statement) == Flow::Return) return Flow::Return;
  }
  return Flow::Next;
}

Interpreter::Flow Interpreter::exec(const Statement& statement) try {
  guard_stack();
  if (!tracks_provenance_ || statement.span.source->is_library) return exec_kind(statement);
  const Statement* outer = std::exchange(user_statement_, &statement);
  const auto outer_origin = std::exchange(origin_, std::nullopt);
  const size_t outer_loops = loop_variables_.size();
  const Flow flow = exec_kind(statement);
  user_statement_ = outer;
  origin_ = outer_origin;
  loop_variables_.resize(outer_loops);
  return flow;
} catch (Error& error) {
  error.within(statement.span);
  throw;
} catch (const OutOfMemory&) {
  throw;
} catch (const std::bad_alloc&) {
  if (statement.span.source == nullptr || statement.span.source->is_library) throw;
  throw OutOfMemory(statement.span, "running this statement");
}

Interpreter::Flow Interpreter::exec_kind(const Statement& s) {
  switch (s.kind) {
    case StatementKind::Constraint: post(*s.value); break;
    case StatementKind::Let: bind(*s.target, eval(*s.value)); break;
    case StatementKind::LetArray: define_array(s); break;
    case StatementKind::Assign: assign(s); break;
    case StatementKind::Var: declare_variables(s); break;
    case StatementKind::Param: declare_parameters(s); break;
    case StatementKind::Enum: declare_enum(s); break;
    case StatementKind::Solve: set_objective(s); break;
    case StatementKind::Foreach:
      if (user_statement_ == &s) {
        for (const syntax::Iterator& loop : s.iterators) {
          if (loop.kind == syntax::Iterator::Kind::Each)
            loop_variables_.push_back({loop.pattern, frame_});
        }
      }
      return iterate(s.iterators, [&] { return exec(s.blocks[0]); });
    case StatementKind::If:
      for (size_t i = 0; i < s.blocks.size(); ++i) {
        if (i == s.expressions.size() || test(*s.expressions[i], "`if`")) return exec(s.blocks[i]);
      }
      break;
    case StatementKind::Return:
      returned_ = s.value != nullptr ? eval(*s.value) : Value();
      return Flow::Return;
    default: break;
  }
  return Flow::Next;
}

void Interpreter::post(const Expr& constraint) {
  const Value value = eval(constraint);
  if (value.is(Value::Kind::Nothing)) return;
  if (value.is(Value::Kind::Array)) {
    throw Error(constraint.span, cat("expected a constraint, found ", describe(value)))
        .note("`all(...)` requires every constraint of a list");
  }
  runtime_.post(to_condition(runtime_, value));
}

void Interpreter::assign(const Statement& s) {
  Value value = eval(*s.value);
  std::vector<std::vector<Value>> path;
  const Expr* base = s.target;
  for (; base->kind == ExprKind::Index; base = base->children[0]) {
    path.push_back(eval_each(std::span(base->children).subspan(1)));
  }
  if (!runtime_.is_reporting) ++runtime_.changes;
  Value* place = &slot(*base);
  Value held;
  bool may_change = s.flag;
  for (; !path.empty(); path.pop_back()) {
    std::vector<Value>& indices = path.back();
    if (place->is(Value::Kind::Map)) {
      const Value key = indices.size() == 1 ? indices[0] : Value::tuple(indices);
      if (has_terms(key)) throw Error("a key cannot hold a decision variable");
      held = *place;
      if (path.size() == 1) {
        runtime_.budget.admit_elements(held.map().entries().size() + 1);
        held.map().put(key, std::move(value));
        return;
      }
      if (held.map().find(key) == nullptr) index_value(runtime_, held, {&key, 1});
      place = const_cast<Value*>(held.map().find(key));
      may_change = true;
      continue;
    }
    if (!may_change)
      throw Error(cat(code(base->text), " is not a `let` name, so `:=` cannot change it"));
    const auto position = position_in(as_array(*place), indices);
    // Reading the element gives the range error.
    if (!position) index_value(runtime_, *place, indices);
    place = &place->unshared_items()[position.value_or(0)];
  }
  *place = std::move(value);
}

void Interpreter::define_array(const Statement& s) {
  std::vector<Dimension> dimensions;
  for (const syntax::Iterator& axis : s.iterators) {
    try {
      dimensions.push_back(as_dimension(eval(*axis.value)));
    } catch (Error& error) {
      throw error.within(axis.value->span);
    }
  }
  runtime_.budget.admit_elements(element_count(dimensions));
  std::vector<Value> items(element_count(dimensions));
  std::vector<size_t> at(dimensions.size());
  for (Value& item : items) {
    runtime_.budget.poll();
    for (size_t axis = 0; axis < at.size(); ++axis) {
      bind(*s.iterators[axis].pattern, dimensions[axis].index_at(at[axis]));
    }
    item = eval(*s.value);
    for (size_t axis = at.size(); axis-- > 0 && ++at[axis] == dimensions[axis].size();)
      at[axis] = 0;
  }
  slot(*s.target) = Value::of(Array(std::move(items), unfolded(std::move(dimensions))));
}

void Interpreter::declare_variables(const Statement& s) {
  const Value values = s.type.values != nullptr ? eval(*s.type.values) : Value::of(IntSet(0, 1));
  const IntSet domain = as_int_set(values);
  const EnumId type = values.is(Value::Kind::Array) && values.array().size() > 0
                          ? values.array().items()[0].enum_id()
                          : values.enum_id();
  for (const syntax::Declarator& declarator : s.declarators) {
    std::vector<Dimension> dimensions;
    for (const Value& indices : eval_each(declarator.dimensions)) {
      dimensions.push_back(as_dimension(indices));
    }
    runtime_.budget.admit_elements(element_count(dimensions));
    std::vector<Value> items(element_count(dimensions));
    for (Value& item : items) {
      runtime_.budget.poll();
      item = runtime_.new_variable(domain, type);
    }
    slot(*declarator.name) =
        dimensions.empty() ? items[0]
                           : Value::of(Array(std::move(items), unfolded(std::move(dimensions))));
  }
}

void Interpreter::set_objective(const Statement& s) {
  if (solve_ != nullptr && solve_ != &s) {
    throw Error(s.span, "a model has at most one `solve`").note(solve_->span, "the first is here");
  }
  solve_ = &s;
  if (s.value == nullptr) return;
  const Partial objective = to_partial(runtime_, eval(*s.value));
  runtime_.post(objective.defined);
  runtime_.problem.objective = {objective.term, s.flag};
}

}  // namespace gsolve::flatten
