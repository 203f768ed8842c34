#include "ir/rebuild.hpp"

#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/nonlinear.hpp"

namespace gsolve::ir {
namespace {

Term rebuild_element(TermStore& store, int64_t first, std::vector<Term> items) {
  Term index = items[0];
  items.erase(items.begin());
  const int64_t last = first + std::ssize(items) - 1;
  if (store.lo(index) < first) index = maximum(store, {index, store.constant(first)});
  if (store.hi(index) > last) index = minimum(store, {index, store.constant(last)});
  if (store[index].op == Op::Sum && store[index].arity == 1 && store.weights(index)[0] == 1)
    return element(store, store.arguments(index)[0], checked_subtract(first, store[index].value),
                   items);
  return element(store, index, first, items);
}

}  // namespace

Term rebuild(const TermStore& source, Term node, std::vector<Term> arguments, TermStore& store) {
  const Op op = source[node].op;
  const int64_t value = source[node].value;
  switch (op) {
    case Op::False:
    case Op::BoolVar:
    case Op::IntVar: return node;
    case Op::Constant: return store.constant(value);
    case Op::And: return all_of(store, std::move(arguments));
    case Op::Xor: return exclusive_or(store, std::move(arguments));
    case Op::AtMost: return at_most(store, arguments[0], value);
    case Op::Equals: return equals(store, arguments[0], value);
    case Op::Table: return in_table(store, arguments, Table(source.table(node)));
    case Op::Cumulative: return store.intern({.op = op, .hi = 1}, arguments);
    case Op::Sum: {
      Linear linear{{}, value};
      for (size_t i = 0; i < arguments.size(); ++i)
        linear.addends.push_back({source.weights(node)[i], arguments[i]});
      return sum(store, std::move(linear));
    }
    case Op::Product: return multiply(store, arguments[0], arguments[1]);
    case Op::Quotient: return quotient(store, arguments[0], arguments[1]);
    case Op::Remainder: return remainder(store, arguments[0], arguments[1]);
    case Op::Maximum: return maximum(store, std::move(arguments));
    case Op::Choice: return choose(store, arguments[0], arguments[1], arguments[2]);
    case Op::Element: return rebuild_element(store, value, std::move(arguments));
  }
  return node;
}

}  // namespace gsolve::ir
