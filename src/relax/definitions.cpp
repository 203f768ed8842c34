#include "relax/definitions.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "ir/logic.hpp"
#include "support/stack.hpp"

namespace gsolve::relax {
namespace {

using ir::Op;
using ir::Term;

constexpr uint32_t kUnplaced = UINT32_MAX;
constexpr uint32_t kWaiting = UINT32_MAX - 1;

std::vector<Term> posted_terms(const ir::Problem& problem) {
  std::vector<Term> terms;
  terms.reserve(problem.constraints.size());
  for (const ir::Constraint& constraint : problem.constraints) terms.push_back(constraint.term);
  return terms;
}

}  // namespace

Definitions::Definitions(const ir::Problem& problem, const Context& context)
    : store_(problem.store),
      constraints_(ir::conjuncts(store_, posted_terms(problem))),
      tests_(store_.size()),
      ranks_(store_.size(), kUnplaced) {
  for (uint32_t node = 0; node < store_.size(); ++node) {
    const Term term = Term::of_node(node);
    if (store_[term].op == Op::Equals) ++tests_[store_.arguments(term)[0].node()];
  }
  std::vector<Term> equations;
  for (const Term term : constraints_) {
    if (store_[term].op == Op::Equals && !term.is_negated() &&
        store_[store_.arguments(term)[0]].op == Op::Sum) {
      equations.push_back(term);
    }
  }
  // The short ones choose first, which leaves a total to the long sum that it names.
  std::ranges::stable_sort(equations, {},
                           [&](Term term) { return store_[store_.arguments(term)[0]].arity; });
  for (const Term equation : equations) try_to_define(equation);

  order_.reserve(store_.size());
  for (uint32_t node = 0; node < store_.size(); ++node) place(node, context);
  std::unordered_set<uint32_t> used;
  for (const auto& [node, definition] : definitions_) {
    used.insert(definition.equation.code());
    variables_.push_back(Term::of_node(node));
  }
  std::sort(variables_.begin(), variables_.end());
  std::erase_if(constraints_, [&](Term term) { return used.contains(term.code()); });
}

const ir::Linear* Definitions::body(Term term) const {
  if (store_[term].op != Op::IntVar) return nullptr;
  const auto found = definitions_.find(term.node());
  return found != definitions_.end() ? &found->second.body : nullptr;
}

Activity Definitions::reach(Term variable) const {
  const ir::Linear& linear = *body(variable);
  Activity reach{linear.offset, linear.offset};
  for (const auto& [weight, term] : linear.addends) {
    reach.lo += Wide{weight} * (weight > 0 ? store_.lo(term) : store_.hi(term));
    reach.hi += Wide{weight} * (weight > 0 ? store_.hi(term) : store_.lo(term));
  }
  return reach;
}

bool Definitions::is_much_tested(Term term) const {
  constexpr int64_t kValuesPerTest = 4;
  const uint32_t tests = tests_[term.node()];
  if (tests < 2) return false;
  const IntSet* holes = store_.holes(term);
  const Wide size = holes != nullptr ? holes->size() : Wide{store_.hi(term)} - store_.lo(term) + 1;
  return kValuesPerTest * tests >= size;
}

void Definitions::try_to_define(Term equation) {
  const Term sum = store_.arguments(equation)[0];
  const std::span<const Term> terms = store_.arguments(sum);
  const std::span<const int64_t> weights = store_.weights(sum);
  const auto merit = [&](size_t i) {
    return std::tuple(Wide{store_.hi(terms[i])} - store_.lo(terms[i]), terms[i]);
  };
  std::optional<size_t> best;
  for (size_t i = 0; i < terms.size(); ++i) {
    if (store_[terms[i]].op == Op::IntVar && magnitude(weights[i]) == 1 &&
        body(terms[i]) == nullptr && !is_much_tested(terms[i]) &&
        (!best || merit(i) > merit(*best))) {
      best = i;
    }
  }
  if (!best) return;
  const int64_t sign = weights[*best];
  ir::Linear rest{{}, (Wide{store_[equation].value} - store_[sum].value) * sign};
  for (size_t i = 0; i < terms.size(); ++i) {
    if (i != *best) rest.addends.push_back({checked_multiply(weights[i], -sign), terms[i]});
  }
  definitions_.emplace(terms[*best].node(), Definition{equation, std::move(rest)});
}

bool Definitions::place(uint32_t node, const Context& context) {
  if (ranks_[node] != kUnplaced) return ranks_[node] != kWaiting;
  guard_stack();
  const Term term = Term::of_node(node);
  ranks_[node] = kWaiting;
  if (const ir::Linear* linear = body(term)) {
    context.poll();
    const auto is_placed = [&](const ir::Addend& part) { return place(part.term.node(), context); };
    if (!std::ranges::all_of(linear->addends, is_placed)) definitions_.erase(node);
  }
  for (const Term argument : store_.arguments(term)) {
    if (ranks_[argument.node()] < kWaiting || place(argument.node(), context)) continue;
    ranks_[node] = kUnplaced;
    return false;
  }
  ranks_[node] = order_.size();
  order_.push_back(node);
  return true;
}

ir::Linear Definitions::expand(ir::Linear linear) const {
  // The latest term comes first, so that a shared one is opened once, with its whole weight.
  const auto earlier = [this](const ir::Addend& a, const ir::Addend& b) {
    return ranks_[a.term.node()] < ranks_[b.term.node()];
  };
  std::vector<ir::Addend>& pending = linear.addends;
  std::ranges::make_heap(pending, earlier);
  ir::Linear result{{}, linear.offset};
  const auto shift = [&](int64_t weight, Wide value) {
    result.offset += checked_multiply(weight, narrow(value));
  };
  const auto push = [&](int64_t weight, int64_t factor, Term term) {
    pending.push_back({checked_multiply(weight, factor), term});
    std::ranges::push_heap(pending, earlier);
  };
  while (!pending.empty()) {
    const Term term = pending.front().term.positive();
    Wide total = 0;
    while (!pending.empty() && pending.front().term.node() == term.node()) {
      const ir::Addend top = pending.front();
      if (top.term.is_negated()) shift(top.weight, 1);
      total += top.term.is_negated() ? -Wide{top.weight} : Wide{top.weight};
      std::ranges::pop_heap(pending, earlier);
      pending.pop_back();
    }
    const int64_t weight = narrow(total);
    if (weight == 0) continue;
    if (store_.is_constant(term)) {
      shift(weight, store_.lo(term));
    } else if (const ir::Linear* parts = body(term)) {
      shift(weight, parts->offset);
      for (const auto& [factor, part] : parts->addends) push(weight, factor, part);
    } else if (store_[term].op == Op::Sum) {
      shift(weight, store_[term].value);
      for (uint32_t i = 0; i < store_[term].arity; ++i)
        push(weight, store_.weights(term)[i], store_.arguments(term)[i]);
    } else {
      result.addends.push_back({weight, term});
    }
  }
  std::reverse(result.addends.begin(), result.addends.end());
  return result;
}

}  // namespace gsolve::relax
