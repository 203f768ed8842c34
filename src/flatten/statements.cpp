#include <algorithm>
#include <ranges>

#include "data/compare.hpp"
#include "data/format.hpp"
#include "data/map.hpp"
#include "flatten/decimals.hpp"
#include "flatten/interpreter.hpp"
#include "flatten/iteration.hpp"
#include "flatten/terms.hpp"
#include "ir/linear.hpp"

namespace gsolve::flatten {

using syntax::ExprKind;
using syntax::StatementKind;

namespace {

/// Gives each rank a weight that passes all that the later ones can add, and returns their sum.
ir::Term weigh_ranks(ir::TermStore& store, std::vector<ir::Rank>& ranks) {
  constexpr Wide kLargest = Wide{1} << 62;
  ir::Linear whole;
  Wide weight = 1;
  for (ir::Rank& rank : ranks | std::views::reverse) {
    const auto [term, maximise, places] = rank.objective;
    rank.weight = narrow(weight);
    rank.least = narrow(maximise ? -Wide{store.hi(term)} : store.lo(term));
    weight *= Wide{store.hi(term)} - store.lo(term) + 1;
    if (weight > kLargest || store.is_open(term)) {
      throw Error("these objectives have too many values to be ranked")
          .note("the sizes of their ranges, multiplied, must stay below 2 ** 62");
    }
    whole.addends.push_back({narrow(rank.objective.oriented(rank.weight)), term});
    whole.offset -= Wide{rank.weight} * rank.least;
  }
  return ir::sum(store, std::move(whole));
}

}  // namespace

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
    case StatementKind::LetArray: {
      Value array = tabulate(s, [&] { return eval(*s.value); });
      slot(*s.target) = std::move(array);
      break;
    }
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
      if (tracks_provenance_ && runtime_.part == 0 && s.span.source->is_library)
        return exec_in_parts(s);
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

Interpreter::Flow Interpreter::exec_in_parts(const Statement& loop) {
  const Flow flow = iterate(loop.iterators, [&] {
    runtime_.part = ++parts_;
    return exec(loop.blocks[0]);
  });
  runtime_.part = 0;
  return flow;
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

Value Interpreter::tabulate(const Statement& s, const std::function<Value()>& make_item) {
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
  const size_t outer = indices_.size();
  for (const syntax::Iterator& axis : s.iterators) {
    if (user_statement_ == &s) indices_.push_back({axis.pattern, frame_});
  }
  for (Value& item : items) {
    runtime_.budget.poll();
    for (size_t axis = 0; axis < at.size(); ++axis) {
      bind(*s.iterators[axis].pattern, dimensions[axis].index_at(at[axis]));
    }
    item = make_item();
    for (size_t axis = at.size(); axis-- > 0 && ++at[axis] == dimensions[axis].size();)
      at[axis] = 0;
  }
  indices_.resize(outer);
  return Value::of(Array(std::move(items), unfolded(std::move(dimensions))));
}

void Interpreter::declare_variables(const Statement& s) {
  const auto read_domain = [&] {
    Expr* const values = s.type.values;
    if (values == nullptr) return Domain{{0, 1}};
    return values->kind == ExprKind::SteppedRange
               ? Domain::stepped(runtime_, eval_each(values->children))
               : Domain::of(eval(*values));
  };
  if (!s.iterators.empty()) {
    Value array = tabulate(s, [&] {
      const Domain domain = read_domain();
      last_call_ = s.declarators[0].name;
      return domain.new_variable(runtime_, true);
    });
    slot(*s.declarators[0].name) = std::move(array);
    return;
  }
  const Domain domain = read_domain();
  for (const syntax::Declarator& declarator : s.declarators) {
    std::vector<Dimension> dimensions;
    for (const Value& indices : eval_each(declarator.dimensions)) {
      dimensions.push_back(as_dimension(indices));
    }
    runtime_.budget.admit_elements(element_count(dimensions));
    std::vector<Value> items(element_count(dimensions));
    for (Value& item : items) {
      runtime_.budget.poll();
      item = domain.new_variable(runtime_, false);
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
  std::vector<ir::Rank> ranks;
  for (const Expr* goal : s.expressions) {
    const Value value = eval(*goal);
    const int places = most_places({&value, 1});
    const Partial objective = to_partial(runtime_, in_units(runtime_, value, places));
    runtime_.post(objective.defined);
    ranks.push_back({{objective.term, s.maximises[ranks.size()], places}});
  }
  if (ranks.size() == 1) runtime_.problem.objective = ranks[0].objective;
  if (ranks.size() <= 1) return;
  runtime_.problem.objective = {weigh_ranks(runtime_.store(), ranks)};
  runtime_.problem.ranks = std::move(ranks);
}

}  // namespace gsolve::flatten
