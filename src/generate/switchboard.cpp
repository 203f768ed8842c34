#include "generate/switchboard.hpp"

#include <algorithm>

#include "ir/linear.hpp"
#include "ir/logic.hpp"

namespace gsolve::generate {

using ir::Term;

Sample::Sample(const ir::TermStore& store, const ir::Valuation& solution)
    : store_(&store), values_(store.size()) {
  for (uint32_t node = 0; node < values_.size(); ++node)
    values_[node] = solution[Term::of_node(node)];
}

int64_t Sample::operator[](Term term) {
  for (size_t node = values_.size(); node <= term.node(); ++node) {
    values_.push_back(0);
    values_[node] = ir::evaluate(*store_, Term::of_node(node), values_);
  }
  return term.is_negated() ? 1 - values_[term.node()] : values_[term.node()];
}

Term Switchboard::guard_of(Term term) {
  const ir::Op op = problem_.store[term].op;
  if (op == ir::Op::BoolVar || op == ir::Op::False) return term;
  const auto [entry, is_new] = guards_.try_emplace(term);
  if (is_new) {
    entry->second = problem_.store.bool_variable();
    require(ir::implies(problem_.store, entry->second, term));
  }
  return entry->second;
}

void Switchboard::retire(Term term) {
  const auto found = guards_.find(term);
  if (found == guards_.end()) return;
  require(~found->second);
  guards_.erase(found);
}

sat::Answer Switchboard::solve(std::span<const Term> assumed, int64_t conflicts) {
  Terms guards;
  guards.reserve(assumed.size());
  for (const Term term : assumed) guards.push_back(guard_of(term));
  const size_t size = problem_.store.size() + problem_.constraints.size();
  if (std::exchange(encoded_size_, size) != size && !(oracle_ && oracle_->update())) {
    oracle_.reset();
    oracle_ = std::make_unique<cegar::Oracle>(task_);
  }
  std::vector<sat::Lit> lits;
  lits.reserve(guards.size());
  for (const Term guard : guards) lits.push_back(oracle_->encoder().terms().implying(guard));
  const sat::Answer answer = oracle_->solve(lits, {.conflicts = conflicts, .rounds = conflicts});
  if (answer != sat::Answer::Unsatisfiable) return answer;
  std::vector<sat::Lit> core = oracle_->formula().core();
  std::ranges::sort(core);
  core_.clear();
  for (size_t i = 0; i < lits.size(); ++i) {
    if (std::ranges::binary_search(core, lits[i])) core_.push_back(assumed[i]);
  }
  std::ranges::sort(core_);
  return answer;
}

Term Switchboard::same_as(Term term, Sample& sample) {
  return ir::equals(problem_.store, term, sample[term]);
}

Term Switchboard::other_than(Sample& sample) {
  Terms same;
  same.reserve(problem_.shown.size());
  for (const Term term : problem_.shown) same.push_back(same_as(term, sample));
  return ~ir::all_of(problem_.store, std::move(same));
}

}  // namespace gsolve::generate
