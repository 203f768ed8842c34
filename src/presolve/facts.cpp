#include "presolve/facts.hpp"

#include <algorithm>

#include "ir/linear.hpp"
#include "presolve/rules.hpp"
#include "support/disjoint_sets.hpp"

namespace gsolve::presolve {
namespace {

using ir::Op;
using Pair = std::pair<Term, Term>;

/// Two open terms that a term's holding makes equal.
std::optional<Pair> equated_by(const Domains& domains, Term term) {
  const ir::TermStore& store = domains.store();
  if (store[term].op == Op::Equals && !term.is_negated()) {
    const std::optional<Pair> sides = ir::sides_of_equality(store, term);
    const bool is_open = sides && !domains.is_fixed(sides->first);
    if (is_open && !store.is_boolean(sides->first) && !store.is_boolean(sides->second))
      return sides;
  }
  if (store[term].op != Op::Xor) return {};
  std::vector<Term> open;
  bool differs = !term.is_negated();
  for (const Term argument : store.arguments(term)) {
    if (!domains.is_fixed(argument)) open.push_back(argument);
    differs ^= domains.is_true(argument);
  }
  return open.size() == 2 ? std::optional(Pair{open[0], open[1].negated_if(differs)})
                          : std::nullopt;
}

void merge_equal_terms(Facts& facts) {
  const ir::TermStore& store = facts.domains.store();
  // A variable's test has a literal already, and a variable's integer needs no definition.
  const auto rank = [&](Term term) {
    const bool is_test = store[term].op == Op::Equals || store[term].op == Op::AtMost;
    const Term subject = is_test ? store.arguments(term)[0] : term;
    return std::pair(store[subject].op != Op::IntVar, term.node());
  };
  std::vector<Pair> pairs;
  for (const Term term : facts.residue) {
    if (const std::optional<Pair> pair = equated_by(facts.domains, term)) pairs.push_back(*pair);
  }
  if (pairs.empty()) return;
  DisjointSets classes(2 * size_t{store.size()});
  const auto leader = [&](Term term) { return Term::of_code(classes.find(term.code())); };
  for (const Pair& pair : pairs) {
    Pair heads{leader(pair.first), leader(pair.second)};
    if (heads.first.node() == heads.second.node()) continue;
    if (rank(heads.first) < rank(heads.second)) std::swap(heads.first, heads.second);
    classes.unite(heads.first.code(), heads.second.code());
    classes.unite((~heads.first).code(), (~heads.second).code());
  }
  for (const Pair& pair : pairs) {
    for (const Term term : {pair.first.positive(), pair.second.positive()}) {
      facts.leaders[term.node()] = leader(term);
      // This is news only if the fixpoint was given up.
      if (!store.is_boolean(term)) facts.domains.equate(term, leader(term));
    }
  }
}

std::vector<Term> residue_of(Domains domains, const ir::Usage& usage) {
  const ir::TermStore& store = domains.store();
  std::vector<Term> residue;
  for (uint32_t node = 0; node < store.size(); ++node) {
    const Term term = Term::of_node(node);
    if (usage.count[node] == 0 || store[term].arity == 0) continue;
    if (!store.is_boolean(term)) {
      // What a constraint has said of it cannot be what makes that constraint hold.
      domains.reset(term);
      domains.narrow(term, span_from_arguments(domains, term));
    } else if (domains.is_fixed(term)) {
      const Span span = span_from_arguments(domains, term);
      if (span.lo != domains.lo(term) || span.hi != domains.hi(term))
        residue.push_back(term.negated_if(domains.is_false(term)));
    }
  }
  return residue;
}

}  // namespace

std::shared_ptr<const Facts> presolve(const ir::Problem& problem, const Context& context) {
  context.count("presolve");
  const auto facts = std::make_shared<Facts>(Facts{ir::Usage(problem), Domains(problem.store)});
  facts->most_vertices = narrow_to_fixpoint(facts->domains, problem, facts->usage, context);
  if (facts->domains.is_refuted()) return facts;
  facts->residue = residue_of(facts->domains, facts->usage);
  merge_equal_terms(*facts);
  context.count("presolve merge", facts->leaders.size());
  return facts;
}

}  // namespace gsolve::presolve
