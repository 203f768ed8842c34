#pragma once

#include "data/collections.hpp"
#include "flatten/interpreter.hpp"
#include "support/stack.hpp"

namespace gsolve::flatten {

/// Calls `body` for each combination that the iterators give, until it returns Flow::Return.
template <typename Body>
Interpreter::Flow Interpreter::iterate(Iterators iterators, const Body& body) {
  using Kind = syntax::Iterator::Kind;
  for (; !iterators.empty() && iterators[0].kind != Kind::Each; iterators = iterators.subspan(1)) {
    const syntax::Iterator& step = iterators[0];
    if (step.kind == Kind::Bind) {
      bind(*step.pattern, eval(*step.value));
    } else if (step.kind == Kind::Until) {
      if (test(*step.value, "`until`")) return Flow::EndLoop;
    } else if (!test(*step.value, "an iterator")) {
      return Flow::Next;
    }
  }
  if (iterators.empty()) return body();

  guard_stack();
  const syntax::Iterator& loop = iterators[0];
  const Value collection = eval(*loop.value);
  Flow flow = Flow::Next;
  const auto visit = [&](Value element) {
    runtime_.budget.poll();
    bind(*loop.pattern, std::move(element));
    flow = iterate(iterators.subspan(1), body);
    return flow == Flow::Next;
  };
  const auto visit_all = [&] {
    if (!collection.is(Value::Kind::IntSet)) {
      for (const Value& element : Elements(collection, runtime_.budget)) {
        if (!visit(element)) return;
      }
      return;
    }
    for (const auto& [lo, hi] : collection.int_set().intervals()) {
      for (int64_t i = lo;; ++i) {
        if (!visit(Value::of(i, collection.enum_id()))) return;
        if (i == hi) break;
      }
    }
  };
  try {
    visit_all();
  } catch (Error& error) {
    error.within(loop.value->span);
    throw;
  }
  return flow == Flow::Return ? Flow::Return : Flow::Next;
}

}  // namespace gsolve::flatten
