#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "library/loading.hpp"
#include "query/solutions.hpp"

namespace gsolve::library {

/// Sets a time limit for as long as it lives.
class TimeLimit {
 public:
  TimeLimit(CancelFlag& flag, std::optional<Seconds> limit) : flag_(flag) {
    if (limit) flag.raise_after(*limit);
  }
  TimeLimit(const TimeLimit&) = delete;
  TimeLimit& operator=(const TimeLimit&) = delete;
  ~TimeLimit() { flag_.clear(); }

 private:
  CancelFlag& flag_;
};

/// What a Model holds. Its history is the truth: whatever fails or is undone, the instance is
/// rebuilt from it, so a change that throws changes nothing.
class Session {
 public:
  explicit Session(Settings settings);

  std::vector<Error> add(const std::vector<Input>& inputs);
  /// Takes back the last statement or file, and returns its text or name.
  std::string undo();
  /// Rebuilds from another history.
  void replace_history(std::vector<Entry> history);
  const std::vector<Entry>& history() const { return history_; }
  /// From now on, the instance knows where each constraint was posted, and each stands alone.
  void track_origins();

  /// The model again, with the domains that differ from variable to variable as constraints. Null
  /// if it has none, or cannot be built so. The origins must be tracked.
  std::unique_ptr<flatten::Instance> with_wide_domains();

  /// In the current solution, if there is one.
  std::optional<Reading> evaluate(const SourcePtr& expression);
  Reading reading_of(const data::Value& value) const;
  /// The problem with another objective.
  ir::Problem with_goal(const Goal& goal);

  flatten::Instance& instance();
  /// A new strategy starts the search afresh.
  void set_strategy(const Strategy& strategy);
  query::Solutions& solutions();
  /// Starts the sequence with a solution from elsewhere, which is optimal and has been given.
  void resume(ir::Valuation first);
  solve::Task task(const ir::Problem& problem) {
    return {problem, options_, budget_, record.progress};
  }
  const Span& largest_statement() const { return instance_->largest_statement(); }
  const Budget& budget() const { return budget_; }

  /// Raised by the settings' flag, or by a question's time limit.
  CancelFlag stop;
  Record record;
  /// The solution that expressions are read in. Any new constraint or variable clears it.
  std::optional<ir::Valuation> solution;
  /// The values that all solutions share, while they are the last thing given.
  std::optional<query::Backbone> forced;
  /// How many solutions of the sequence have been given.
  size_t cursor = 0;

 private:
  /// What the entries before `first_audible` print has been heard already.
  std::unique_ptr<flatten::Instance> build(const std::vector<Entry>& history, size_t first_audible,
                                           double reading_ms = 0);
  void adopt(std::unique_ptr<flatten::Instance> instance);
  void restart(std::vector<Entry> history, size_t first_audible, double reading_ms = 0);
  std::vector<Error> append(const Entry& statements);
  /// Evaluates an expression. If that changes the instance, it has to be rebuilt.
  data::Value evaluate_term(const SourcePtr& expression, const flatten::TermValues& values);
  bool is_constraint(const SourcePtr& expression);

  Settings settings_;
  Budget budget_;
  Strategy strategy_;
  solve::Options options_;
  bool is_muted_ = false;
  /// The readers' notes on the entries that the last build let be heard.
  std::vector<Error> notes_;
  std::vector<Entry> history_;
  std::unique_ptr<flatten::Instance> instance_;
  std::unique_ptr<query::Solutions> solutions_;
  /// Set when the instance is not what the history gives.
  bool is_tainted_ = false;
  bool keeps_all_arcs_ = false;
};

}  // namespace gsolve::library
