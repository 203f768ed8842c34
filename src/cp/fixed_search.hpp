#pragma once

#include <optional>
#include <random>

#include "cp/activity.hpp"
#include "cp/trail.hpp"

namespace gsolve::cp {

/// The search that the model's author asks for.
class FixedSearch {
 public:
  FixedSearch(const Trail& trail, const ActivityQueue& activities, uint32_t seed)
      : trail_(trail), activities_(activities), random_(seed) {}

  void add(std::vector<Number> numbers, const Branching& how);
  bool empty() const { return steps_.empty(); }
  /// A variable that is not fixed, if the fixed search has one left.
  std::optional<Side> choose_variable();
  /// For what `choose_variable` has just given.
  Atom choose_value(Side side);
  /// After backtracking.
  void rewind() {
    step_ = place_ = 0;
    pending_ = kAlways;
  }
  uint64_t steps() const { return looks_; }

 private:
  struct Step {
    std::vector<Number> numbers;
    Branching how;
  };

  double rank(Number number, Branching::Variable rule) const;

  const Trail& trail_;
  const ActivityQueue& activities_;
  std::mt19937 random_;
  std::vector<Step> steps_;
  /// All before this is fixed.
  size_t step_ = 0;
  size_t place_ = 0;
  /// The second half of choosing a value between the bounds.
  Atom pending_ = kAlways;
  uint64_t looks_ = 0;
};

}  // namespace gsolve::cp
