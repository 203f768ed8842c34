#pragma once

#include <cmath>
#include <optional>

#include "cegar/guesses.hpp"
#include "cegar/patching.hpp"
#include "encode/encoder.hpp"
#include "solve/task.hpp"

namespace gsolve::cegar {

using sat::Answer;
using sat::Lit;
using sat::Lits;

/// Where a search gives up.
struct Limit {
  Effort effort = INFINITY;
  int64_t conflicts = sat::kNoLimit;
  int64_t rounds = sat::kNoLimit;
};

/// Makes the SAT solver that the task asks for.
sat::Formula::SolverFactory solver_factory(const solve::Task& task);
Effort effort_of_conflict(const sat::Formula& formula);

/// One incremental solver for a problem, under counterexample-guided abstraction refinement: each
/// round solves the clauses, and the refiners accept the model or cut it off. After any call has
/// thrown, the oracle must be dropped.
class Oracle {
 public:
  /// While it lives, the time counts as encoding. It publishes the formula's size when it ends.
  class Encoding {
   public:
    explicit Encoding(Oracle& oracle)
        : oracle_(oracle), spell_(oracle.task_.timing(&solve::Progress::encoding)) {}
    Encoding(const Encoding&) = delete;
    Encoding& operator=(const Encoding&) = delete;
    ~Encoding() { oracle_.publish_size(); }

   private:
    Oracle& oracle_;
    StageClock::Spell spell_;
  };

  explicit Oracle(solve::Task task);
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  /// Takes in what the problem has gained. Returns false if that needs a new oracle.
  bool update();
  /// Unknown only at the limit.
  Answer solve(Lits assumptions = {}, Limit limit = {});
  /// A limit of this many conflicts, and of rounds to match.
  Limit brief(int64_t conflicts) const {
    return {.conflicts = conflicts,
            .rounds = 1 + conflicts / formula_.params().conflicts_per_brief_round};
  }
  /// After Satisfiable. It has been checked against the whole problem.
  const ir::Valuation& solution() const { return solution_.value(); }

  /// While `guard` holds, the objective's cost is at most `most`.
  void limit_cost(Wide most, Lit guard = sat::kTrue);
  /// Where the objective counts the vertices of a graph constraint, cuts can enforce that with no
  /// counter: a component that is too small is no part of any such solution.
  bool limit_cost_by_cuts(Wide most);
  /// Probing in which the refiners take part, on `focus` and on their own literals. Returns whether
  /// it fixed any of those, or nothing if there are none.
  std::optional<bool> deduce(std::vector<Lit> focus, int64_t patience);

  Effort effort() const;
  Effort effort_of_conflict() const { return cegar::effort_of_conflict(formula_); }
  const solve::Task& task() const { return task_; }
  sat::Formula& formula() { return formula_; }
  encode::Encoder& encoder() { return encoder_; }

 private:
  /// A round can be long, and all that time the solver knows nothing of what the refiners enforce.
  /// So they deduce at the start, and then ever more rarely. Returns the conflicts until next time.
  int64_t deduce_if_due();
  bool is_accepted();
  /// Whether a short search finds a solution with both.
  bool is_repaired(Lits assumptions, Lits repair);
  Answer check_solution();
  void publish_size();

  solve::Task task_;
  sat::Formula formula_;
  encode::Encoder encoder_;
  Guesses guesses_;
  PatchRepair patches_;
  std::optional<ir::Valuation> solution_;
  uint64_t rounds_ = 0;
  uint64_t next_deduction_ = 0;
};

}  // namespace gsolve::cegar
