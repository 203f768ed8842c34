#include "sat/patchwork.hpp"

#include <algorithm>

namespace gsolve::sat {

Patchwork::Patchwork(const Formula& whole)
    : whole_(whole),
      clauses_(whole.first_clauses()),
      occurrences_(whole.variable_count(),
                   [this](auto add) {
                     for (uint32_t i = 0, begin = 0; i < clauses_.size(); ++i) {
                       if (clauses_[i] == kTrue) begin = i + 1;
                       if (clauses_[i] != kTrue) add(clauses_[i].variable(), begin);
                     }
                   }),
      values_(whole.variable_count()),
      is_anchored_(values_.size()),
      patched_(values_.size(), kFalse) {}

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
    for (const uint32_t begin : occurrences_[opened_[i]]) {
      const Lit* lit = &clauses_[begins.emplace_back(begin)];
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
