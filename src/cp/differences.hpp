#pragma once

#include <vector>

#include "cp/trail.hpp"

namespace gsolve::cp {

/// Constraints `guard => to >= from + gap`, which are most of a schedule.
class Differences {
 public:
  explicit Differences(Trail& trail) : trail_(trail) {}

  /// At level 0. The sides are of two variables. Returns false if it cannot hold.
  bool add(Side from, Side to, int32_t gap, Atom guard);
  bool propagate(const Event& event);
  void explain(const Query& query, std::vector<Atom>& because) const;
  /// For a bound that an arc has raised. Appends what the link rests on.
  Link link(const Query& query, std::vector<Atom>& because) const;
  uint64_t steps() const { return steps_; }

 private:
  struct Arc {
    Atom guard;
    Side to;
    int32_t gap;
  };
  struct Guarded {
    int32_t trigger;
    Side from;
    int32_t place;
  };

  bool revise(Side from, int32_t place, const Arc& arc);

  Trail& trail_;
  SideLists<Arc> arcs_;
  SideLists<Guarded> guarded_;
  uint64_t steps_ = 0;
};

}  // namespace gsolve::cp
