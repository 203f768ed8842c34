#pragma once

#include "cegar/oracle.hpp"
#include "steps/rulebook.hpp"

namespace gsolve::steps {

/// Numbers of rules, or of facts, in order.
using Numbers = std::vector<uint32_t>;

/// A shown term with its value.
struct Fact {
  ir::Term term;
  int64_t value = 0;
};

/// Rules and known facts from which another fact follows.
struct Proof {
  Numbers rules;
  Numbers uses;
};

/// Tells whether a fact follows from some rules and facts, on one incremental solver.
class Prover {
 public:
  /// The solution has all the facts.
  Prover(const solve::Task& task, const Rulebook& book, std::span<const Fact> facts,
         const ir::Valuation& solution);

  /// Unsatisfiable if it follows, and `proof` is then cut down to what the solver used.
  sat::Answer check(uint32_t fact, Proof& proof, int64_t conflicts);
  /// After Satisfiable: values with which it does not follow. They stay close to the solution.
  const ir::Valuation& witness() const { return oracle_.solution(); }
  /// Leaves out each of the proof's rules, or of its facts, that it can do without, until its
  /// effort is `end`.
  void minimise(uint32_t fact, Proof& proof, Numbers Proof::*members, int64_t conflicts,
                Effort end);

  Effort effort() const { return oracle_.effort(); }

 private:
  cegar::Oracle oracle_;
  std::vector<sat::Lit> guards_;
  std::vector<sat::Lit> facts_;
};

}  // namespace gsolve::steps
