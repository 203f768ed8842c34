#pragma once

#include <cmath>

#include "partition/bound/sweep.hpp"

namespace gsolve::partition {

/// A Lagrangian bound on the rest of a sweep. Each district chooses its vertices alone, and is paid
/// a multiplier for each. A dynamic program gives the least that this costs it, for each part of
/// the frontier that it may hold and each range of its load: a pattern database.
///
/// The tables hold integers below 2^24, in units that round each cost down, so the bound is exact.
class Patterns {
 public:
  /// A district's row in the tables of one place.
  struct State {
    uint32_t mask = 0;
    uint32_t bucket = 0;
    int64_t load = 0;
  };

  Patterns(const Instance& instance, const Allowed& allowed, const Sweep& sweep,
           const Context& context);

  /// Makes tables of about this many cells. Returns false if more would be no finer.
  bool resize(double cells);
  /// One step of subgradient ascent toward a doubled cost. Returns false once it has settled, and
  /// the tables are then those of the best multipliers.
  bool ascend(std::optional<int64_t> target);

  /// The state after the vertex at `place`, which the district takes or leaves. A load that is too
  /// large has no state.
  State leaving(size_t place, State state) const {
    return {steps_[place].masks[2 * state.mask], state.bucket, state.load};
  }
  std::optional<State> taking(size_t place, Label label, State state) const {
    const int64_t load = state.load + steps_[place].weight;
    if (load > kinds_[kind_of_[label]].most) return {};
    return State{steps_[place].masks[2 * state.mask + 1], static_cast<uint32_t>(load / unit_),
                 load};
  }
  /// May be infinite.
  float value(size_t place, Label label, State state) const {
    return kinds_[kind_of_[label]]
        .cells[(steps_[place].first_row + state.mask) * buckets_ + state.bucket];
  }
  /// The least doubled cost from `place` on, given the sum of the labels' values there.
  double rest(size_t place, double values) const { return (values + steps_[place].paid) * worth_; }
  /// That of the whole sweep, with its base. INT64_MAX if it has no plan.
  int64_t bound() const { return bound_; }

  Effort effort() const { return effort_; }

 private:
  /// Labels that have one table.
  struct Kind {
    Label label;
    uint32_t count;
    int64_t least;
    int64_t most;
    std::vector<float> cells = {};
  };

  /// The frontier before a place, and how the vertex there changes it.
  struct Step {
    int64_t weight = 0;
    uint32_t width = 0;
    size_t first_row = 0;
    /// By twice a mask, plus 1 if the vertex is taken.
    std::vector<uint32_t> masks;
    /// The ties that the frontier has, each with the bit of its other end.
    std::vector<std::pair<uint32_t, const Sweep::Tie*>> ties;
    /// The least that the other ties cost.
    double dropped = 0;
    /// That and the multipliers, from here on.
    double paid = 0;
  };

  void choose_resource();
  void group_labels();
  /// Returns the number of rows. Where a frontier would be wider, bonds are left out.
  size_t lay_out(uint32_t widest);
  void list_masks();
  float scaled(int64_t cost) const {
    return static_cast<float>(std::floor(static_cast<double>(cost) / worth_));
  }
  /// What leaving and what taking the vertex cost.
  std::pair<float, float> costs_at(size_t place, const Kind& kind, uint32_t mask) const;
  void fill(Kind& kind);
  /// Fills all tables, and returns the bound before it is rounded.
  double evaluate();
  void subtract_cheapest(const Kind& kind, std::vector<double>& slope) const;

  const Instance& instance_;
  const Allowed& allowed_;
  const Sweep& sweep_;
  Context context_;
  const Resource* resource_ = nullptr;
  std::vector<Kind> kinds_;
  std::vector<uint32_t> kind_of_;
  /// One more than there are places.
  std::vector<Step> steps_;
  /// By place: for each bit of the next frontier, the bit that it was, where the vertex is the
  /// last.
  std::vector<std::vector<uint32_t>> sources_;
  uint32_t buckets_ = 1;
  /// The load of a bucket, and the doubled cost of a unit of the tables.
  int64_t unit_ = 1;
  double worth_ = 1;

  std::vector<double> multipliers_;
  std::vector<double> best_multipliers_;
  std::vector<double> direction_;
  double best_ = -INFINITY;
  double pace_ = 1;
  uint64_t idle_steps_ = 0;
  int64_t bound_ = INT64_MIN;
  Effort effort_ = 0;
};

}  // namespace gsolve::partition
