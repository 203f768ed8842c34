#pragma once

#include <array>
#include <deque>

#include "cp/clauses.hpp"
#include "cp/differences.hpp"
#include "cp/propagator.hpp"
#include "cp/rows.hpp"
#include "params/context.hpp"

namespace gsolve::cp {

/// All the constraints on one trail. The cheapest that has something to do goes first.
class Propagation {
 public:
  explicit Propagation(const Context& context) : context_(context) {}
  Propagation(const Propagation&) = delete;
  Propagation& operator=(const Propagation&) = delete;

  void add(std::unique_ptr<Propagator> propagator);
  /// Returns false at a conflict. Throws if the bounds creep on for too long.
  bool propagate();
  void backtrack(uint32_t level);
  /// Appends to `because`.
  void explain(const Query& query, std::vector<Atom>& because);
  /// The work so far, in looks at a bound.
  uint64_t steps() const;

  Trail trail;
  Clauses clauses{trail};
  Differences differences{trail};
  Rows rows{trail};

 private:
  struct Member {
    std::unique_ptr<Propagator> propagator;
    bool is_slow;
    bool is_incremental;
    bool is_waiting = false;
  };

  void wake(uint32_t member);
  bool run_next(std::deque<uint32_t>& queue);
  bool check_creeping(uint32_t events);
  /// Bounds that chase each other round a cycle would take a step for each value. If the latest
  /// event is part of such a chase, this forbids what the cycle rests on.
  bool check_for_cycle();

  Context context_;
  std::vector<Member> members_;
  struct Listener {
    uint32_t member;
    uint32_t input;
  };
  SideLists<Listener> listeners_;
  std::vector<Propagator*> incremental_;
  /// The quick ones, and the slow.
  std::array<std::deque<uint32_t>, 2> waiting_;
  /// How many events the clauses have seen, and how many the rest.
  uint32_t clauses_head_ = 0;
  uint32_t head_ = 0;
  uint64_t steps_ = 0;
  uint64_t next_poll_ = 0;
};

}  // namespace gsolve::cp
