// The parts of global constraints that would be slow in the library's own language.

#include <algorithm>
#include <unordered_map>

#include "data/collections.hpp"
#include "data/compare.hpp"
#include "flatten/builtin.hpp"
#include "flatten/decimals.hpp"
#include "flatten/operators.hpp"
#include "flatten/regex.hpp"
#include "flatten/terms.hpp"
#include "ir/automaton.hpp"
#include "ir/linear.hpp"
#include "ir/logic.hpp"
#include "ir/nonlinear.hpp"
#include "support/error.hpp"

namespace gsolve::flatten {
namespace {

Value cumulative(Runtime& runtime, Values args) {
  if (!args[3].is_number()) throw_expected("an integer or a decision variable", args[3]);
  std::vector<std::vector<Value>> given;
  for (const Value& list : args) given.push_back(leaves(list, runtime.budget));
  std::vector<Operands> lists;
  std::vector<ir::Term> holds;
  for (size_t i = 0; i < given.size(); ++i) {
    // Starts go with durations, and needs with the limit.
    const int places = std::max(most_places(given[i]), most_places(given[i ^ 1]));
    lists.push_back(to_operands(runtime, in_units(runtime, given[i], places)));
    holds.push_back(lists.back().defined);
  }
  const size_t count = lists[0].terms.size();
  if (lists[1].terms.size() != count || lists[2].terms.size() != count)
    throw Error("cumulative needs lists of one length");
  holds.push_back(ir::cumulative(runtime.store(), lists[0].terms, lists[1].terms, lists[2].terms,
                                 lists[3].terms[0]));
  return term_result(runtime, ir::all_of(runtime.store(), std::move(holds)),
                     std::ranges::none_of(args, data::has_terms));
}

Value regular(Runtime& runtime, Values args) {
  const int64_t states = known_int(args[1]);
  ir::Automaton automaton{known_int(args[2]), {}, known_int(args[4]), as_int_set(args[5])};
  for (const Value& move : leaves(args[3], runtime.budget))
    automaton.moves.push_back(known_int(move));
  if (automaton.symbols < 0 || std::ssize(automaton.moves) != Wide{states} * automaton.symbols)
    throw Error("regular needs one move for each state and symbol");
  if (std::ranges::any_of(automaton.moves, [&](int64_t to) { return to < 0 || to > states; }))
    throw Error("regular needs each move to be a state, or 0");
  if (automaton.start < 1 || automaton.start > states)
    throw Error("regular needs its start to be a state");
  const Operands word = to_operands(runtime, leaves(args[0], runtime.budget));
  runtime.budget.admit_elements(states);
  const ir::Term accepted = ir::accepts(runtime.store(), automaton, word.terms, runtime.budget);
  return term_result(runtime, ir::both(runtime.store(), word.defined, accepted),
                     !has_terms(args[0]));
}

Value matches(Runtime& runtime, Values args) {
  const std::vector<Value> items = leaves(args[0], runtime.budget);
  Operands word = to_operands(runtime, items);
  ir::TermStore& store = runtime.store();
  Interval values = word.terms.empty() ? Interval{1, 1} : Interval{INT64_MAX, INT64_MIN};
  for (const ir::Term term : word.terms)
    values = {std::min(values.lo, store.lo(term)), std::max(values.hi, store.hi(term))};
  const auto members = [&](const std::string& name) {
    std::optional<int64_t> number;
    if (!items.empty() && items[0].enum_id() != 0)
      return runtime.enums.number_of(name, items[0].enum_id());
    for (EnumId type = 1; type <= runtime.enums.size() && !number; ++type)
      number = runtime.enums.number_of(name, type);
    return number;
  };
  const ir::Automaton automaton =
      automaton_of(known_string(args[1]), values, members, runtime.budget);
  for (ir::Term& term : word.terms) term = ir::sum(store, {{{1, term}}, 1 - Wide{values.lo}});
  const ir::Term accepted = ir::accepts(store, automaton, word.terms, runtime.budget);
  return term_result(runtime, ir::both(store, word.defined, accepted), !has_terms(args[0]));
}

/// The second argument is the least number of nodes that the first names will make.
Value admit(Runtime& runtime, Values args) {
  runtime.budget.admit_nodes(code(known_string(args[0])), std::max<int64_t>(known_int(args[1]), 0),
                             kBytesPerNode);
  return {};
}

/// For each value that a term may take, but for the exempt ones, which of the terms take it.
Value takers(Runtime& runtime, Values args) {
  const Elements terms(args[0], runtime.budget);
  std::unordered_map<int64_t, size_t> places;
  std::vector<std::vector<Value>> lists;
  for (const Value& x : terms) {
    runtime.budget.poll();
    const IntSet domain = runtime.store().domain(to_partial(runtime, x).term);
    for (const int64_t value : domain.without(as_int_set(args[1])).values()) {
      const auto [place, is_new] = places.try_emplace(value, lists.size());
      if (is_new) lists.emplace_back();
      lists[place->second].push_back(apply(runtime, syntax::Operator::CEqual, x, Value::of(value)));
    }
  }
  std::vector<Value> result;
  result.reserve(lists.size());
  for (std::vector<Value>& list : lists) result.push_back(Value::list(std::move(list)));
  return Value::list(std::move(result));
}

using enum Builtin::Kind;

constexpr Builtin kBuiltins[] = {
    {"_admit", 2, 2, Pred, admit, ""},           {"_takers", 2, 2, Func, takers, ""},
    {"_cumulative", 4, 4, Func, cumulative, ""}, {"_regular", 6, 6, Func, regular, ""},
    {"_matches", 2, 2, Func, matches, ""},
};

}  // namespace

std::span<const Builtin> global_builtins() { return kBuiltins; }

}  // namespace gsolve::flatten
