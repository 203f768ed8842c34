#pragma once

#include <memory>
#include <optional>

#include "search/engine.hpp"

namespace gsolve::search {

/// Finds solutions, or only the optimal ones. Where a long sum limits them, the SAT engine takes
/// turns with local search and with branch and cut, and is not even made until something needs it.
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

  Task task_;
  std::unique_ptr<Engine> engine_;
  std::unique_ptr<Hunt> hunt_;
  /// By node.
  std::vector<bool> is_in_focus_;
};

}  // namespace gsolve::search
