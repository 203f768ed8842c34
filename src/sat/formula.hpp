#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <vector>

#include "sat/theory.hpp"

namespace gsolve::sat {

class Prober;

/// Variable 0 of every formula is fixed, so constants are literals like any other.
constexpr Lit kTrue{};
constexpr Lit kFalse = ~kTrue;

/// Collects clauses, and solves them. Clauses wait here until the next `solve`, so that those which
/// unit propagation settles, and their variables, never reach the solver.
class Formula {
 public:
  /// Called once, at the first `solve`. It is told whether there are long XOR constraints.
  using SolverFactory = std::function<std::unique_ptr<Solver>(bool has_xor)>;

  Formula(SolverFactory make_solver, Context context);

  /// Solves with this, and so has native integers. It must be the first call.
  void adopt(std::unique_ptr<Theory> theory);
  /// Null unless one was adopted.
  Theory* theory() const { return theory_; }

  Lit fresh();
  std::vector<Lit> fresh(size_t count);
  void add(Lits clause);
  void add(std::initializer_list<Lit> clause) { add(Lits(clause.begin(), clause.size())); }
  /// Adds the clause of `lits` and `more`.
  void add(Lits lits, std::initializer_list<Lit> more);
  /// Requires an odd number of the literals to be true, unless one of `unless` is.
  void add_xor(std::vector<Lit> lits, Lits unless = {});

  /// Whether the clauses so far are known to force the literal.
  bool is_true(Lit lit) const { return is_true_[lit.code()] != 0; }
  bool is_false(Lit lit) const { return is_true(~lit); }
  Lit simplified(Lit lit) const { return is_true(lit) ? kTrue : is_false(lit) ? kFalse : lit; }
  /// Finds more forced literals among the waiting clauses.
  void propagate();

  /// Someone who knows of constraints that the clauses lack. The functions may be empty.
  struct Adviser {
    /// The literals that those constraints are on.
    Lits focus = {};
    /// Adds clauses that follow from the literals fixed so far. Returns whether any were new.
    std::function<bool()> add_consequences = {};
    /// Returns false if no solution has the literals that hold in a trial.
    std::function<bool(Prober&)> allows = {};
  };
  /// Looks for more forced literals by probing. It gives up after about `patience` visits to
  /// clauses with no find. The first `solve` does this with no adviser, if nobody has.
  void deduce(const Adviser& adviser, int64_t patience);
  /// Those that the first `solve` had left after simplifying, each ended by kTrue. There are none
  /// if they were very many.
  Lits first_clauses() const { return first_clauses_; }
  /// An empty formula with the same kind of solver.
  Formula sibling() const { return {make_solver_, context_}; }

  /// Throws Cancelled if the run is stopped. Unknown means out of conflicts.
  Answer solve(Lits assumptions = {}, int64_t conflict_limit = kNoLimit);
  /// In the last model. Adding clauses does not change it.
  bool value(Lit lit) const { return (model_[lit.variable()] != 0) != lit.is_negated(); }
  /// Whether the literal is old enough to have a value there.
  bool is_in_model(Lit lit) const { return lit.variable() < model_.size(); }
  /// After Unsatisfiable: assumptions that cannot all hold.
  const std::vector<Lit>& core() const { return core_; }

  /// Asks the solver to try the literal before its negation, if it has the variable.
  void prefer(Lit lit) {
    if (solver_ && solver_variable_[lit.variable()] != 0) solver_->prefer(solver_literal(lit));
  }

  /// Hands the waiting clauses to the solver.
  void flush();
  /// What the solver calls a literal that is not fixed.
  Lit solver_literal(Lit lit);
  bool has_solver() const { return solver_ != nullptr; }
  Solver& solver() { return *solver_; }

  const Context& context() const { return context_; }
  const Params& params() const { return *context_.params; }
  uint64_t variable_count() const { return solver_variable_.size(); }
  uint64_t clause_count() const { return clause_count_; }
  uint64_t conflicts() const { return solver_ ? solver_->conflicts() : 0; }

 private:
  class Deduction;

  void fix(Lit lit);
  /// One pass that drops what is settled, and fixes what has become a unit.
  void simplify(std::vector<Lit>& clauses);
  void import_units();
  /// Closes the clause that starts at `begin` in `waiting_`.
  void finish_clause(size_t begin);
  /// Appends the open literals, and returns false if one is true already.
  bool append(Lits lits);
  void add_xor_clauses(std::vector<Lit> lits, Lits unless);

  SolverFactory make_solver_;
  std::unique_ptr<Solver> solver_;
  Theory* theory_ = nullptr;
  /// The theory, until the first `flush` makes it the solver.
  std::unique_ptr<Solver> adopted_;
  Context context_;
  /// By literal.
  std::vector<uint8_t> is_true_;
  std::vector<Lit> fixed_;
  bool is_refuted_ = false;
  /// Clauses, each ended by kTrue.
  std::vector<Lit> waiting_;
  /// A copy of those that the solver has, while they are few enough to probe.
  std::vector<Lit> sent_;
  std::vector<Lit> first_clauses_;
  uint64_t imported_at_ = 0;
  bool is_probed_ = false;
  std::vector<Lit> waiting_units_;
  std::vector<std::vector<Lit>> waiting_xors_;
  uint64_t propagated_count_ = 0;
  uint64_t clause_count_ = 0;
  /// By variable: 1 + its number in the solver, or 0.
  std::vector<uint32_t> solver_variable_;
  std::vector<uint32_t> own_variable_;
  std::vector<uint8_t> model_;
  std::vector<Lit> core_;
};

}  // namespace gsolve::sat
