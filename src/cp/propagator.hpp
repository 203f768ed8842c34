#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "cp/trail.hpp"

namespace gsolve::cp {

/// A constraint that raises bounds, and says why when asked. It must fail once its variables are
/// fixed at values that break it.
class Propagator {
 public:
  virtual ~Propagator() = default;

  /// The sides whose rising may give it something to do.
  virtual std::vector<Side> inputs() const = 0;
  /// Whether it should wait until the others are done.
  virtual bool is_slow() const { return false; }
  /// Whether it keeps state from call to call. If so, it is told the place in `inputs` of each side
  /// that rises, and at first of them all. It is also told of each backtrack, which voids that
  /// news.
  virtual bool is_incremental() const { return false; }
  virtual void notify(uint32_t /*input*/) {}
  virtual void backtrack(uint32_t /*level*/) {}
  /// Returns false when the trail refuses a bound. `own` names this propagator; one that gives it
  /// as a reason, with any detail, is asked to explain later.
  virtual bool propagate(Trail& trail, Reason own) = 0;
  virtual void explain(const Trail& /*trail*/, const Query& /*query*/,
                       std::vector<Atom>& /*because*/) {}
  /// For such a reason: a link that the bound follows from, if there is one. Appends what it rests
  /// on.
  virtual std::optional<Link> link(const Trail& /*trail*/, const Query& /*query*/,
                                   std::vector<Atom>& /*because*/) const {
    return {};
  }

  /// Its work so far, in looks at a bound.
  uint64_t steps = 0;
};

struct Case {
  Atom applies;
  Number number;
};

/// These are as sat::Theory describes them.
std::unique_ptr<Propagator> make_cases(Number result, std::vector<Case> cases);
std::unique_ptr<Propagator> make_product(Number a, Number b, Number product);
std::unique_ptr<Propagator> make_timetable(std::span<const sat::Activity> activities, Number limit,
                                           Atom guard, const Context& context);

/// A solver that propagates the bounds of integers, and learns clauses about them.
std::unique_ptr<sat::Theory> make_solver(const sat::SolverSettings& settings);

}  // namespace gsolve::cp
