#pragma once

#include <functional>
#include <vector>

#include "params/context.hpp"
#include "sat/literal.hpp"

namespace gsolve::sat {

/// Finds literals that every model has, by trying each variable both ways under unit propagation.
/// Puzzles made for people mostly fall to this, at a fraction of what a solver takes to learn the
/// same facts one conflict at a time.
class Prober {
 public:
  /// `clauses` must outlive it. Each is ended by the positive literal of variable 0, which they do
  /// not otherwise use.
  Prober(Lits clauses, uint32_t variables);

  /// Takes one more clause, which may have new variables, and propagates it.
  void add(Lits clause);
  /// Goes on for as long as it keeps finding literals, from where it last stopped. `effort` is the
  /// number of visits to clauses that it may spend before the first.
  void probe(int64_t effort, const Context& context);
  void probe_one(uint32_t variable) {
    sweep_start_ = clock_ + 1;
    if (2 * variable < is_true_.size()) try_both({variable, false});
  }
  /// Visits some of the literals that share a clause with the variable.
  template <typename Visit>
  void for_each_neighbour(Lit lit, Visit visit) const {
    for (uint32_t i = first_[lit.code() & ~1U]; i < first_[(lit.code() | 1) + 1]; ++i) {
      visit(occurrences_[i].a);
      visit(occurrences_[i].b);
    }
  }
  /// Its measure of effort, to which a check may add.
  int64_t visits() const { return visits_; }
  void charge(int64_t visits) { visits_ += visits; }
  /// Whether there is known to be no model.
  bool is_refuted() const { return is_refuted_; }
  /// If set, it is asked at the end of each trial, which fails if it says no.
  std::function<bool(Prober&)> check;
  bool is_true(Lit lit) const { return is_true_[lit.code()] != 0; }
  bool is_false(Lit lit) const { return is_true(~lit); }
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

  void assign(Lit lit) {
    is_true_[lit.code()] = 1;
    trail_.push_back(lit);
  }
  bool visit_long(const Lit* clause);
  /// Returns false at a conflict.
  bool propagate(Lit lit);
  bool survives(Lit lit);
  void try_both(Lit lit);
  void require(Lit lit) { is_refuted_ = is_refuted_ || !propagate(lit); }

  Lits clauses_;
  std::vector<uint32_t> first_;
  std::vector<Occurrence> occurrences_;
  /// The clauses that came later, and for each literal a linked list of its places in them.
  struct Link {
    uint32_t clause;
    uint32_t next;
  };
  std::vector<Lit> added_;
  std::vector<uint32_t> first_link_;
  std::vector<Link> links_ = {{}};
  std::vector<uint8_t> is_true_;
  std::vector<Lit> trail_;
  std::vector<uint32_t> stamp_;
  std::vector<Lit> shared_;
  uint32_t clock_ = 1;
  uint32_t sweep_start_ = 0;
  uint32_t cursor_ = 0;
  int64_t visits_ = 0;
  bool is_refuted_ = false;
};

}  // namespace gsolve::sat
