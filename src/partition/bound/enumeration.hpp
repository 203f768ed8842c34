#pragma once

#include "partition/bound/partial_plan.hpp"
#include "partition/bound/patterns.hpp"

namespace gsolve::partition {

/// Lists the plans of an instance within a cutoff, by depth-first search along a sweep under the
/// bound of its patterns. While that takes long, it starts again with finer patterns.
class Enumeration {
 public:
  struct Scope {
    Allowed allowed;
    /// Of plans that differ only by exchanging a label that is marked here with the one before, it
    /// lists one.
    std::vector<uint8_t> is_twin;
    /// Whether to list the cheapest first, by iterative deepening, which raises the bound.
    bool deepens = false;
    double most_cells = 0;
  };

  enum class Result { Plan, Paused, Exhausted };

  Enumeration(const Instance& instance, Scope scope, const Context& context);
  Enumeration(const Enumeration&) = delete;
  Enumeration& operator=(const Enumeration&) = delete;

  /// Goes on for about this much effort. The cutoff must never rise. A plan may come again.
  Result run(std::optional<Wide> cutoff, Effort effort);
  const Labels& plan() const { return plan_.labels(); }
  /// Each plan within the cutoff that costs less has been listed.
  int64_t bound() const;

  uint64_t nodes() const { return nodes_; }
  Effort effort() const;

 private:
  struct Child {
    /// These two are doubled, and lack the sweep's base.
    double bound;
    int64_t cost;
    Label label;
    Patterns::State state;
  };

  void refine();
  void begin_pass();
  void end_pass();
  /// Lists the ways on from the plan so far, whose doubled cost is given.
  void expand(size_t place, int64_t cost);
  Result search(Effort end);

  const Instance& instance_;
  Scope scope_;
  Context context_;
  Sweep sweep_;
  Patterns patterns_;
  PartialPlan plan_;
  /// The labels that some vertex of the sweep may have.
  Labels active_;

  enum class Stage { Ascent, Search, Done } stage_ = Stage::Ascent;
  double cells_ = 0;
  bool can_refine_ = true;
  /// When the stage began, and when the search is to give way to finer patterns.
  Effort stage_start_ = 0;
  Effort refine_at_ = 0;

  /// These are doubled, and lack the base. All plans below `floor_` have been listed.
  double cutoff_ = INFINITY;
  double threshold_ = INFINITY;
  double least_beyond_ = INFINITY;
  double floor_ = -INFINITY;
  double stride_ = 0;
  uint64_t pass_start_ = 0;
  uint64_t last_pass_nodes_ = 0;

  /// By place: the districts' states before it, and the children that are left, the best last.
  ByLabel<Patterns::State> states_;
  std::vector<std::vector<Child>> children_;
  size_t depth_ = 0;
  bool has_root_plan_ = false;
  uint64_t nodes_ = 0;
};

}  // namespace gsolve::partition
