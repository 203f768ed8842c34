#include "routing/search/insertion.hpp"

#include <algorithm>

namespace gsolve::routing {

std::pair<size_t, size_t> Inserter::window(const Tour& tour, Stop stop) const {
  std::pair<size_t, size_t> positions{0, tour.size()};
  if (terrain_.has_relations[stop] == 0) return positions;
  const uint8_t* const relations = terrain_.relations.row(stop);
  for (size_t i = 1; i <= tour.size(); ++i) {
    if ((relations[tour.stops[i]] & Terrain::kBefore) != 0) positions.first = i;
    if ((relations[tour.stops[i]] & Terrain::kAfter) != 0)
      positions.second = std::min(positions.second, i - 1);
  }
  tours_.work += tour.size();
  return positions;
}

double Inserter::entry_fee(const Tour& tour, Stop stop, Stop second) const {
  const Fleet& fleet = terrain_.instance.fleets[tour.fleet];
  const std::vector<uint8_t>& is_served = terrain_.roads[tour.fleet].is_served;
  if (is_served[stop] == 0 || (second != 0 && is_served[second] == 0)) return INFINITY;
  double fee = tour.size() == 0 && tours_.used(tour.fleet) < fleet.least ? -prices_[kShortfall] : 0;
  for (size_t i = 0; i < std::min(fleet.loads.size(), kMostMeasures); ++i) {
    const Load& load = fleet.loads[i];
    const int64_t demand = load.demand[stop] + load.demand[second];
    fee += prices_[kOverload + i] * static_cast<double>(std::clamp<int64_t>(
                                        tour.loads[i] + demand - load.capacity, 0, demand));
  }
  return fee;
}

double Inserter::added_warp(const Tour& tour, Stop stop, size_t position,
                            bool only_if_rising) const {
  const std::vector<Matrix>& transits = terrain_.roads[tour.fleet].transits;
  double added = 0;
  for (size_t i = 0; i < transits.size(); ++i) {
    const Resource& resource = terrain_.instance.fleets[tour.fleet].resources[i];
    if (only_if_rising && resource.may_fall) continue;
    const Timing* const at = tour.timing(i);
    const int64_t value = std::max(at[position].value + transits[i](tour.stops[position], stop),
                                   resource.early[stop]);
    const int64_t kept = std::min(value, resource.late[stop]);
    const int64_t overrun =
        kept + transits[i](stop, tour.stops[position + 1]) - at[position + 1].latest;
    const int64_t warp = at[position].warp_before + value - kept + std::max<int64_t>(overrun, 0) +
                         at[position + 1].warp_after;
    added += prices_[kWarp + i] * static_cast<double>(warp - at[tour.size() + 1].warp_before);
  }
  return added;
}

double Inserter::follow(const Tour& tour, Stop first, size_t position, Stop second,
                        size_t second_position, double most) {
  const std::vector<Matrix>& transits = terrain_.roads[tour.fleet].transits;
  const size_t end = tour.size() + 1;
  double added = 0;
  int64_t peak = 0;
  for (size_t i = 0; i < transits.size() && added < most; ++i) {
    const Resource& resource = terrain_.instance.fleets[tour.fleet].resources[i];
    const Timing* const at = tour.timing(i);
    const bool has_costs = resource.has_costs();
    Timing now = at[position];
    Stop last = tour.stops[position];
    const auto visit = [&](Stop stop) {
      const int64_t value = std::max(now.value + transits[i](last, stop), resource.early[stop]);
      now.value = std::min(value, resource.late[last = stop]);
      now.warp_before += value - now.value;
      if (has_costs) now.paid += static_cast<double>(resource.ramps_at(stop, now.value));
      tours_.work += 3;
    };
    visit(first);
    size_t next = position + 1;
    for (; second != 0 && next <= second_position; ++next) visit(tour.stops[next]);
    if (second != 0) visit(second);
    for (; has_costs && next < end; ++next) visit(tour.stops[next]);
    if (!resource.finish.empty()) {
      const int64_t finish = now.value + resource.finish[last];
      now.paid += static_cast<double>(resource.ramps_at(0, finish));
      if (resource.is_peak) peak = std::max(peak, finish);
    }
    const int64_t overrun = now.value + transits[i](last, tour.stops[next]) - at[next].latest;
    const int64_t warp = now.warp_before + std::max<int64_t>(overrun, 0) + at[next].warp_after;
    added += prices_[kWarp + i] * static_cast<double>(warp - at[end].warp_before) +
             (has_costs ? now.paid - at[end].paid : 0);
  }
  if (added >= most) return added;
  return added + tours_.slope() * static_cast<double>(peak - tour.peak) +
         static_cast<double>(terrain_.instance.peak_weight) *
             static_cast<double>(std::max<int64_t>(peak - peak_, 0));
}

void Inserter::scan(uint32_t number, Stop stop, double fee, Place& best) {
  const Tour& tour = tours_[number];
  const Terrain::Roads& roads = terrain_.roads[tour.fleet];
  const int64_t* const to = roads.into(stop);
  const int64_t* const from = roads.from.row(stop);
  const Stop* const stops = tour.stops.data();
  const int64_t* const legs = tour.legs.data();
  const auto [first, last] = window(tour, stop);
  const auto limit_for = [fee](double rise) {
    constexpr auto kMost = static_cast<double>(kNoArc);
    return static_cast<int64_t>(std::clamp(rise - fee, -kMost, kMost)) + 1;
  };
  const bool has_costs =
      !roads.transits.empty() &&
      std::ranges::any_of(terrain_.instance.fleets[tour.fleet].resources, &Resource::has_costs);
  int64_t limit = limit_for(best.rise);
  tours_.work += 8 + last - std::min(first, last);
  for (size_t i = first; i <= last; ++i) {
    const int64_t detour = to[stops[i]] + from[stops[i + 1]] - legs[i];
    if (detour >= limit) continue;
    double rise = fee + static_cast<double>(detour);
    if (!roads.transits.empty()) {
      const double warp = added_warp(tour, stop, i, false);
      rise += has_costs && rise + warp < best.rise ? follow(tour, stop, i, 0, 0, best.rise - rise)
                                                   : warp;
    }
    tours_.work += 8;
    if (rise >= best.rise || blinks()) continue;
    best = {rise, number, i};
    limit = limit_for(rise);
  }
}

void Inserter::scan_pair(uint32_t number, Stop first, Stop second, double fee, bool is_swapped,
                         Place& best) {
  if (terrain_.has_relations[first] != 0 &&
      (terrain_.relations(first, second) & Terrain::kBefore) != 0)
    return;
  const Tour& tour = tours_[number];
  const Matrix& cost = terrain_.roads[tour.fleet].from;
  const auto detour = [&](Stop in, Stop out, size_t i) {
    return static_cast<double>(cost(tour.stops[i], in) + cost(out, tour.stops[i + 1]) -
                               tour.legs[i]);
  };
  const auto [low, high] = window(tour, first);
  const auto [second_low, second_high] = window(tour, second);
  for (size_t i = low; i <= high; ++i) {
    const double alone = fee + detour(first, first, i);
    const double warp = added_warp(tour, first, i, true);
    tours_.work += 12;
    // A second stop seldom makes up for what the first has added.
    if (std::min(alone, fee + detour(first, second, i) + static_cast<double>(cost(first, second))) +
                warp >=
            best.rise &&
        terrain_.instance.is_optional[second] == 0)
      continue;
    for (size_t j = std::max(i, second_low); j <= second_high; ++j) {
      double rise = j == i
                        ? fee + detour(first, second, i) + static_cast<double>(cost(first, second))
                        : alone + detour(second, second, j);
      tours_.work += 3;
      if (rise + warp >= best.rise) continue;
      rise += follow(tour, first, i, second, j, best.rise - rise);
      if (rise < best.rise && !blinks()) best = {rise, number, i, j, is_swapped};
    }
  }
}

Inserter::Place Inserter::find(Stop stop, Stop second, double most, uint32_t only) {
  Place best{most};
  if (terrain_.instance.peak_weight != 0) peak_ = tours_.peak();
  const auto look = [&](uint32_t number, double fee) {
    if (second == 0) return scan(number, stop, fee, best);
    scan_pair(number, stop, second, fee, false, best);
    scan_pair(number, second, stop, fee, true, best);
  };
  if (only != Tours::kOut) {
    if (const double fee = entry_fee(tours_[only], stop, second); std::isfinite(fee))
      look(only, fee);
    return best;
  }
  for (uint32_t fleet = 0; fleet < terrain_.roads.size(); ++fleet) {
    const uint32_t number = tours_.spare(fleet);
    const double fee = number != Tours::kOut ? entry_fee(tours_[number], stop, second) : INFINITY;
    if (std::isfinite(fee)) look(number, fee);
  }
  const double least = terrain_.least_detours[stop] + terrain_.least_detours[second];
  const std::span<const int64_t> rooms = tours_.rooms();
  const auto consider = [&](uint32_t number) {
    if (std::exchange(looks_[number], look_) == look_) return;
    const double fee = entry_fee(tours_[number], stop, second);
    tours_.work += 8;
    if (fee == 0 || fee + least < best.rise) look(number, fee);
  };
  looks_.resize(rooms.size());
  ++look_;
  const int64_t demand = terrain_.least_demands[stop] + terrain_.least_demands[second];
  for (uint32_t number = 0; number < rooms.size(); ++number) {
    if (rooms[number] >= demand) consider(number);
  }
  // To overload a route is worth it only nearby.
  const std::vector<Stop>& near = terrain_.neighbours[stop];
  for (size_t i = 1; i < std::min(near.size(), near_count_); ++i) {
    if (const uint32_t number = tours_.tour_of(near[i]); number != Tours::kOut) consider(number);
  }
  tours_.work += rooms.size() + near_count_;
  const bool is_thorough = best.tour == Tours::kOut || rooms.size() <= near_count_ / 2;
  for (uint32_t number = 0; number < rooms.size() && is_thorough; ++number) {
    if (rooms[number] >= 0) consider(number);
  }
  return best;
}

void Inserter::apply(Stop stop, Stop second, const Place& place) {
  if (place.is_swapped) std::swap(stop, second);
  if (second != 0) tours_.insert(second, place.tour, place.second_position);
  tours_.insert(stop, place.tour, place.position);
}

bool Inserter::insert(Stop stop, double most) {
  const std::vector<Stop>& group = terrain_.groups[stop];
  const Stop second = group.empty() ? 0 : group[group[0] == stop ? 1 : 0];
  const Place place = find(stop, second, most);
  if (place.tour == Tours::kOut) return false;
  apply(stop, second, place);
  for (const Stop other : group) {
    if (other == stop || other == second) continue;
    const Place next = find(other, 0, INFINITY, place.tour);
    if (next.tour != Tours::kOut) {
      apply(other, 0, next);
      continue;
    }
    Route rest;
    std::ranges::copy_if(tours_[place.tour].stops, std::back_inserter(rest), [&](Stop kept) {
      return kept != 0 && std::ranges::count(group, kept) == 0;
    });
    tours_.assign(place.tour, rest);
    return false;
  }
  return true;
}

}  // namespace gsolve::routing
