#pragma once

#include <cmath>

#include "local/random.hpp"
#include "routing/search/tours.hpp"

namespace gsolve::routing {

/// Puts stops where they add least to the priced score, but now and then overlooks a place.
class Inserter {
 public:
  /// For one stop, or for two that go together. Each goes after that position of the tour as it is.
  struct Place {
    double rise = INFINITY;
    uint32_t tour = Tours::kOut;
    size_t position = 0;
    size_t second_position = 0;
    bool is_swapped = false;
  };

  /// The arguments must outlive it.
  Inserter(Tours& tours, const Breaches& prices, local::Random& random, const Params& params)
      : tours_(tours),
        terrain_(tours.terrain()),
        prices_(prices),
        random_(random),
        blink_rate_(params.blink_rate),
        near_count_(params.crowded_neighbours) {}

  /// Inserts the stop and its group, unless that would add `most` or more. Returns whether it did.
  bool insert(Stop stop, double most);

  /// `second` is 0 for one stop. With `only`, it looks at that tour alone.
  Place find(Stop stop, Stop second, double most, uint32_t only = Tours::kOut);
  void apply(Stop stop, Stop second, const Place& place);

 private:
  /// The positions that the stop's rules allow, as a first and a last.
  std::pair<size_t, size_t> window(const Tour& tour, Stop stop) const;
  /// What the stops add to a tour wherever they go. It is infinite if they may not join it.
  double entry_fee(const Tour& tour, Stop stop, Stop second) const;
  void scan(uint32_t number, Stop stop, double fee, Place& best);
  void scan_pair(uint32_t number, Stop first, Stop second, double fee, bool is_swapped,
                 Place& best);
  double added_warp(const Tour& tour, Stop stop, size_t position, bool only_if_rising) const;
  /// What the resources add, from following the changed route. It may give up past `most`.
  double follow(const Tour& tour, Stop first, size_t position, Stop second, size_t second_position,
                double most);
  bool blinks() { return random_.fraction() <= blink_rate_; }

  Tours& tours_;
  const Terrain& terrain_;
  const Breaches& prices_;
  local::Random& random_;
  double blink_rate_;
  int64_t peak_ = 0;
  size_t near_count_;
  /// By tour: the number of the last search that looked at it.
  std::vector<uint64_t> looks_;
  uint64_t look_ = 0;
};

}  // namespace gsolve::routing
