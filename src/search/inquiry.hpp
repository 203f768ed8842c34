#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "search/search.hpp"

namespace gsolve::search {

/// The value of each shown term that all solutions agree on. Both polarities of a Boolean are in.
using ForcedValues = std::map<ir::Term, int64_t>;

/// Answers questions about a problem's solutions on one incremental solver. No question changes the
/// answer to another. Where there is an objective, only the optimal solutions count.
///
/// An engine that took in the problem bit by bit may know less than one that saw it whole, because
/// it chose its solver, probed and compared regions too early. So such an engine gets only a quick
/// try at a question, and is then replaced.
class Inquiry {
 public:
  explicit Inquiry(Task task) : task_(std::move(task)) {}

  /// Must be called after the problem has grown.
  void notice_change();

  /// Once it is proved.
  std::optional<int64_t> optimum() const { return optimum_; }
  /// The solutions found so far, in an order that stays the same until the problem changes.
  const std::vector<ir::Valuation>& sequence() const { return sequence_; }
  /// Starts the sequence with what another inquiry into the same problem found. Call it first.
  void resume(std::vector<ir::Valuation> sequence);
  /// If there is an objective, starts the sequence with an optimal solution. `report` sees each
  /// improvement on the way.
  void find_optimum(const OnSolution& report = {});
  /// Makes the sequence `length` long, or as long as it can be. `report` sees each solution after
  /// the optimum as it joins.
  void extend(size_t length, const OnSolution& report = {});

  /// Lists the solutions with a new solver, so that their order owes nothing to other questions.
  Status list(uint64_t limit, const OnSolution& report);
  /// Lists them in any order.
  Status count(uint64_t limit, const OnSolution& report);
  /// Empty if there is no solution.
  std::optional<ForcedValues> forced();

 private:
  /// Runs `question` on the finder, and again on a new one if a patched one takes too long. One
  /// that is cut short may leave an encoding half-made, so the finder is then dropped.
  template <typename Question>
  void ask(const Question& question);
  /// For a question's use: whether there is a solution under the assumptions.
  bool is_satisfiable(Lits assumptions);
  void extend_alone(size_t length, const OnSolution& report);
  bool has_no_solution() const { return is_sequence_whole_ && sequence_.empty(); }

  Task task_;
  std::unique_ptr<Finder> finder_;
  /// Whether the problem has grown since the engine was made, and since it was last updated.
  bool is_patched_ = false;
  bool is_stale_ = false;
  size_t subgraphs_encoded_ = 0;
  /// The totals at which a patched engine's try ends.
  uint64_t last_round_ = 0;
  uint64_t last_conflict_ = 0;
  std::optional<int64_t> optimum_;
  std::vector<ir::Valuation> sequence_;
  bool is_sequence_whole_ = false;
  /// Turns on the clauses that exclude the first `excluded_` solutions of the sequence.
  std::optional<Lit> sequence_guard_;
  size_t excluded_ = 0;
};

}  // namespace gsolve::search
