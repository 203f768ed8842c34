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
class Inquiry {
 public:
  explicit Inquiry(Task task) : task_(std::move(task)) {}

  /// Must be called after the problem has grown.
  void notice_change();

  /// Solution number `index`, from 0, of a sequence that stays the same until the problem changes.
  /// Null if there are no more. It is valid until the next call. `report` sees each improvement on
  /// the way to an optimum.
  const ir::Valuation* solution(size_t index, const OnSolution& report = {});
  /// The sequence as far as it is known.
  const std::vector<ir::Valuation>& sequence() const { return sequence_; }
  /// Starts the sequence with what another inquiry into the same problem found. Call it first.
  void resume(std::vector<ir::Valuation> sequence);
  Status enumerate(uint64_t limit, const OnSolution& report);
  /// Empty if there is no solution.
  std::optional<ForcedValues> forced();

 private:
  /// Runs `question` on the engine. One that is cut short may leave an encoding half-made, so the
  /// engine is then dropped.
  template <typename Question>
  auto ask(Question question);
  /// Returns false if there is no solution.
  bool find_optimum(const OnSolution& report);

  Task task_;
  std::unique_ptr<Engine> engine_;
  bool is_stale_ = false;
  std::optional<int64_t> optimum_;
  std::vector<ir::Valuation> sequence_;
  bool is_sequence_whole_ = false;
  /// Turns on the clauses that exclude the first `excluded_` solutions of the sequence.
  std::optional<Lit> sequence_guard_;
  size_t excluded_ = 0;
};

/// For a problem with no solution: origins whose constraints conflict, none of which can be left
/// out. The problem must have been flattened with provenance.
std::vector<ir::Origin> explain(Task task);

}  // namespace gsolve::search
