#pragma once

#include <memory>
#include <optional>

#include "encode/encoder.hpp"
#include "search/escalation.hpp"
#include "search/guesses.hpp"
#include "search/options.hpp"

namespace gsolve::search {

using sat::Answer;
using sat::Lit;
using sat::Lits;

/// What a search is about, and what it may spend.
struct Task {
  const ir::Problem& problem;
  Options options;
  Budget budget;
  Progress& progress;
};

/// One incremental solver for a problem, with the refinement loop around it. Any call may throw
/// Cancelled, after which the engine must be dropped.
class Engine {
 public:
  /// While it lives, the time counts as encoding. It publishes the formula's size when it ends.
  class Encoding {
   public:
    explicit Encoding(Engine& engine);
    Encoding(const Encoding&) = delete;
    Encoding& operator=(const Encoding&) = delete;
    ~Encoding();

   private:
    Engine& engine_;
    StageClock::Spell spell_;
  };

  explicit Engine(const Task& task);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  /// Takes in what the problem has gained. Returns false if that needs a new engine.
  bool update();
  /// Unknown only if `most_rounds` or `most_conflicts` run out.
  Answer solve(Lits assumptions = {}, int64_t most_rounds = sat::kNoLimit,
               int64_t most_conflicts = sat::kNoLimit);
  /// After Satisfiable. It has been checked against the whole problem.
  const ir::Valuation& solution() const { return solution_.value(); }

  uint64_t rounds() const { return rounds_; }
  /// An estimate of the microseconds that it has taken, which is the same on every machine.
  double effort() const;
  const Task& task() const { return task_; }
  sat::Formula& formula() { return formula_; }
  encode::Encoder& encoder() { return encoder_; }

 private:
  bool is_accepted();
  /// After a model was rejected: now and then, tries to mend it.
  bool is_mended(Lits assumptions);
  /// Tries what the refiners propose as a solution, if anything.
  bool is_repaired(Lits assumptions);
  /// Whether a short search finds a model with both.
  bool fits(Lits assumptions, Lits proposal);
  Answer check_solution();
  void publish_size();

  Task task_;
  sat::Formula formula_;
  encode::Encoder encoder_;
  Guesses guesses_;
  Deducer deducer_;
  Mending mending_;
  std::optional<ir::Valuation> solution_;
  uint64_t rounds_ = 0;
};

}  // namespace gsolve::search
