#pragma once

#include <algorithm>

#include "routing/search/terrain.hpp"

namespace gsolve::routing {

/// One resource at one position of a route. A route that is late *warps* back to the window's end
/// and pays for it, so its two parts can be judged apart (Nagata, Bräysy and Dullaert, 2010).
struct Timing {
  int64_t value;
  /// The latest that adds no warp later on.
  int64_t latest;
  /// Up to here, and from here on.
  int64_t warp_before;
  int64_t warp_after;
  /// The ramps up to here.
  double paid;
};

struct Tour {
  uint32_t fleet = 0;
  /// With the depot at both ends.
  std::vector<Stop> stops = {0, 0};
  /// The cost from each to the next.
  std::vector<int64_t> legs = {0};
  std::array<int64_t, kMostMeasures> loads{};
  /// Resource by resource, each with all the positions.
  std::vector<Timing> timings = {};
  int64_t distance = 0;
  double ramps = 0;
  int64_t peak = 0;
  uint32_t missing_arcs = 0;

  size_t size() const { return stops.size() - 2; }
  const Timing* timing(size_t resource) const { return &timings[resource * stops.size()]; }
};

/// What a plan costs, beyond the instance's offset.
struct Score {
  double cost = 0;
  /// Only steers the search: a peak alone would give it no slope.
  double guidance = 0;
  Breaches breaches{};

  bool is_feasible() const {
    return std::ranges::all_of(breaches, [](double amount) { return amount == 0; });
  }
  double total(const Breaches& prices) const;
};

/// A plan that is being changed, and that may break rules. It never breaks one on a pair of stops.
class Tours {
 public:
  static constexpr uint32_t kOut = UINT32_MAX;

  /// No stop is visited. The terrain must outlive it.
  explicit Tours(const Terrain& terrain);

  const Terrain& terrain() const { return terrain_; }
  /// Some are empty.
  std::span<const Tour> all() const { return tours_; }
  const Tour& operator[](uint32_t number) const { return tours_[number]; }
  uint32_t tour_of(Stop stop) const { return tour_of_[stop]; }
  /// By tour: what is left of its first load's capacity. It is negative for an empty one.
  std::span<const int64_t> rooms() const { return rooms_; }
  uint32_t used(uint32_t fleet) const { return used_[fleet]; }
  uint32_t visited() const { return visited_; }
  /// An empty tour of the fleet, or kOut if it has no vehicle left.
  uint32_t spare(uint32_t fleet);
  int64_t peak() const;
  /// What a unit of one route's peak adds to the guidance.
  double slope() const { return slope_; }
  Score score() const;
  Plan plan() const;

  /// The stop goes after this position.
  void insert(Stop stop, uint32_t number, size_t position);
  /// Takes out `count` stops, from `first` on.
  void remove(uint32_t number, size_t first, size_t count);
  /// Gives a tour other stops, which no third tour may have.
  void assign(uint32_t number, std::span<const Stop> stops);
  void clear();
  /// After the price of missing arcs has changed.
  void refresh_all();

  /// These two keep, or take back, every change since the last of them.
  void commit();
  void undo();

  /// Elementary steps so far.
  uint64_t work = 0;

 private:
  Tour& change(uint32_t number);
  void refresh(Tour& tour);
  void time(Tour& tour, size_t number) const;
  void count(const Tour& tour, int sign);
  void note_room(uint32_t number);
  void place(Stop stop, uint32_t number);

  const Terrain& terrain_;
  std::vector<Tour> tours_;
  std::vector<int64_t> rooms_;
  std::vector<uint32_t> tour_of_;
  /// By fleet: the tours that are not empty, and one that may be.
  std::vector<uint32_t> used_;
  std::vector<uint32_t> spares_;
  uint32_t visited_ = 0;
  uint32_t missing_ = 0;
  /// By tour: how it was, if it has changed.
  std::vector<Tour> saved_;
  std::vector<uint8_t> is_saved_;
  std::vector<uint32_t> changed_;
  /// The sums over the tours that have not changed.
  int64_t distance_ = 0;
  std::array<int64_t, kBreaches> breaches_{};
  double slope_ = 0;
  bool has_prices_ = false;
};

}  // namespace gsolve::routing
