#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "cp/trail.hpp"

namespace gsolve::cp {

/// Weighted sums with upper limits, each under a guard. A sum's least value is kept up to date, and
/// its terms are looked at only when a limit is near.
class Rows {
 public:
  struct Term {
    /// Positive.
    int64_t weight;
    Side side;
    /// The weight times the range that the side had when the row was added.
    int64_t span = 0;
  };

  explicit Rows(Trail& trail) : trail_(trail) {}

  /// These two are for level 0. No two terms have one variable.
  uint32_t add(std::vector<Term> terms);
  void limit(uint32_t row, int64_t most, Atom guard);

  /// Takes in the new events, and returns whether a row waits.
  bool has_work();
  bool propagate_one();
  /// Forgets the events from `size` on, before the trail does.
  void backtrack(uint32_t size);
  /// After Trail::forget_events.
  void rewind() { absorbed_ = 0; }

  void explain(const Query& query, std::vector<Atom>& because);
  /// A link from the term that rose last, if its weight is the same. Appends what it rests on.
  std::optional<Link> link(const Query& query, std::vector<Atom>& because) const;
  size_t length(Reason reason) const { return rows_[limits_[reason.index].row].terms.size(); }
  uint64_t steps() const { return steps_; }

 private:
  static constexpr int32_t kOfGuard = -1;

  struct Row {
    /// The widest first.
    std::vector<Term> terms;
    std::vector<uint32_t> limits;
  };
  /// What each event touches.
  struct Total {
    int64_t least = 0;
    /// Up to this, no limit can have an effect.
    int64_t calm = INT64_MAX;
    bool is_waiting = false;
  };
  struct Limit {
    uint32_t row;
    int64_t most;
    Atom guard;
  };
  struct Use {
    int64_t weight;
    uint32_t row;
  };

  void wake(uint32_t row);
  /// At level 0: drops the limits that are off, or weaker than one that always applies.
  void prune_limits(Row& row);

  Trail& trail_;
  std::vector<Row> rows_;
  std::vector<Total> totals_;
  std::vector<Limit> limits_;
  /// A guard is a use of weight 0.
  SideLists<Use> uses_;
  std::deque<uint32_t> waiting_;
  uint32_t absorbed_ = 0;
  std::vector<std::pair<int64_t, Atom>> raised_;
  uint64_t steps_ = 0;
};

}  // namespace gsolve::cp
