#include "routing/search/terrain.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/disjoint_sets.hpp"

namespace gsolve::routing {
namespace {

/// The mean over the arcs between stops.
double mean_of(const Matrix& matrix, const Fleet& fleet) {
  double total = 0;
  double count = 0;
  for (Stop from = 1; from < matrix.size(); ++from) {
    for (Stop to = 1; to < matrix.size(); ++to) {
      if (!fleet.has_arc(from, to)) continue;
      total += std::abs(static_cast<double>(matrix(from, to)));
      ++count;
    }
  }
  return count > 0 ? total / count : 0;
}

/// What a unit of the resource adds to the cost, at most stops.
double worth_of(const Resource& resource, const Instance& instance) {
  double worth =
      resource.is_peak ? static_cast<double>(instance.peak_weight) / instance.most_routes() : 0;
  for (Stop stop = 0; stop < resource.ramps.size(); ++stop) {
    for (const Ramp& ramp : resource.ramps[stop])
      worth += static_cast<double>(ramp.weight) / (stop == 0 ? 1 : instance.size);
  }
  return worth;
}

}  // namespace

Terrain::Terrain(const Instance& given, const Params& params) : instance(given) {
  for (const Fleet& fleet : instance.fleets) add_roads(fleet);
  add_rules();
  find_neighbours(params.route_neighbours);
  add_priorities();
  prices.fill(10 * scale);
  for (const Fleet& fleet : instance.fleets) {
    for (size_t i = 0; i < std::min(fleet.loads.size(), kMostMeasures); ++i) {
      const std::vector<int64_t>& demand = fleet.loads[i].demand;
      prices[kOverload + i] =
          10 * scale * instance.size / std::accumulate(demand.begin(), demand.end(), 1.0);
    }
    for (size_t i = 0; i < std::min(fleet.resources.size(), kMostMeasures); ++i)
      prices[kWarp + i] = 10 * scale / (1 + mean_of(fleet.resources[i].transit, fleet));
  }
  price_missing_arcs(static_cast<int64_t>(std::min<double>(prices[kMissingArc], kLargest)));
}

void Terrain::add_roads(const Fleet& fleet) {
  Roads& own = roads.emplace_back(Roads{fleet.cost, {}, {}, fleet.served()});
  const uint32_t size = instance.size;
  for (size_t i = 0; i < std::min(fleet.resources.size(), kMostMeasures); ++i) {
    const Resource& resource = fleet.resources[i];
    Matrix& transit = own.transits.emplace_back(resource.transit);
    const auto usual = static_cast<int64_t>(mean_of(transit, fleet));
    transit(0, 0) = 0;
    for (Stop from = 1; from < size; ++from) {
      if (resource.early[from] > resource.late[from]) own.is_served[from] = 0;
      for (Stop to = 1; to < size; ++to) {
        if (fleet.has_arc(from, to)) continue;
        // If the windows are what rules it out, the lateness shows the way back.
        const int64_t room = resource.late[to] - resource.early[from];
        transit(from, to) = resource.may_fall  ? 0
                            : room < 2 * usual ? std::max(room + 1, usual)
                                               : usual;
      }
    }
  }
  for (Stop from = 0; from < size; ++from) {
    int64_t dearest = -kLargest;
    for (Stop to = 1; to < size; ++to) {
      if (fleet.has_arc(from, to)) dearest = std::max(dearest, fleet.cost(from, to));
    }
    if (dearest == -kLargest) dearest = fleet.has_arc(from, 0) ? fleet.cost(from, 0) : 0;
    for (Stop to = 0; to < size; ++to) {
      if (fleet.has_arc(from, to)) continue;
      own.from(from, to) = from == to ? 0 : dearest;
      own.has_missing_arcs |= from != to;
    }
  }
  own.to = own.from.transposed();
  // Distances give no detour below 0, but a part of the cost that belongs to the stop does.
  least_detours.resize(size);
  for (Stop stop = 1; stop < size; ++stop) {
    const int64_t least =
        std::min<int64_t>(*std::min_element(own.from.row(stop), own.from.row(stop) + size), 0) +
        std::min<int64_t>(*std::min_element(own.to.row(stop) + 1, own.to.row(stop) + size), 0);
    least_detours[stop] = std::min(least_detours[stop], static_cast<double>(least));
  }
  least_demands.resize(size, kNoArc);
  for (Stop stop = 0; stop < size; ++stop)
    least_demands[stop] =
        std::min(least_demands[stop], fleet.loads.empty() ? 0 : fleet.loads[0].demand[stop]);
}

void Terrain::price_missing_arcs(int64_t price) {
  const int64_t rise = price - std::exchange(missing_arc_price, price);
  for (size_t i = 0; i < roads.size(); ++i) {
    for (Stop from = 0; from < instance.size && roads[i].has_missing_arcs; ++from) {
      for (Stop to = 0; to < instance.size; ++to) {
        if (from != to && !instance.fleets[i].has_arc(from, to)) roads[i].from(from, to) += rise;
      }
    }
    if (rise != 0 && roads[i].has_missing_arcs) roads[i].to = roads[i].from.transposed();
    if (roads[i].to == roads[i].from) roads[i].to = {};
  }
}

void Terrain::add_rules() {
  const uint32_t size = instance.size;
  has_relations.resize(size);
  if (!instance.orders.empty() || !instance.apart.empty()) relations = Square<uint8_t>(size, kFree);
  const auto order = [this](Stop first, Stop second) {
    relations(first, second) |= kAfter;
    relations(second, first) |= kBefore;
    has_relations[first] = has_relations[second] = 1;
  };
  for (const auto& [first, second] : instance.orders) order(first, second);
  for (const auto& [a, b] : instance.apart) order(a, b), order(b, a);
  // On one tour the orders chain, and then each stop always has a place.
  for (Stop middle = 1; middle < relations.size() && instance.is_tour(); ++middle) {
    for (Stop first = 1; first < size; ++first) {
      for (Stop last = 1; last < size && (relations(first, middle) & kAfter) != 0; ++last) {
        if ((relations(middle, last) & kAfter) != 0) order(first, last);
      }
    }
  }
  groups.resize(size);
  DisjointSets sets(size);
  for (const auto& [a, b] : instance.together) sets.unite(a, b);
  for (Stop stop = 1; stop < size; ++stop) groups[sets.find(stop)].push_back(stop);
  for (std::vector<Stop>& group : groups) {
    if (group.size() == 1) group.clear();
  }
  for (Stop stop = 1; stop < size; ++stop) groups[stop] = std::vector(groups[sets.find(stop)]);
}

void Terrain::find_neighbours(size_t most) {
  const uint32_t size = instance.size;
  Square<float> distances(size, INFINITY);
  for (const Fleet& fleet : instance.fleets) {
    std::vector<double> worths;
    worths.reserve(fleet.resources.size());
    for (const Resource& resource : fleet.resources) worths.push_back(worth_of(resource, instance));
    std::vector<double> row(size);
    for (Stop from = 1; from < size; ++from) {
      for (Stop to = 1; to < size; ++to) {
        row[to] = fleet.has_arc(from, to) ? static_cast<double>(fleet.cost(from, to)) : INFINITY;
        for (size_t i = 0; i < worths.size(); ++i)
          row[to] += worths[i] * static_cast<double>(fleet.resources[i].transit(from, to));
      }
      // What every way out costs, such as a service or a prize, is no distance.
      const double least = *std::min_element(row.begin() + 1, row.end());
      for (Stop to = 1; to < size && std::isfinite(least); ++to)
        distances(from, to) = std::min(distances(from, to), static_cast<float>(row[to] - least));
    }
  }
  neighbours.resize(size);
  constexpr size_t kNear = 10;
  double total = 0;
  double count = 0;
  std::vector<std::pair<float, Stop>> others;
  for (Stop stop = 1; stop < size; ++stop) {
    others.clear();
    for (Stop other = 1; other < size; ++other) {
      const auto [near, far] = std::minmax(distances(stop, other), distances(other, stop));
      others.emplace_back(other == stop        ? -1
                          : std::isfinite(far) ? (near + far) / 2
                                               : 2 * near,
                          other);
    }
    const size_t kept = std::min(most, others.size());
    std::partial_sort(others.begin(), others.begin() + static_cast<ptrdiff_t>(kept), others.end());
    for (size_t i = 0; i < kept; ++i) {
      neighbours[stop].push_back(others[i].second);
      if (i > 0 && i <= kNear && std::isfinite(others[i].first)) total += others[i].first, ++count;
    }
  }
  scale = std::max(count > 0 ? total / count : 0, 1.0);
}

void Terrain::add_priorities() {
  const Fleet& fleet = instance.fleets[0];
  const auto add = [this](int copies, auto key) {
    std::vector<double> keys(instance.size);
    for (Stop stop = 1; stop < instance.size; ++stop) keys[stop] = static_cast<double>(key(stop));
    priorities.insert(priorities.end(), copies, keys);
  };
  const auto round_trip = [this](Stop stop) {
    return roads[0].from(0, stop) + roads[0].from(stop, 0);
  };
  priorities.resize(4);
  add(2, [&](Stop stop) { return -round_trip(stop); });
  add(1, round_trip);
  if (!fleet.loads.empty()) add(4, [&](Stop stop) { return -fleet.loads[0].demand[stop]; });
  if (fleet.resources.empty()) return;
  const Resource& first = fleet.resources[0];
  add(2, [&](Stop stop) { return first.late[stop] - first.early[stop]; });
  add(1, [&](Stop stop) { return first.early[stop]; });
  add(1, [&](Stop stop) { return -first.late[stop]; });
}

}  // namespace gsolve::routing
