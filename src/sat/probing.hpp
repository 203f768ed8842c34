#pragma once

#include <vector>

#include "sat/literal.hpp"
#include "support/budget.hpp"

namespace gsolve::sat {

/// Finds literals that every model has, by trying each variable both ways under unit propagation.
/// Puzzles made for people mostly fall to this, at a fraction of what a solver takes to learn the
/// same facts one conflict at a time.
class Prober {
 public:
  /// `clauses` must outlive it. Each is ended by the positive literal of variable 0, which they do
  /// not otherwise use.
  Prober(Lits clauses, uint32_t variables);

  /// Takes a literal as given, and propagates it. Like `probe`, it returns false if there is no
  /// model.
  bool propagate(Lit lit);
  /// Goes on for as long as it keeps finding literals. `effort` is the number of visits to clauses
  /// that it may spend before the first.
  bool probe(int64_t effort, const Budget& budget);
  /// Tries just these, once each.
  bool probe_each(Lits lits, const Budget& budget);
  /// Those given and those found, in order.
  const std::vector<Lit>& fixed() const { return trail_; }

 private:
  /// A clause, as seen from one of its literals.
  struct Occurrence {
    Lit a;
    Lit b;
    /// 1 + where the clause starts, or 0 if `a` and `b` are all the rest of it.
    uint32_t clause;
  };

  bool is_true(Lit lit) const { return is_true_[lit.code()] != 0; }
  bool is_false(Lit lit) const { return is_true(~lit); }
  void assign(Lit lit) {
    is_true_[lit.code()] = 1;
    trail_.push_back(lit);
  }
  bool visit_long(const Lit* clause);
  bool survives(Lit lit);
  bool try_both(Lit lit);

  Lits clauses_;
  std::vector<uint32_t> first_;
  std::vector<Occurrence> occurrences_;
  std::vector<uint8_t> is_true_;
  std::vector<Lit> trail_;
  std::vector<uint32_t> stamp_;
  std::vector<Lit> shared_;
  uint32_t clock_ = 1;
  uint32_t sweep_start_ = 0;
  int64_t effort_ = 0;
};

}  // namespace gsolve::sat
