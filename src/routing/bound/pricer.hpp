#pragma once

#include "routing/bound/labels.hpp"
#include "routing/bound/tightening.hpp"

namespace gsolve::routing {

/// Finds a fleet's cheapest ng-routes, by labels from both ends that meet in the middle (Righini
/// and Salani, 2006). It works in integers alone.
class Pricer {
 public:
  struct Found {
    int64_t cost;
    Route route;
  };

  /// The arguments must outlive it. In a symmetric instance, the prices must be symmetric too.
  Pricer(const Tightened& tightened, uint32_t fleet, const Context& context);

  Memories& memories() { return memories_; }
  const Course& course() const { return forward_; }

  /// Up to `most` routes that cost less than `ceiling`, the cheapest first. With `arcs` not 0 it is
  /// a heuristic, on that many arcs of each stop. Otherwise the first is the cheapest of all. Empty
  /// if there would be too many labels.
  std::optional<std::vector<Found>> price(const Prices& prices, int64_t ceiling, size_t most,
                                          size_t arcs = 0);
  /// The arcs that are on no route that costs less than `ceiling`. It may miss some.
  std::vector<StopPair> find_useless_arcs(const Prices& prices, int64_t ceiling);
  /// All the ways to end a route. Returns false if there would be too many.
  bool sweep_backward(const Prices& prices, Sweep& sweep);

  /// Whether the last pricing failed only for want of time, so that it is worth another try.
  bool was_put_off() const { return was_put_off_; }
  Effort effort() const;

 private:
  /// Calls `visit` with the cost of each route that goes on from a label along an arc, and its
  /// other label, for as long as that is below `ceiling`, which `visit` may lower.
  template <typename Visit>
  void join(const Label& label, Stop to, const Sweep& ends, const Prices& prices,
            const int64_t& ceiling, Visit visit);
  bool sweep_halves(const Prices& prices, size_t arcs);
  const Sweep& ends() const { return is_symmetric_ ? starts_ : ends_; }

  const Context& context_;
  bool is_symmetric_;
  Memories memories_;
  Course forward_;
  Course backward_;
  /// Where the two directions meet, on the first measure.
  int64_t middle_;
  Sweep starts_;
  Sweep ends_;
  Sweep whole_starts_;
  Sweep whole_ends_;
  uint64_t work_ = 0;
  bool was_put_off_ = false;
};

}  // namespace gsolve::routing
