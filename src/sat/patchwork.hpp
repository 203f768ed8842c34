#pragma once

#include "sat/formula.hpp"
#include "support/buckets.hpp"

namespace gsolve::sat {

/// A model of a formula's first clauses, which is changed one small patch at a time. A patch is a
/// formula of its own, so it costs the same however large the whole is.
class Patchwork {
 public:
  explicit Patchwork(const Formula& whole);

  /// Takes the whole formula's last model.
  void restart();
  /// Lets the variable change only where a patch names it.
  void anchor(Lit lit) {
    if (lit.variable() < is_anchored_.size()) is_anchored_[lit.variable()] = 1;
  }
  /// Here and below, the literals must be older than the patchwork.
  bool value(Lit lit) const { return (values_[lit.variable()] != 0) != lit.is_negated(); }

  /// The clauses on these literals and on the unanchored ones near them, with all else as it is.
  /// The patch's variables are false where they keep their values, which solvers try first.
  Formula open(Lits lits);
  /// What the latest patch calls a literal. It is a constant if the patch does not have it.
  Lit in_patch(Lit lit) const { return patched_[lit.variable()].negated_if(value(lit)); }
  /// Takes that patch's last model.
  void adopt(const Formula& patch);

 private:
  bool is_open(uint32_t variable) const { return patched_[variable] != kFalse; }
  void open(uint32_t variable, Formula& patch);

  const Formula& whole_;
  Lits clauses_;
  /// By variable, where its clauses start in `clauses_`.
  Buckets occurrences_;
  std::vector<uint8_t> values_;
  std::vector<uint8_t> is_anchored_;
  /// By variable: the patch's literal that says that it changes, or kFalse.
  std::vector<Lit> patched_;
  std::vector<uint32_t> opened_;
};

}  // namespace gsolve::sat
