#pragma once

#include "graph/cycle/tour_improver.hpp"

namespace gsolve::local {

/// A cost and a load, or a change of them.
struct Burden {
  int64_t cost = 0;
  int64_t load = 0;

  Burden operator+(Burden other) const { return {cost + other.cost, load + other.load}; }
  Burden operator-(Burden other) const { return {cost - other.cost, load - other.load}; }
};

/// Changes which vertices a tour visits.
class TourEditor {
 public:
  TourEditor(const WeightedGraph& weighted, const Distances& distances, TourImprover& improver)
      : weighted_(weighted), distances_(distances), improver_(improver), spots_(distances.size()) {}

  /// A step with no edge counts as a great cost and load.
  Burden burden(const Tour& tour);
  /// Where it lengthens the tour least.
  void insert(Tour& tour, uint32_t vertex);
  void erase(Tour& tour, uint32_t vertex);
  /// Drops the vertices that cost more than they bring, and the least useful until the load fits.
  /// `spared` go last.
  void trim(Tour& tour, std::span<const uint32_t> spared);
  /// Inserts the vertices that bring most for their load, by a measure with up to this much noise.
  /// Returns whether there were any.
  bool fill(Tour& tour, double noise, Dice& dice);

  Effort effort() const { return 0.005 * static_cast<double>(steps_); }

 private:
  struct Spot {
    uint32_t after = 0;
    int64_t detour = INT64_MAX;
  };

  Burden step(uint32_t from, uint32_t to) const;
  /// Of a visit to `vertex` between the other two.
  Burden detour(uint32_t before, uint32_t vertex, uint32_t after) const;
  void consider(const Tour& tour, uint32_t vertex, uint32_t after, Spot& spot) const;
  Spot best_spot(const Tour& tour, uint32_t vertex);

  const WeightedGraph& weighted_;
  const Distances& distances_;
  TourImprover& improver_;
  /// By vertex, while filling.
  std::vector<Spot> spots_;
  uint64_t steps_ = 0;
};

}  // namespace gsolve::local
