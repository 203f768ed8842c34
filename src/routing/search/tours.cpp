#include "routing/search/tours.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

template <typename Amounts>
void add_breaches(const Terrain& terrain, const Tour& tour, int sign, Amounts& amounts) {
  if (tour.size() == 0) return;
  const std::vector<Load>& loads = terrain.instance.fleets[tour.fleet].loads;
  for (size_t i = 0; i < std::min(loads.size(), kMostMeasures); ++i)
    amounts[kOverload + i] += sign * std::max<int64_t>(tour.loads[i] - loads[i].capacity, 0);
  for (size_t i = 0; i < terrain.roads[tour.fleet].transits.size(); ++i)
    amounts[kWarp + i] += sign * tour.timing(i)[tour.size() + 1].warp_before;
  amounts[kMissingArc] += sign * int64_t{tour.missing_arcs};
}

}  // namespace

double Score::total(const Breaches& prices) const {
  double sum = cost + guidance;
  for (size_t i = 0; i < kBreaches; ++i) sum += i != kMissingArc ? prices[i] * breaches[i] : 0;
  return sum;
}

Tours::Tours(const Terrain& terrain)
    : terrain_(terrain),
      tour_of_(terrain.instance.size, kOut),
      used_(terrain.instance.fleets.size()),
      spares_(used_.size(), kOut) {
  const Instance& instance = terrain.instance;
  missing_ = std::ranges::count(instance.is_optional, 0) - 1;
  slope_ = static_cast<double>(instance.peak_weight) / std::max(instance.most_routes(), 1U);
  for (const Fleet& fleet : instance.fleets)
    has_prices_ |= std::ranges::any_of(fleet.resources, &Resource::has_costs);
}

uint32_t Tours::spare(uint32_t fleet) {
  if (used_[fleet] >= terrain_.instance.fleets[fleet].most) return kOut;
  uint32_t& number = spares_[fleet];
  if (number != kOut && tours_[number].size() == 0) return number;
  number = std::ranges::find_if(
               tours_, [&](const Tour& tour) { return tour.fleet == fleet && tour.size() == 0; }) -
           tours_.begin();
  if (number == tours_.size()) {
    refresh(tours_.emplace_back(Tour{fleet}));
    saved_.emplace_back();
    rooms_.push_back(-1);
    is_saved_.push_back(0);
  }
  return number;
}

int64_t Tours::peak() const {
  int64_t peak = 0;
  for (const Tour& tour : tours_) peak = std::max(peak, tour.peak);
  return peak;
}

Score Tours::score() const {
  const Instance& instance = terrain_.instance;
  std::array<int64_t, kBreaches> breaches = breaches_;
  int64_t distance = distance_;
  for (const uint32_t number : changed_) {
    distance += tours_[number].distance;
    add_breaches(terrain_, tours_[number], 1, breaches);
  }
  breaches[kShortfall] = missing_;
  for (size_t fleet = 0; fleet < used_.size(); ++fleet)
    breaches[kShortfall] +=
        instance.fleets[fleet].least - std::min(instance.fleets[fleet].least, used_[fleet]);
  Score score{static_cast<double>(distance)};
  std::ranges::copy(breaches, score.breaches.begin());
  if (!has_prices_) return score;
  score.cost += static_cast<double>(instance.peak_weight) * static_cast<double>(peak());
  for (const Tour& tour : tours_) {
    score.cost += tour.ramps;
    score.guidance += slope_ * static_cast<double>(tour.peak);
  }
  return score;
}

Plan Tours::plan() const {
  Plan plan;
  for (const Tour& tour : tours_) {
    if (tour.size() > 0)
      plan.push_back({tour.fleet, {tour.stops.begin() + 1, tour.stops.end() - 1}});
  }
  return plan;
}

void Tours::count(const Tour& tour, int sign) {
  distance_ += sign * tour.distance;
  add_breaches(terrain_, tour, sign, breaches_);
}

Tour& Tours::change(uint32_t number) {
  Tour& tour = tours_[number];
  if (std::exchange(is_saved_[number], 1) == 0) {
    saved_[number] = tour;
    changed_.push_back(number);
    count(tour, -1);
    work += 20 + tour.stops.size() + tour.timings.size();
  }
  return tour;
}

void Tours::note_room(uint32_t number) {
  const Tour& tour = tours_[number];
  const std::vector<Load>& loads = terrain_.instance.fleets[tour.fleet].loads;
  rooms_[number] = tour.size() == 0 ? -1
                   : loads.empty()  ? kNoArc
                                    : std::max<int64_t>(loads[0].capacity - tour.loads[0], 0);
}

void Tours::place(Stop stop, uint32_t number) {
  const int change =
      (number != kOut ? 1 : 0) - (std::exchange(tour_of_[stop], number) != kOut ? 1 : 0);
  visited_ += change;
  missing_ -= terrain_.instance.is_optional[stop] == 0 ? change : 0;
}

void Tours::time(Tour& tour, size_t number) const {
  const Resource& resource = terrain_.instance.fleets[tour.fleet].resources[number];
  const Matrix& transit = terrain_.roads[tour.fleet].transits[number];
  const std::vector<Stop>& stops = tour.stops;
  const size_t end = stops.size() - 1;
  Timing* const at = &tour.timings[number * stops.size()];
  at[0] = {};
  for (size_t i = 1; i <= end; ++i) {
    const int64_t value =
        std::max(at[i - 1].value + transit(stops[i - 1], stops[i]), resource.early[stops[i]]);
    at[i].value = std::min(value, resource.late[stops[i]]);
    at[i].warp_before = at[i - 1].warp_before + value - at[i].value;
  }
  at[end].latest = resource.late[0];
  at[end].warp_after = 0;
  for (size_t i = end; --i > 0;) {
    const int64_t latest =
        std::min(at[i + 1].latest - transit(stops[i], stops[i + 1]), resource.late[stops[i]]);
    at[i].latest = std::max(latest, resource.early[stops[i]]);
    at[i].warp_after = at[i + 1].warp_after + at[i].latest - latest;
  }
  if (!resource.has_costs()) return;
  for (size_t i = 1; i < end; ++i)
    at[i].paid = at[i - 1].paid + static_cast<double>(resource.ramps_at(stops[i], at[i].value));
  at[end].paid = at[end - 1].paid;
  if (!resource.finish.empty() && end > 1) {
    const int64_t finish = at[end - 1].value + resource.finish[stops[end - 1]];
    at[end].paid += static_cast<double>(resource.ramps_at(0, finish));
    if (resource.is_peak) tour.peak = std::max(tour.peak, finish);
  }
  tour.ramps += at[end].paid;
}

void Tours::refresh(Tour& tour) {
  const Fleet& fleet = terrain_.instance.fleets[tour.fleet];
  const Terrain::Roads& roads = terrain_.roads[tour.fleet];
  const std::vector<Stop>& stops = tour.stops;
  tour.legs.resize(stops.size() - 1);
  tour.distance = tour.peak = tour.missing_arcs = 0;
  tour.ramps = 0;
  for (size_t i = 0; i + 1 < stops.size(); ++i) {
    tour.distance += tour.legs[i] = roads.from(stops[i], stops[i + 1]);
    if (roads.has_missing_arcs && stops.size() > 2 && !fleet.has_arc(stops[i], stops[i + 1]))
      ++tour.missing_arcs;
  }
  for (size_t i = 0; i < std::min(fleet.loads.size(), kMostMeasures); ++i) {
    tour.loads[i] = 0;
    for (const Stop stop : stops) tour.loads[i] += fleet.loads[i].demand[stop];
  }
  tour.timings.resize(roads.transits.size() * stops.size());
  for (size_t i = 0; i < roads.transits.size(); ++i) time(tour, i);
  work += 3 * stops.size();
}

void Tours::insert(Stop stop, uint32_t number, size_t position) {
  Tour& tour = change(number);
  const Fleet& fleet = terrain_.instance.fleets[tour.fleet];
  const Terrain::Roads& roads = terrain_.roads[tour.fleet];
  const Stop before = tour.stops[position];
  const Stop after = tour.stops[position + 1];
  if (roads.has_missing_arcs) {
    const auto lacks = [&](Stop from, Stop to) {
      return from != to && !fleet.has_arc(from, to) ? 1 : 0;
    };
    tour.missing_arcs += lacks(before, stop) + lacks(stop, after) - lacks(before, after);
  }
  used_[tour.fleet] += tour.size() == 0 ? 1 : 0;
  place(stop, number);
  const auto next = static_cast<ptrdiff_t>(position) + 1;
  tour.stops.insert(tour.stops.begin() + next, stop);
  tour.legs.insert(tour.legs.begin() + next, roads.from(stop, after));
  tour.distance += tour.legs[next] + roads.into(stop)[before] - tour.legs[position];
  tour.legs[position] = roads.into(stop)[before];
  for (size_t i = 0; i < std::min(fleet.loads.size(), kMostMeasures); ++i)
    tour.loads[i] += fleet.loads[i].demand[stop];
  tour.timings.resize(roads.transits.size() * tour.stops.size());
  tour.ramps = tour.peak = 0;
  for (size_t i = 0; i < roads.transits.size(); ++i) time(tour, i);
  note_room(number);
  work += 20 + 4 * tour.timings.size();
}

void Tours::remove(uint32_t number, size_t first, size_t count) {
  if (count == 0) return;
  Tour& tour = change(number);
  const Fleet& fleet = terrain_.instance.fleets[tour.fleet];
  const Terrain::Roads& roads = terrain_.roads[tour.fleet];
  for (size_t i = first - 1; i < first + count; ++i) {
    tour.distance -= tour.legs[i];
    if (tour.missing_arcs > 0 && !fleet.has_arc(tour.stops[i], tour.stops[i + 1]))
      --tour.missing_arcs;
    if (i < first) continue;
    place(tour.stops[i], kOut);
    for (size_t k = 0; k < std::min(fleet.loads.size(), kMostMeasures); ++k)
      tour.loads[k] -= fleet.loads[k].demand[tour.stops[i]];
  }
  const auto begin = static_cast<ptrdiff_t>(first);
  const auto end = static_cast<ptrdiff_t>(first + count);
  tour.stops.erase(tour.stops.begin() + begin, tour.stops.begin() + end);
  tour.legs.erase(tour.legs.begin() + begin, tour.legs.begin() + end);
  tour.distance += tour.legs[first - 1] = roads.from(tour.stops[first - 1], tour.stops[first]);
  if (roads.has_missing_arcs && tour.size() > 0 &&
      !fleet.has_arc(tour.stops[first - 1], tour.stops[first]))
    ++tour.missing_arcs;
  used_[tour.fleet] -= tour.size() == 0 ? 1 : 0;
  tour.timings.resize(roads.transits.size() * tour.stops.size());
  tour.ramps = tour.peak = 0;
  for (size_t i = 0; i < roads.transits.size(); ++i) time(tour, i);
  note_room(number);
  work += 20 + 4 * count + 4 * tour.timings.size();
}

void Tours::assign(uint32_t number, std::span<const Stop> stops) {
  Tour& tour = change(number);
  for (const Stop stop : tour.stops) {
    if (stop != 0 && tour_of_[stop] == number) place(stop, kOut);
  }
  used_[tour.fleet] += (stops.empty() ? 0 : 1) - (tour.size() == 0 ? 0 : 1);
  tour.stops.resize(1);
  for (const Stop stop : stops) place(tour.stops.emplace_back(stop), number);
  tour.stops.push_back(0);
  refresh(tour);
  note_room(number);
  work += 4 * tour.timings.size();
}

void Tours::clear() {
  for (uint32_t number = 0; number < tours_.size(); ++number) assign(number, {});
}

void Tours::refresh_all() {
  for (uint32_t number = 0; number < tours_.size(); ++number) refresh(change(number));
  commit();
}

void Tours::commit() {
  for (const uint32_t number : changed_) {
    count(tours_[number], 1);
    is_saved_[number] = 0;
  }
  changed_.clear();
}

void Tours::undo() {
  for (const uint32_t number : changed_) {
    Tour& tour = tours_[number];
    for (size_t i = 1; i <= tour.size(); ++i) place(tour.stops[i], kOut);
    used_[tour.fleet] += (saved_[number].size() > 0 ? 1 : 0) - (tour.size() > 0 ? 1 : 0);
    std::swap(tour, saved_[number]);
    note_room(number);
    work += 2 * tour.stops.size();
  }
  for (const uint32_t number : changed_) {
    const Tour& tour = tours_[number];
    for (size_t i = 1; i <= tour.size(); ++i) place(tour.stops[i], number);
  }
  commit();
}

}  // namespace gsolve::routing
