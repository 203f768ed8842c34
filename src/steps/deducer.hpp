#pragma once

#include <deque>

#include "steps/prover.hpp"

namespace gsolve::steps {

struct Deduction {
  /// All that follow from just this proof.
  Numbers facts;
  Proof proof;
  /// That of its rules; or more, if the solver needed a search to see it.
  int cost = 0;
  /// Whether it is known that no deduction costs less.
  bool is_simplest = false;
};

/// Finds the cheapest deduction, again and again. Each witness that a fact does not follow from
/// some rules breaks a few others, and any proof needs one of those. So a cheapest proof is a
/// cheapest hitting set that no witness refutes (Gamba, Bogaerts and Guns, 2021).
class Deducer {
 public:
  /// The first `known` facts are given, and the others follow from those. The solution has all.
  Deducer(const solve::Task& task, const Rulebook& book, std::vector<Fact> facts, size_t known,
          const ir::Valuation& solution);

  /// Empty when all the facts are known, or if the next deduction costs more than `most`.
  std::optional<Deduction> next(int most = INT32_MAX);
  /// For a deduction by a graph constraint of one piece: the vertices of a part that would be cut
  /// off if its first fact were false. Empty if it is not of that kind.
  std::pair<size_t, Numbers> cut_off(const Deduction& deduction);
  /// The facts that share a variable with the rule.
  Numbers facts_near(const Rule& rule) const;
  const Numbers& open() const { return open_; }

 private:
  struct Witness {
    Numbers broken;
    /// The facts that it goes against.
    Numbers against;
  };
  struct Goal {
    std::vector<const Witness*> witnesses;
    /// No proof costs less, as far as the searches could tell.
    int floor = 0;
    bool is_floor_sure = true;
    std::optional<Proof> proof;
    int cost = INT32_MAX;
  };

  Effort effort() const { return prover_.effort() + own_effort_; }
  int cost_of(const Proof& proof) const;
  int64_t conflicts_at(int cost) const;
  /// For each stage of a step. It shrinks in a long run, and with each hard step.
  Effort allowance() const;
  /// Looks for a proof of that cost, and raises the floor if there is none.
  void search(uint32_t fact, int cost);
  void keep_witness();
  /// Takes proofs from the solver's cores, which are quick to find and need not be the cheapest.
  void search_cores();
  /// The last resort: a fact is known to follow from everything together.
  void take_by_search();
  uint32_t best_proved() const;
  Deduction conclude(uint32_t fact);
  void learn(uint32_t fact);

  const Rulebook& book_;
  Context context_;
  std::vector<Fact> facts_;
  Prover prover_;
  /// By variable.
  std::map<uint32_t, Numbers> facts_with_;
  Numbers known_;
  /// Those near the latest deductions come first.
  Numbers open_;
  std::vector<Goal> goals_;
  std::deque<Witness> witnesses_;
  Effort own_effort_ = 0;
  int hard_steps_ = 0;
};

}  // namespace gsolve::steps
