#include "hamilton/positions.hpp"

#include <algorithm>

#include "ir/logic.hpp"

namespace gsolve::hamilton {
namespace {

using ir::Op;
using ir::Term;

constexpr size_t kFewestPositions = 4;
/// The magnitudes of the lookups sum to less.
constexpr Wide kMostTotal = Wide{1} << 50;

/// The one value of its argument for which a comparison is true, if there is just one.
std::optional<int64_t> only_value(const ir::TermStore& store, Term test) {
  const ir::Node& node = store[test];
  if (node.op != Op::Equals && node.op != Op::AtMost) return {};
  const Term subject = store.arguments(test)[0];
  if (node.op == Op::Equals && !test.is_negated()) return node.value;
  const IntSet own(node.op == Op::Equals ? node.value : INT64_MIN, node.value);
  const IntSet domain = store.domain(subject);
  const IntSet values = test.is_negated() ? domain.without(own) : domain.intersected(own);
  return values.size() == 1 ? std::optional(values.min()) : std::nullopt;
}

/// By value: the variables of which a posted count lets at most one take it.
std::map<int64_t, std::set<Term>> rivals_in(const ir::TermStore& store, Term constraint) {
  std::map<int64_t, std::set<Term>> rivals;
  const ir::Node& node = store[constraint];
  if (constraint.is_negated() || (node.op != Op::Equals && node.op != Op::AtMost)) return rivals;
  const Term sum = store.arguments(constraint)[0];
  if (store[sum].op != Op::Sum) return rivals;
  Wide least = store[sum].value;
  for (size_t i = 0; i < store[sum].arity; ++i) {
    const auto [weight, term] = std::pair(store.weights(sum)[i], store.arguments(sum)[i]);
    least += Wide{weight} * (weight > 0 ? store.lo(term) : store.hi(term));
    if (const auto value = only_value(store, term.negated_if(weight < 0)))
      rivals[*value].insert(store.arguments(term)[0]);
  }
  if (node.value - least > 1) rivals.clear();
  return rivals;
}

}  // namespace

bool Positions::Lookup::read(const ir::TermStore& store, const relax::Definitions& definitions,
                             Term term, int depth) {
  if (store.is_constant(term)) return true;
  if (store[term].op != Op::Element || depth == 0) return false;
  const Term index = store.arguments(term)[0];
  if (const auto [own, is_new] = indices.try_emplace(index); is_new) {
    own->second = definitions.expand({{{1, index}}});
    for (const ir::Addend& part : own->second.addends) {
      variables.insert(part.term);
      if (store[part.term].op != Op::IntVar || variables.size() > 2) return false;
    }
  }
  return std::ranges::all_of(store.arguments(term).subspan(1),
                             [&](Term item) { return read(store, definitions, item, depth - 1); });
}

std::optional<Positions> Positions::find(const ir::Problem& problem, const presolve::Facts& facts,
                                         const relax::Definitions& definitions) {
  const ir::TermStore& store = problem.store;
  const ir::Objective& objective = problem.objective.value();
  const ir::Linear cost = definitions.expand({{{objective.maximise ? -1 : 1, objective.term}}});
  Positions found(facts.domains);
  found.offset_ = cost.offset;
  std::vector<Lookup> lookups;
  Wide total = 0;
  for (const auto& [weight, term] : cost.addends) {
    if (Lookup lookup{{weight, term}};
        lookup.read(store, definitions, term, 2) && !lookup.variables.empty()) {
      total += magnitude(weight) * std::max(magnitude(store.lo(term)), magnitude(store.hi(term)));
      if (total >= kMostTotal) return {};
      lookups.push_back(std::move(lookup));
      continue;
    }
    const Wide least =
        Wide{weight} * (weight > 0 ? facts.domains.lo(term) : facts.domains.hi(term));
    if (magnitude(least) >= kMostTotal) return {};
    found.offset_ += least;
  }
  if (!found.order_variables(lookups) || !found.is_permutation(problem)) return {};
  return found;
}

bool Positions::order_variables(std::span<const Lookup> lookups) {
  std::map<Term, std::set<Term>> beside;
  for (const Lookup& lookup : lookups) {
    const auto [a, b] = std::pair(*lookup.variables.begin(), *lookup.variables.rbegin());
    if (beside[a]; a != b) beside[a].insert(b), beside[b].insert(a);
  }
  const auto degree = [](const auto& entry) { return entry.second.size(); };
  if (beside.size() < kFewestPositions || degree(*std::ranges::max_element(beside, {}, degree)) > 2)
    return false;
  const auto start = std::ranges::min_element(beside, {}, degree);
  is_closed_ = degree(*start) == 2;
  std::map<Term, size_t> positions;
  for (Term at = start->first; positions.emplace(at, variables_.size()).second;) {
    variables_.push_back(at);
    const std::set<Term>& own = beside[at];
    const auto next =
        std::ranges::find_if(own, [&](Term other) { return !positions.contains(other); });
    if (next != own.end()) at = *next;
  }
  if (variables_.size() != beside.size()) return false;
  if (!is_closed_) variables_.push_back(ir::kFalse);
  legs_.resize(variables_.size());
  for (const Lookup& lookup : lookups) {
    const auto [a, b] =
        std::minmax(positions[*lookup.variables.begin()], positions[*lookup.variables.rbegin()]);
    const bool is_last = is_closed_ ? b > a + 1 : b == 0;
    legs_[is_last ? legs_.size() - 1 : a].push_back(lookup);
  }
  return true;
}

bool Positions::is_permutation(const ir::Problem& problem) {
  const ir::TermStore& store = problem.store;
  const std::set<Term> own(variables_.begin(), variables_.end() - (is_closed_ ? 0 : 1));
  IntSet values;
  for (const Term variable : own) values = values.united(domains_->values(variable));
  if (std::cmp_not_equal(values.size(), own.size())) return false;
  values_ = values.values();

  std::vector<Term> posted;
  posted.reserve(problem.constraints.size());
  for (const ir::Constraint& constraint : problem.constraints) posted.push_back(constraint.term);
  std::set<std::pair<Term, Term>> unequal;
  std::set<int64_t> taken_once;
  const auto takers = [&](int64_t value, const std::set<Term>& among) {
    return std::ranges::count_if(
        among, [&](Term term) { return own.contains(term) && domains_->contains(term, value); });
  };
  for (const Term constraint : ir::conjuncts(store, posted)) {
    const auto sides =
        constraint.is_negated() ? ir::sides_of_equality(store, constraint) : std::nullopt;
    if (sides && own.contains(sides->first) && own.contains(sides->second))
      unequal.insert(std::minmax(sides->first, sides->second));
    for (const auto& [value, rivals] : rivals_in(store, constraint)) {
      if (takers(value, rivals) == takers(value, own)) taken_once.insert(value);
    }
  }
  return 2 * unequal.size() == own.size() * (own.size() - 1) ||
         std::ranges::all_of(values_, [&](int64_t value) {
           return taken_once.contains(value) || takers(value, own) == 1;
         });
}

bool Positions::may_stand(uint32_t vertex, size_t position) const {
  const Term variable = variables_[position % size()];
  if (vertex == values_.size()) return variable == ir::kFalse;
  return variable != ir::kFalse && domains_->contains(variable, values_[vertex]);
}

int64_t Positions::length(size_t leg, int64_t from, int64_t to) const {
  const ir::TermStore& store = domains_->store();
  int64_t total = 0;
  for (const Lookup& lookup : legs_[leg]) {
    Term item = lookup.addend.term;
    while (!store.is_constant(item)) {
      const std::span<const Term> arguments = store.arguments(item);
      const ir::Linear& index = lookup.indices.at(arguments[0]);
      Wide at = index.offset - store[item].value;
      for (const auto& [weight, term] : index.addends)
        at += Wide{weight} * (term == variables_[leg] ? from : to);
      item = arguments[1 + static_cast<size_t>(std::clamp<Wide>(at, 0, arguments.size() - 2))];
    }
    total += lookup.addend.weight * store.lo(item);
  }
  return total;
}

std::vector<std::optional<int64_t>> Positions::lengths_from(uint32_t vertex) const {
  const auto value_of = [this](uint32_t own) { return own < values_.size() ? values_[own] : 0; };
  std::vector<std::optional<int64_t>> lengths(size());
  for (size_t leg = 0; leg < size(); ++leg) {
    if (!may_stand(vertex, leg)) continue;
    for (uint32_t next = 0; next < size(); ++next) {
      if (next == vertex || !may_stand(next, leg + 1)) continue;
      lengths[next] = std::min(lengths[next].value_or(INT64_MAX),
                               length(leg, value_of(vertex), value_of(next)));
    }
  }
  return lengths;
}

std::optional<Positions::Setting> Positions::setting_of(std::span<const uint32_t> order,
                                                        size_t first) const {
  Setting setting;
  for (size_t position = 0; position < size(); ++position) {
    const uint32_t vertex = order[(first + position) % size()];
    if (!may_stand(vertex, position)) return {};
    if (vertex < values_.size()) setting.emplace_back(variables_[position], values_[vertex]);
  }
  return setting;
}

}  // namespace gsolve::hamilton
