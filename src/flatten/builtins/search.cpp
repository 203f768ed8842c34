// Advice on how to search. None of it changes a model's solutions.

#include <algorithm>

#include "data/collections.hpp"
#include "flatten/builtin.hpp"
#include "flatten/decimals.hpp"
#include "flatten/terms.hpp"
#include "support/registry.hpp"

namespace gsolve::flatten {
namespace {

using Variable = Branching::Variable;
using Choice = Branching::Value;

// FlatZinc's names. One that the search lacks goes to the nearest that it has.
constexpr Named<Variable> kVariables[] = {
    {"first_fail", Variable::Narrowest},   {"most_constrained", Variable::Narrowest},
    {"anti_first_fail", Variable::Widest}, {"smallest", Variable::Lowest},
    {"largest", Variable::Highest},        {"dom_w_deg", Variable::Busiest},
    {"impact", Variable::Busiest},         {"max_regret", Variable::Narrowest},
};
constexpr Named<Choice> kChoices[] = {
    {"indomain_max", Choice::Greatest},       {"outdomain_min", Choice::Greatest},
    {"indomain_split", Choice::LowerHalf},    {"indomain_reverse_split", Choice::UpperHalf},
    {"indomain_median", Choice::Middle},      {"indomain_middle", Choice::Middle},
    {"indomain_random", Choice::Random},      {"indomain_split_random", Choice::Random},
    {"indomain_interval", Choice::LowerHalf},
};

/// The first of its kind, for a name that the list lacks.
template <typename Rule>
Rule rule_named(std::span<const Named<Rule>> rules, const Value& name) {
  const auto found = std::ranges::find(rules, known_string(name), &Named<Rule>::name);
  return found != rules.end() ? found->value : Rule();
}

Value search(Runtime& runtime, Values args) {
  runtime.advise(ir::Search{
      to_operands(runtime, leaves(args[0], runtime.budget)).terms,
      {rule_named<Variable>(kVariables, args[1]), rule_named<Choice>(kChoices, args[2])}});
  return {};
}

Value warm_start(Runtime& runtime, Values args) {
  const std::vector<Value> terms = leaves(args[0], runtime.budget);
  const std::vector<Value> values = leaves(args[1], runtime.budget);
  for (size_t i = 0; i < std::min(terms.size(), values.size()); ++i) {
    if (!terms[i].is_number()) throw_expected("an integer or a decision variable", terms[i]);
    if (!hint_number(runtime, terms[i], values[i])) throw_expected("a known number", values[i]);
  }
  return {};
}

Value guess(Runtime& runtime, Values args) {
  runtime.guess(to_condition(runtime, args[0]));
  return {};
}

Value wish(Runtime& runtime, Values args) {
  ir::Wish wish{to_condition(runtime, args[0])};
  if (args.size() > 1 && !args[1].is(Value::Kind::Pair))
    throw_expected("a cell `(row, column)`", args[1]);
  if (args.size() > 1) wish.cell = {args[1].first(), args[1].second()};
  runtime.advise(wish);
  return {};
}

using enum Builtin::Kind;

// clang-format off
constexpr Builtin kBuiltins[] = {
    {"guess", 1, 1, Pred, guess, "guess(c): has the search try the constraint c first; no solution is lost if it is false"},
    {"wish", 1, 2, Pred, wish, "wish(c): a puzzle that is made has a solution where c holds; it is no rule, and wish(c, p) says that it is about the cell p"},
    {"_search", 3, 3, Pred, search, ""},
    {"warm_start", 2, 2, Pred, warm_start, "warm_start(xs, values): has the search start from these known values of the terms; no solution is lost if they do not fit"},
    {"_warm_start", 2, 2, Pred, warm_start, ""},
};
// clang-format on

}  // namespace

std::span<const Builtin> search_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
