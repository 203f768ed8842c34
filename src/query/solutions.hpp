#pragma once

#include <map>

#include "gsolve/sharing.hpp"
#include "solve/portfolio.hpp"

namespace gsolve::query {

using OnSolution = std::function<void(const ir::Valuation&)>;
/// The value of each shown term that all solutions agree on. Both polarities of a Boolean are in.
using Backbone = std::map<ir::Term, int64_t>;

constexpr uint64_t kEverySolution = UINT64_MAX;

/// Reports each improvement of the problem's objective, up to `limit` of them.
Status optimise(const solve::Task& task, uint64_t limit, const OnSolution& report,
                Exchange* exchange = nullptr);
/// Reports up to `limit` solutions that differ in their shown values. They need not be optimal.
Status enumerate(const solve::Task& task, uint64_t limit, const OnSolution& report,
                 std::optional<Wide> most_cost = {});

/// Answers questions about a problem's solutions, and keeps its solvers from one to the next. No
/// question changes the answer to another. Where there is an objective, only the optimal ones
/// count.
class Solutions {
 public:
  explicit Solutions(solve::Task task) : task_(std::move(task)) {}

  /// Must be called after the problem has grown.
  void notice_growth();

  /// Once it is proved.
  std::optional<int64_t> optimum() const { return optimum_; }
  /// The solutions found so far, in an order that stays the same until the problem changes.
  const std::vector<ir::Valuation>& sequence() const { return sequence_; }
  /// Starts the sequence with what was found for the same problem before. Call it first.
  void resume(std::vector<ir::Valuation> sequence);
  /// If there is an objective, starts the sequence with an optimal solution. `report` sees each
  /// improvement on the way.
  void find_optimum(const OnSolution& report = {});
  /// Makes the sequence `length` long, or as long as it can be. `report` sees each solution after
  /// the optimum as it joins.
  void extend(size_t length, const OnSolution& report = {});

  /// Lists the solutions with new solvers, so that their order owes nothing to other questions.
  Status list(uint64_t limit, const OnSolution& report);
  /// Lists them in any order.
  Status count(uint64_t limit, const OnSolution& report);
  /// Empty if there is no solution.
  std::optional<Backbone> backbone();

 private:
  solve::Aim aim(bool is_single_use) const;
  /// The nogoods of the next run. They are none, unless `keeps` and they are those of the sequence.
  solve::Nogoods& nogoods(bool keeps);
  bool run(const solve::Listener& listener);
  bool has_no_solution() const { return is_sequence_whole_ && sequence_.empty(); }

  solve::Task task_;
  std::unique_ptr<solve::Portfolio> portfolio_;
  bool has_grown_ = false;
  bool excludes_sequence_ = false;
  std::optional<int64_t> optimum_;
  std::vector<ir::Valuation> sequence_;
  bool is_sequence_whole_ = false;
};

}  // namespace gsolve::query
