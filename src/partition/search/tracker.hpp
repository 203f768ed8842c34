#pragma once

#include <queue>

#include "partition/read/reading.hpp"

namespace gsolve::partition {

/// Keeps the value of a residue up to date as variables change, at the cost of what they touch.
class Tracker {
 public:
  /// It starts with each variable at its least value.
  explicit Tracker(const Reading& reading);

  bool is_idle() const { return rules_.empty() && cost_ == ir::kFalse; }
  int64_t value(ir::Term term) const {
    return term.is_negated() ? 1 - values_[term.node()] : values_[term.node()];
  }
  void set(ir::Term variable, int64_t value);
  /// Follows the changes through. The next three need it.
  void update();
  int64_t cost() const { return value(cost_); }
  uint32_t broken() const { return broken_; }
  /// By rule: 0 if it holds, and otherwise about the number of moves that would mend it.
  std::span<const double> breaches() const { return breaches_; }

  /// What a unit of each rule's breach adds to the penalty.
  void set_price(uint32_t rule, double price);
  double price(uint32_t rule) const { return prices_[rule]; }
  double penalty() const { return broken_ == 0 ? 0 : penalty_; }

  /// Keeps the changes since the last of these two, or takes them back.
  void commit();
  void undo();

  uint64_t work() const { return work_; }

 private:
  struct User {
    uint32_t node;
    /// For a node that is a sum or a count.
    int64_t weight;
  };
  struct Change {
    uint32_t node;
    int64_t value;
    int64_t total;
  };

  void find_scales(const std::vector<bool>& is_used, Vertex size);
  int64_t evaluate(uint32_t node) const;
  void pass_on(uint32_t node, int64_t value);
  double breach_of(ir::Term rule) const;
  void set_breach(uint32_t rule, double breach);

  const ir::TermStore& store_;
  std::vector<ir::Term> rules_;
  ir::Term cost_;

  // These are by node.
  std::vector<int64_t> values_;
  /// The weighted sum of the arguments, modulo 2^64.
  std::vector<int64_t> totals_;
  /// About how much one move changes it.
  std::vector<double> scales_;
  std::vector<uint8_t> is_due_;
  std::vector<std::vector<User>> users_;
  Buckets rules_at_;

  std::priority_queue<uint32_t, std::vector<uint32_t>, std::greater<>> due_;
  std::vector<Change> trail_;
  std::vector<std::pair<uint32_t, double>> old_breaches_;
  std::vector<double> breaches_;
  std::vector<double> prices_;
  uint32_t broken_ = 0;
  double penalty_ = 0;
  uint64_t work_ = 0;
};

}  // namespace gsolve::partition
