#include <algorithm>

#include "encode/terms.hpp"
#include "support/stack.hpp"

namespace gsolve::encode {

using ir::Op;
using ir::Term;

void TermEncoder::update(ir::Usage usage) {
  usage_ = std::move(usage);
  states_.resize(usage_.count.size());
  substitute(ir::kFalse, kFalse);
}

void TermEncoder::substitute(Term term, Lit lit) {
  states_[term.node()] = {lit.negated_if(term.is_negated()), true, {true, true}};
}

bool TermEncoder::is_view_literal(Term term) const {
  const Op op = store_[term].op;
  if (op != Op::AtMost && op != Op::Equals) return false;
  const Term subject = store_.arguments(term)[0];
  if (store_[subject].op != Op::Sum) {
    return integers_.contains(subject.code()) || !sums_.contains(subject.code());
  }
  if (is_lazy_equality(term)) return true;
  return op == Op::Equals && is_much_tested(store_, usage_, subject);
}

bool TermEncoder::is_lazy_equality(Term term) const {
  const auto sides = small_.empty() ? std::nullopt : ir::sides_of_equality(store_, term);
  return sides && is_small(sides->first) && is_small(sides->second);
}

Lit TermEncoder::view_literal(Term term) {
  const ir::Node& node = store_[term];
  if (const auto sides = ir::sides_of_equality(store_, term); sides && is_lazy_equality(term)) {
    Integer& first = integer(sides->first);
    return lazy_equalities_.equal(first, integer(sides->second)).negated_if(term.is_negated());
  }
  Integer& subject = integer(store_.arguments(term)[0]);
  return (node.op == Op::Equals ? subject.equals(node.value)
                                : ~subject.at_least(Wide{node.value} + 1))
      .negated_if(term.is_negated());
}

// The equality itself is still posted. So each member of a class is defined both ways, and none
// by another.
Lit TermEncoder::allot_literal(Term term) {
  const Term head = leader(term);
  if (head == term) return formula_.fresh();
  State& state = states_[head.node()];
  if (!state.is_encoded && store_[head].op != Op::BoolVar && !is_view_literal(head))
    state = {formula_.fresh(), true};
  return state.is_encoded ? state.lit.negated_if(head.is_negated()) : implying(head);
}

bool TermEncoder::is_inlinable(Term term) const {
  return !is_encoded(term) && usage_.count[term.node()] <= 1;
}

Lit TermEncoder::implying(Term term) {
  State& state = states_[term.node()];
  const bool negated = term.is_negated();
  if (state.is_defined[negated]) return state.lit.negated_if(negated);
  guard_stack();
  const ir::Node& node = store_[term];
  if (node.op == Op::BoolVar) {
    substitute(term.positive(), allot_literal(term.positive()));
  } else if (!state.is_encoded && is_view_literal(term)) {
    substitute(term, view_literal(term));
  } else {
    if (!state.is_encoded) state = {allot_literal(term.positive()), true};
    state.is_defined[negated] = true;
    std::vector<Lit> unless{state.lit.negated_if(!negated)};
    if (!formula_.is_true(unless[0])) define(term, unless);
  }
  return state.lit.negated_if(negated);
}

Lit TermEncoder::equivalent(Term term) {
  implying(~term);
  return formula_.simplified(implying(term));
}

void TermEncoder::require(Term term, Lit guard) {
  std::vector<Lit> unless;
  if (guard != kTrue) unless.push_back(~guard);
  post(term, unless);
}

void TermEncoder::require_facts() {
  const presolve::Domains& domains = facts_->domains;
  if (domains.is_refuted()) return formula_.add({kFalse});
  for (uint32_t node = 1; node < domains.size(); ++node) {
    const Term term = Term::of_node(node);
    if (!store_.is_boolean(term) || !domains.is_fixed(term)) continue;
    const Term truth = term.negated_if(domains.is_false(term));
    if (is_encoded(term)) formula_.add({implying(truth)});
    substitute(truth, kTrue);
  }
  for (const Term term : facts_->residue) require_residue(term);
}

void TermEncoder::require_residue(Term term) {
  const auto sides = term.is_negated() ? std::nullopt : ir::sides_of_equality(store_, term);
  std::vector<Lit> unless;
  if (sides && leader(sides->first) == leader(sides->second)) {
    integer(sides->first);
    integer(sides->second);
  } else if (is_view_literal(term)) {
    formula_.add({view_literal(term)});
  } else if (store_[term].op != Op::Equals || term.is_negated() || !defer_definition(term)) {
    define(term, unless);
  }
}

void TermEncoder::post(Term term, std::vector<Lit>& unless) {
  guard_stack();
  const Op op = store_[term].op;
  const bool is_compound = !is_encoded(term) && op != Op::BoolVar && !is_view_literal(term);
  if (is_compound && unless.empty()) {
    substitute(term, kTrue);
    if (op != Op::Equals || term.is_negated() || !defer_definition(term)) define(term, unless);
  } else if (is_compound && is_inlinable(term) && (op == Op::And || unless.size() == 1)) {
    define(term, unless);
  } else {
    formula_.add(unless, {implying(term)});
  }
}

void TermEncoder::define(Term term, std::vector<Lit>& unless) {
  const Op op = store_[term].op;
  if (op == Op::And && term.is_negated()) return define_disjunction(term, unless);
  const Lit guard = unless.empty() ? kTrue : ~unless[0];
  if (op == Op::And) {
    for (const Term argument : store_.arguments(term)) post(argument, unless);
  } else if (op == Op::Xor) {
    std::vector<Lit> lits;
    collect_xor(term, lits);
    const bool is_merged = lits.size() == 2 && lits[0] == ~lits[1];
    if (!is_merged) formula_.add_xor(std::move(lits), unless);
  } else if (op == Op::Table) {
    define_table(term, guard);
  } else if (op == Op::Cumulative) {
    define_cumulative(term, guard);
  } else {
    define_comparison(term, guard);
  }
}

bool TermEncoder::is_open_conjunction(Term term) const {
  return !term.is_negated() && store_[term].op == Op::And && is_inlinable(term);
}

void TermEncoder::collect_conjuncts(Term term, std::vector<Lit>& lits) {
  if (!is_open_conjunction(term)) return lits.push_back(implying(term));
  guard_stack();
  for (const Term argument : store_.arguments(term)) collect_conjuncts(argument, lits);
}

void TermEncoder::collect_disjuncts(Term term, std::vector<Term>& disjuncts) const {
  guard_stack();
  for (const Term argument : store_.arguments(term)) {
    if (is_open_conjunction(argument)) {
      collect_disjuncts(argument, disjuncts);
    } else {
      disjuncts.push_back(~argument);
    }
  }
}

void TermEncoder::define_disjunction(Term term, std::vector<Lit>& unless) {
  const size_t outer = unless.size();
  const size_t first = disjuncts_.size();
  collect_disjuncts(term, disjuncts_);
  const size_t end = disjuncts_.size();
  const auto is_case = [this](Term disjunct) { return is_open_conjunction(disjunct); };
  if (std::ranges::count_if(std::span(disjuncts_).subspan(first), is_case) >=
      formula_.params().fewest_factored) {
    std::vector<Cube> cubes(end - first);
    for (size_t i = first; i < end; ++i) collect_conjuncts(disjuncts_[i], cubes[i - first]);
    disjuncts_.resize(first);
    return require_some_cube(formula_, std::move(cubes), unless);
  }
  std::optional<Term> last;
  bool is_satisfied = false;
  for (size_t i = first; i < end && !is_satisfied; ++i) {
    const Term disjunct = disjuncts_[i];
    if (i + 1 == end && unless.size() <= formula_.params().longest_distributed) {
      last = disjunct;
      break;
    }
    const Lit lit = implying(disjunct);
    is_satisfied = formula_.is_true(lit);
    if (!formula_.is_false(lit)) unless.push_back(lit);
  }
  disjuncts_.resize(first);
  if (last) {
    post(*last, unless);
  } else if (!is_satisfied) {
    formula_.add(unless);
  }
  unless.resize(outer);
}

void TermEncoder::collect_xor(Term term, std::vector<Lit>& lits) {
  guard_stack();
  for (const Term argument : store_.arguments(term)) {
    if (store_[argument].op == Op::Xor && is_inlinable(argument)) {
      collect_xor(argument, lits);
    } else {
      lits.push_back(equivalent(argument));
    }
  }
  lits.back() = lits.back().negated_if(term.is_negated());
}

void TermEncoder::define_comparison(Term term, Lit guard) {
  const ir::Node& node = store_[term];
  LinearSum& subject = sum(store_.arguments(term)[0]);
  if (node.op == Op::Equals) {
    return term.is_negated() ? subject.not_equal(node.value, guard)
                             : subject.equal(node.value, guard);
  }
  return term.is_negated() ? subject.at_least(Wide{node.value} + 1, guard)
                           : subject.at_most(node.value, guard);
}

void TermEncoder::define_table(Term term, Lit guard) {
  const std::span<const Term> subjects = store_.arguments(term);
  const auto cell = [&](size_t column, int64_t value) { return equals(subjects[column], value); };
  (term.is_negated() ? forbid_rows : require_row)(formula_, store_.table(term), cell, guard);
}

}  // namespace gsolve::encode
