#pragma once

#include <bitset>

#include "routing/bound/pricer.hpp"
#include "routing/bound/prover.hpp"

namespace gsolve::routing {

/// Dynamic programming for a tour, one position at a time. A state is a set of visited stops and
/// the last of them (Dumas and others, 1995). Each position keeps only the most promising states,
/// so the search is exact if it is wide enough, and gives a bound if not.
class Beam {
 public:
  /// Each arc's price must be its cost less something that belongs to its head. `ends` is a
  /// backward sweep under those prices. The arguments must outlive it.
  Beam(const Tightened& tightened, const Course& course, const Memories& memories,
       const Prices& prices, const Sweep& ends, size_t width);

  /// Adds one position, and drops what cannot cost less than `ceiling`.
  void advance(int64_t ceiling, const Context& context);
  bool is_done() const { return states_.empty(); }
  /// Once it is done: the cheapest tour that it has found, or none.
  const Route& tour() const { return tour_; }
  /// No tour below the ceiling has a lower price.
  int64_t bound() const { return bound_; }
  uint64_t work() const { return work_; }

 private:
  using Stops = std::bitset<kMostStateStops + 1>;
  struct State {
    Stops visited;
    Uses uses;
    int64_t price;
    /// With the least that the rest can add.
    int64_t estimate;
    Stop last;
    uint32_t parent;
    /// The next with the same stops, or kEnd.
    uint32_t rival;
  };
  static constexpr uint32_t kEnd = UINT32_MAX;

  void find_deadlines();
  /// Whether each stop that is left can still be reached in time.
  bool leaves_time(const State& state) const;
  std::optional<int64_t> least_rest(const State& state, int64_t room);
  /// Returns its slot in `table_`.
  size_t find(const State& state) const;
  void keep(State state, int64_t ceiling);
  void narrow();
  void finish(int64_t ceiling);

  const Course& course_;
  const Memories& memories_;
  const Prices& prices_;
  const Sweep& ends_;
  size_t width_;
  // These three are by stop.
  std::vector<std::vector<Stop>> heads_;
  std::vector<Stops> predecessors_;
  /// Ascending values of the first measure, each with the stops that are out of reach past it.
  std::vector<std::vector<std::pair<int64_t, Stops>>> deadlines_;
  std::vector<State> states_;
  std::vector<State> next_;
  std::vector<uint32_t> table_;
  /// By position: each state's last stop and parent.
  std::vector<std::vector<std::pair<Stop, uint32_t>>> history_;
  Route tour_;
  int64_t bound_ = INT64_MAX;
  uint64_t work_ = 0;
};

}  // namespace gsolve::routing
