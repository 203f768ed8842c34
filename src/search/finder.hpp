#pragma once

#include <memory>
#include <optional>

#include "search/duel.hpp"

namespace gsolve::search {

/// Finds solutions, or only the optimal ones. Where a long sum limits them, the SAT engine takes
/// turns with local search and with branch and cut, and is not even made until something needs it.
/// Where native integers may do better, an engine of each kind tries for the first solution.
/// Any call may throw Cancelled, after which the finder must be dropped.
class Finder {
 public:
  /// `optimum` is that of the problem's objective.
  explicit Finder(const Task& task, std::optional<int64_t> optimum = {});
  Finder(const Finder&) = delete;
  Finder& operator=(const Finder&) = delete;
  ~Finder();

  /// To add clauses to, which all later answers respect.
  Engine& engine();
  /// Says that the latest clause is about these terms, so that one core can cover all it rules out.
  void focus_on(std::span<const ir::Term> terms);
  /// Whether it is only its engine.
  bool is_plain() const { return !hunt_; }

  /// Never Unknown. A search goes on from the last one if the assumptions are the same.
  Answer solve(Lits assumptions = {});
  /// For a plain finder: Engine::solve.
  Answer try_engine(Lits assumptions, int64_t most_rounds, int64_t most_conflicts);
  /// After Satisfiable.
  const ir::Valuation& solution() const;

 private:
  class Hunt;

  /// Makes the engine, as the winner of a duel.
  Answer solve_by_duel();

  Task task_;
  Rivalry rivalry_;
  std::unique_ptr<Engine> engine_;
  /// The first solution, if the engine that found it was not kept.
  std::optional<ir::Valuation> first_;
  std::unique_ptr<Hunt> hunt_;
  /// By node.
  std::vector<bool> is_in_focus_;
};

}  // namespace gsolve::search
