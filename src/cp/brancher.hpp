#pragma once

#include <optional>

#include "cp/fixed_search.hpp"
#include "params/context.hpp"

namespace gsolve::cp {

/// Chooses the decisions. A variable takes its value in the last solution where it can
/// (Demirović, Chu and Stuckey, 2018).
class Brancher {
 public:
  Brancher(const Trail& trail, uint32_t seed, const Params& params)
      : trail_(trail), params_(params), fixed_search_(trail, activities_, seed) {}

  /// For each new variable of the trail.
  void add_variable();
  void add_fixed_search(std::vector<Number> numbers, const Branching& how);
  bool has_fixed_search() const { return !fixed_search_.empty(); }
  void suggest(Side side, int32_t value);

  /// An open atom, unless every variable is fixed. Where the fixed search does not choose, the
  /// conflicts do.
  std::optional<Atom> choose(bool is_fixed_run);
  void note_conflict(std::span<const Atom> involved);
  void note_solution();
  /// Until there is a solution, the longest run without a conflict stands in for one.
  void note_progress();
  void forget_progress() { longest_run_ = 0; }
  /// Before the trail does.
  void backtrack(uint32_t level);
  uint64_t steps() const { return steps_ + fixed_search_.steps(); }

 private:
  struct Memory {
    /// Its value when it was last fixed, and in the last solution.
    int32_t recent;
    int32_t target;
    /// The bound that last had a part in a conflict. It is decided by itself, as a literal would
    /// be.
    int32_t split;
    bool has_target = false;
    uint32_t bumped_at = 0;
  };
  struct Removal {
    uint32_t variable;
    uint32_t level;
  };

  int32_t wanted(uint32_t variable) const;
  /// An open atom that leads toward the value.
  Atom toward(uint32_t variable, int32_t value) const;

  const Trail& trail_;
  const Params& params_;
  ActivityQueue activities_;
  FixedSearch fixed_search_;
  std::vector<Memory> memories_;
  /// The variables that have left the queue, and those of them that were not fixed by then.
  std::vector<Removal> removed_;
  std::vector<Removal> postponed_;
  size_t first_postponed_ = 0;
  uint32_t conflicts_ = 0;
  uint32_t longest_run_ = 0;
  bool has_solution_ = false;
  uint64_t steps_ = 0;
};

}  // namespace gsolve::cp
