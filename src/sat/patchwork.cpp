#include "sat/patchwork.hpp"

#include <algorithm>
#include <numeric>

#include "params/params.hpp"

namespace gsolve::sat {

Patchwork::Patchwork(const Formula& whole)
    : whole_(whole),
      clauses_(whole.first_clauses()),
      first_occurrence_(whole.variable_count() + 1),
      values_(whole.variable_count()),
      is_anchored_(values_.size()),
      patched_(values_.size(), kFalse) {
  for (const Lit lit : clauses_) first_occurrence_[lit.variable()] += lit != kTrue ? 1 : 0;
  std::partial_sum(first_occurrence_.begin(), first_occurrence_.end(), first_occurrence_.begin());
  occurrences_.resize(first_occurrence_.back());
  for (uint32_t i = 0, begin = 0; i < clauses_.size(); ++i) {
    if (clauses_[i] == kTrue) {
      begin = i + 1;
    } else {
      occurrences_[--first_occurrence_[clauses_[i].variable()]] = begin;
    }
  }
}

void Patchwork::restart() {
  for (uint32_t variable = 0; variable < values_.size(); ++variable) {
    const Lit lit(variable, false);
    values_[variable] = whole_.is_in_model(lit) && whole_.value(lit) ? 1 : 0;
  }
}

void Patchwork::open(uint32_t variable, Formula& patch) {
  const Lit current(variable, values_[variable] == 0);
  if (is_open(variable) || whole_.is_true(current)) return;
  patched_[variable] = patch.fresh();
  opened_.push_back(variable);
  if (whole_.is_false(current)) patch.add({patched_[variable]});
}

Formula Patchwork::open(Lits lits) {
  for (const uint32_t variable : opened_) patched_[variable] = kFalse;
  opened_.clear();
  Formula patch = whole_.sibling();
  for (const Lit lit : lits) open(lit.variable(), patch);
  const size_t most = (1 + whole_.params().patch_helpers) * opened_.size();
  std::vector<uint32_t> begins;
  for (size_t i = 0; i < opened_.size(); ++i) {
    for (uint32_t at = first_occurrence_[opened_[i]]; at < first_occurrence_[opened_[i] + 1];
         ++at) {
      const Lit* lit = &clauses_[begins.emplace_back(occurrences_[at])];
      for (; *lit != kTrue && opened_.size() < most; ++lit) {
        if (is_anchored_[lit->variable()] == 0) open(lit->variable(), patch);
      }
    }
  }
  std::sort(begins.begin(), begins.end());
  begins.erase(std::unique(begins.begin(), begins.end()), begins.end());
  std::vector<Lit> clause;
  for (const uint32_t begin : begins) {
    clause.clear();
    for (const Lit* lit = &clauses_[begin]; *lit != kTrue; ++lit) clause.push_back(in_patch(*lit));
    patch.add(clause);
  }
  return patch;
}

void Patchwork::adopt(const Formula& patch) {
  for (const uint32_t variable : opened_)
    values_[variable] ^= patch.value(patched_[variable]) ? 1 : 0;
}

}  // namespace gsolve::sat
