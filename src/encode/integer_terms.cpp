#include <algorithm>
#include <map>

#include "encode/terms.hpp"
#include "support/stack.hpp"

namespace gsolve::encode {

using ir::Op;
using ir::Term;

void TermEncoder::adopt(const presolve::Facts& facts) {
  facts_ = &facts;
  if (encoding_ == IntEncoding::Auto && !facts.domains.is_refuted() && has_wide_terms(facts))
    allowance_ = forecast(facts, formula_.params()).allowance;
}

void TermEncoder::expect_small(std::span<const Term> terms) {
  for (const Term term : terms) {
    if (!store_.is_boolean(term)) small_.push_back(leader(term));
  }
  std::sort(small_.begin(), small_.end());
}

void TermEncoder::forbid_overflow() {
  for (uint32_t node = 0; store_.has_open_terms() && node < usage_.count.size(); ++node) {
    const Term term = Term::of_node(node);
    if (usage_.count[node] > 0 && store_.may_overflow(term)) integer(term);
  }
}

IntSet TermEncoder::domain(Term term) const {
  const bool is_known = facts_ && term.node() < facts_->domains.size();
  return is_known ? facts_->domains.values(term) : store_.domain(term);
}

/// In `a + (a #/\ b) + (a #/\ b #/\ c)`, the length of a run, each term implies the one before.
/// They are the order encoding of an integer already, so they need no counter.
void TermEncoder::extract_chains(ir::Linear& linear, std::vector<Summand>& parts) {
  std::vector<ir::Addend>& addends = linear.addends;
  const auto find_implied = [&](Term term, int64_t weight) -> std::pair<ir::Addend*, Term> {
    if (term.is_negated() || store_[term].op != Op::And) return {};
    for (const Term argument : store_.arguments(term)) {
      const auto at = std::ranges::lower_bound(addends, argument.positive(), {}, &ir::Addend::term);
      if (at != addends.end() && at->term == argument.positive() &&
          Wide{at->weight} * (argument.is_negated() ? -1 : 1) == weight) {
        return {&*at, argument};
      }
    }
    return {};
  };
  std::vector<Term> chain;
  for (size_t i = addends.size(); i-- > 0;) {
    const auto [weight, last] = addends[i];
    chain.assign(1, last);
    while (weight != 0) {
      const auto [addend, implied] = find_implied(chain.back(), weight);
      if (addend == nullptr) break;
      if (implied.is_negated()) linear.offset -= weight;
      addend->weight = addends[i].weight = 0;
      chain.push_back(implied);
    }
    if (chain.size() == 1) continue;
    if (!chains_.contains(chain)) {
      std::vector<Lit> lits;
      for (auto term = chain.rbegin(); term != chain.rend(); ++term)
        lits.push_back(equivalent(*term));
      chains_.try_emplace(chain, formula_, lits);
    }
    parts.push_back({weight, &chains_.at(chain), {}});
  }
  std::erase_if(addends, [](const ir::Addend& addend) { return addend.weight == 0; });
}

std::vector<Summand> TermEncoder::summands(ir::Linear& linear) {
  std::vector<Summand> result;
  result.reserve(linear.addends.size() + 1);
  if (encoding_ != IntEncoding::Log && encoding_ != IntEncoding::Native)
    extract_chains(linear, result);
  if (encoding_ != IntEncoding::Log) extract_exclusive(linear, result);
  for (const auto& [weight, term] : linear.addends) {
    result.push_back(store_.is_boolean(term) ? Summand{weight, nullptr, equivalent(term)}
                                             : Summand{weight, &integer(term), {}});
  }
  return result;
}

LinearSum& TermEncoder::sum(Term term) {
  if (const auto known = sums_.find(term.code()); known != sums_.end()) return known->second;
  ir::Linear linear = ir::expand(store_, term);
  const std::vector<Summand> parts = summands(linear);
  return sums_.try_emplace(term.code(), formula_, parts, linear.offset, allowance_).first->second;
}

LinearSum TermEncoder::difference(Integer& result, Term term) {
  ir::Linear linear = ir::expand(store_, term);
  std::vector<Summand> parts = summands(linear);
  parts.push_back({-1, &result, {}});
  return sum_of(parts, linear.offset);
}

/// In `k #= sum(...)`, k is often only shown or optimised. It then needs no encoding of its own:
/// bounds on it go to the sum, and it becomes an Integer only if something else asks for one.
bool TermEncoder::defer_definition(Term equality) {
  ir::Linear linear = ir::expand(store_, store_.arguments(equality)[0]);
  const auto is_free = [&](const ir::Addend& addend) {
    const uint32_t code = addend.term.code();
    return store_[addend.term].op == Op::IntVar && magnitude(addend.weight) == 1 &&
           !integers_.contains(code) && !sums_.contains(code) && domain(addend.term).is_range() &&
           !(facts_ && facts_->leaders.contains(addend.term.node())) && !is_small(addend.term);
  };
  const auto named = std::ranges::max_element(linear.addends, {}, [&](const ir::Addend& addend) {
    return is_free(addend) ? Wide{store_.hi(addend.term)} - store_.lo(addend.term) : 0;
  });
  if (linear.addends.size() <= 2 || !is_free(*named)) return false;
  if (encoding_ == IntEncoding::Native && Integer::may_be_native(domain(named->term))) return false;
  const ir::Addend variable = *named;
  linear.addends.erase(named);
  std::vector<Summand> parts = summands(linear);
  // The other terms may themselves depend on the variable.
  if (!is_free(variable)) return false;
  for (Summand& part : parts) part.weight *= -variable.weight;
  const Wide offset = variable.weight * (store_[equality].value - linear.offset);
  LinearSum& definition =
      sums_.try_emplace(variable.term.code(), formula_, parts, offset, allowance_).first->second;
  const IntSet allowed = domain(variable.term);
  definition.at_least(allowed.min(), kTrue);
  definition.at_most(allowed.max(), kTrue);
  return true;
}

Integer& TermEncoder::integer(Term term) {
  if (const auto known = integers_.find(term.code()); known != integers_.end())
    return *known->second;
  guard_stack();
  if (store_.is_boolean(term)) {
    const Lit lit = equivalent(term);
    return *(integers_[term.code()] = &owned_integers_.emplace_back(formula_, lit));
  }
  Integer& result = leader(term) != term ? integer(leader(term)) : fresh_integer(domain(term));
  if (is_small(term)) result.keep_sparse();
  result.has_tested_values |= usage_.is_tested[term.node()];
  // The leader's definition may have led back here.
  if (integers_.try_emplace(term.code(), &result).second) define_integer(term, result);
  return result;
}

void TermEncoder::define_integer(Term term, Integer& result) {
  const std::span<const Term> arguments = store_.arguments(term);
  switch (store_[term].op) {
    case Op::IntVar:
      if (const auto deferred = sums_.find(term.code()); deferred != sums_.end()) {
        deferred->second.minus(result).equal(0, kTrue);
      }
      return;
    case Op::Sum: return difference(result, term).equal(0, kTrue);
    case Op::Choice: {
      const Lit condition = equivalent(arguments[0]);
      difference(result, arguments[1]).equal(0, condition);
      difference(result, arguments[2]).equal(0, ~condition);
      for (const int sign : {1, -1})
        bound_by_cases(result, std::array{condition, ~condition}, arguments.subspan(1), sign);
      return;
    }
    case Op::Maximum: return define_maximum(term, result);
    case Op::Element: return define_element(term, result);
    case Op::Product:
    case Op::Quotient:
    case Op::Remainder: {
      Integer& first = integer(arguments[0]);
      // The result's own domain may be too narrow for some products of the operands.
      const Wide largest = store_.may_overflow(term)
                               ? Wide{1} << 126
                               : std::max(magnitude(store_.lo(term)), magnitude(store_.hi(term)));
      return post_arithmetic(*this, formula_, store_[term].op, first, integer(arguments[1]), result,
                             largest);
    }
    default: return;
  }
}

bool TermEncoder::bound_by_cases(Integer& result, Lits cases, std::span<const Term> items,
                                 int sign) {
  if (!result.is_native()) return false;
  std::vector<sat::Case> native;
  for (size_t i = 0; i < items.size(); ++i) {
    if (formula_.is_false(cases[i])) continue;
    Integer& item = integer(items[i]);
    if (!item.is_native()) return false;
    native.push_back(
        {formula_.solver_literal(cases[i]), sign > 0 ? item.number() : -item.number()});
  }
  count("native cases");
  formula_.theory()->add_cases(sign > 0 ? result.number() : -result.number(), native);
  return true;
}

void TermEncoder::define_maximum(Term term, Integer& result) {
  const std::span<const Term> items = store_.arguments(term);
  const bool is_native = bound_by_cases(result, std::vector(items.size(), kTrue), items, -1);
  const std::vector<Lit> attains = formula_.fresh(is_native ? 0 : items.size());
  if (!is_native) formula_.add(attains);
  for (size_t i = 0; i < items.size(); ++i) {
    LinearSum excess = difference(result, items[i]);
    excess.at_most(0, kTrue);
    if (!is_native) excess.at_least(0, attains[i]);
  }
}

void TermEncoder::define_element(Term term, Integer& result) {
  Integer& index = integer(store_.arguments(term)[0]);
  const std::span<const Term> items = store_.arguments(term).subspan(1);
  const Wide first = store_[term].value;
  std::map<int64_t, std::vector<Lit>> cases_by_value;
  std::vector<Lit> is_chosen;
  bool is_constant = true;
  for (size_t i = 0; i < items.size(); ++i) {
    const Wide at = first + i;
    const Lit is_case = i == 0 && at > index.domain().min() ? ~index.at_least(at + 1)
                        : i + 1 == items.size() && at < index.domain().max() ? index.at_least(at)
                                                                             : index.equals(at);
    is_chosen.push_back(is_case);
    if (formula_.is_false(is_case)) continue;
    if (store_.is_constant(items[i])) {
      cases_by_value[store_.lo(items[i])].push_back(is_case);
    } else {
      is_constant = false;
      difference(result, items[i]).equal(0, is_case);
    }
  }
  std::vector<Lit> possible;
  for (const auto& [value, cases] : cases_by_value) {
    possible.push_back(result.equals(value));
    for (const Lit is_case : cases) formula_.add({~is_case, possible.back()});
    if (is_constant) formula_.add(cases, {~possible.back()});
  }
  if (is_constant) return formula_.add(possible);
  for (const int sign : {1, -1}) bound_by_cases(result, is_chosen, items, sign);
}

Lit TermEncoder::equals(Term term, int64_t value) {
  if (!store_.is_boolean(term)) return integer(term).equals(value);
  return value == 0 || value == 1 ? equivalent(term).negated_if(value == 0) : kFalse;
}

void TermEncoder::append_difference(Term term, int64_t value, std::vector<Lit>& clause) {
  if (store_.is_boolean(term)) return clause.push_back(~equals(term, value));
  integer(term).append_difference(value, clause);
}

int64_t TermEncoder::value(Term variable) const {
  if (store_.is_boolean(variable)) {
    return is_encoded(variable) && formula_.value(states_[variable.node()].lit) ? 1 : 0;
  }
  if (const auto own = integers_.find(variable.code()); own != integers_.end())
    return own->second->value();
  if (const auto sum = sums_.find(variable.code()); sum != sums_.end())
    return saturate(sum->second.value());
  return domain(variable).min();
}

}  // namespace gsolve::encode
