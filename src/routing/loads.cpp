#include "routing/loads.hpp"

#include <algorithm>
#include <numeric>

namespace gsolve::routing {
namespace {

/// A stop's demand is the least transit into it or, with `counts_on_leaving`, out of it.
ImpliedLoad load_within(const Resource& resource, const Fleet& fleet, bool counts_on_leaving) {
  const uint32_t size = fleet.cost.size();
  std::vector<int64_t> demand(size, kNoArc);
  std::vector<int64_t> greatest(size);
  for (Stop from = 1; from < size; ++from) {
    for (Stop to = 1; to < size; ++to) {
      if (!fleet.has_arc(from, to)) continue;
      const Stop owner = counts_on_leaving ? from : to;
      demand[owner] = std::min(demand[owner], resource.transit(from, to));
      greatest[owner] = std::max(greatest[owner], resource.transit(from, to));
    }
  }
  // What the value at a stop lacks of its demand, and has of it. Each is 0 while that is open.
  const auto lacks = [&](Stop s) {
    return counts_on_leaving && demand[s] != kNoArc ? demand[s] : 0;
  };
  const auto has = [&](Stop s) {
    return !counts_on_leaving && demand[s] != kNoArc ? demand[s] : 0;
  };
  const auto limit = [&](Stop s) {
    return std::min(resource.late[s], resource.late[0] - resource.transit(s, 0));
  };
  const auto start = [&](Stop s) { return std::max(resource.transit(0, s), resource.early[s]); };
  int64_t empty = kLargest;
  int64_t full = 0;
  for (Stop stop = 1; stop < size; ++stop) {
    if (fleet.has_arc(0, stop)) empty = std::min(empty, start(stop) - has(stop));
    if (fleet.has_arc(stop, 0)) full = std::max(full, limit(stop) + lacks(stop));
  }
  bool is_exact = true;
  const std::vector<uint8_t> is_served = fleet.served();
  for (Stop stop = 1; stop < size; ++stop) {
    if (is_served[stop] == 0) {
      demand[stop] = 0;
      continue;
    }
    // One that is always first, or always last, takes up what it leaves of no use to the others.
    if (demand[stop] == kNoArc)
      demand[stop] = counts_on_leaving ? full - limit(stop) : start(stop) - empty;
    is_exact = is_exact && greatest[stop] <= demand[stop] &&
               (fleet.has_arc(0, stop) ? start(stop) : resource.early[stop]) - has(stop) <= empty &&
               (fleet.has_arc(stop, 0) ? limit(stop) : resource.late[stop]) + lacks(stop) >= full;
  }
  demand[0] = 0;
  return {{std::move(demand), full - empty}, is_exact};
}

Wide total_of(const Load& load) {
  return std::accumulate(load.demand.begin(), load.demand.end(), Wide{0});
}

}  // namespace

std::optional<ImpliedLoad> load_within(const Resource& resource, const Fleet& fleet) {
  if (resource.may_fall) return {};
  ImpliedLoad first = load_within(resource, fleet, false);
  if (first.is_exact) return first;
  ImpliedLoad second = load_within(resource, fleet, true);
  const bool is_tighter =
      total_of(second.load) * first.load.capacity > total_of(first.load) * second.load.capacity;
  return second.is_exact || is_tighter ? std::move(second) : std::move(first);
}

bool may_bind(const Load& load) { return total_of(load) > load.capacity; }

}  // namespace gsolve::routing
