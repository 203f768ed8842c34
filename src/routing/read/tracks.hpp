#pragma once

#include <algorithm>

#include "routing/read/rules.hpp"

namespace gsolve::routing {

/// One family in one layer, by stop. The value at a stop is its entry, once that has waited for
/// the window. A stop that is not in the family gets a constant that fits between its neighbours.
struct Track {
  uint32_t family;
  /// The family's value that counts as 0 here.
  int64_t origin = 0;
  /// No route that starts as early as it can gets later than this.
  int64_t horizon = 0;
  /// Its row and column for the depot are left to the vehicles.
  Matrix transit = {};
  std::vector<int64_t> early = {};
  std::vector<int64_t> late = {};
  bool may_fall = false;

  /// The earliest value at the head of an arc, and the latest at its tail.
  int64_t earliest(const Survey& survey, uint32_t arc) const;
  int64_t latest(const Survey& survey, uint32_t arc) const;
  /// A value of the family as one of this, brought within range.
  int64_t shifted(Wide value) const {
    return static_cast<int64_t>(std::clamp<Wide>(value - origin, -1, horizon + 1));
  }
};

/// Empty if its numbers are too large.
std::optional<Track> lay_track(const Survey& survey, const Rules& rules, uint32_t number,
                               uint32_t layer);

/// Whether the track rises along every cycle of stops, so that there can be none.
bool rules_out_subtours(const Survey& survey, const Track& track, uint32_t layer);

/// The pairs of stops that the track keeps in order, on a route that has both.
std::set<StopPair> orders_of(const Survey& survey, const Track& track, uint32_t layer);

}  // namespace gsolve::routing
