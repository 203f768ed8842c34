#include "routing/instance.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

bool keeps_pairs(const Instance& instance, const Route& route) {
  std::vector<size_t> position(instance.size);
  for (size_t i = 0; i < route.size(); ++i) {
    if (std::exchange(position[route[i]], i + 1) != 0) return false;
  }
  const auto has_both = [&](StopPair pair) {
    return position[pair.first] != 0 && position[pair.second] != 0;
  };
  const auto is_reversed = [&](StopPair pair) {
    return has_both(pair) && position[pair.first] > position[pair.second];
  };
  const auto is_parted = [&](StopPair pair) {
    return (position[pair.first] != 0) != (position[pair.second] != 0);
  };
  return std::ranges::none_of(instance.apart, has_both) &&
         std::ranges::none_of(instance.orders, is_reversed) &&
         std::ranges::none_of(instance.together, is_parted);
}

bool add_schedule(const Resource& resource, const Route& route, TripCost& total) {
  int64_t value = 0;
  Stop last = 0;
  for (const Stop stop : route) {
    value = std::max(value + resource.transit(last, stop), resource.early[stop]);
    if (value > resource.late[stop]) return false;
    total.cost += resource.ramps_at(last = stop, value);
  }
  if (!resource.finish.empty()) {
    const int64_t finish = value + resource.finish[last];
    total.cost += resource.ramps_at(0, finish);
    if (resource.is_peak) total.peak = std::max(total.peak, finish);
  }
  return value + resource.transit(last, 0) <= resource.late[0];
}

}  // namespace

Wide Resource::ramps_at(Stop stop, int64_t value) const {
  Wide cost = 0;
  if (ramps.empty()) return cost;
  for (const Ramp& ramp : ramps[stop]) cost += ramp.at(value);
  return cost;
}

std::vector<uint8_t> Fleet::served() const {
  std::vector<uint8_t> is_left(cost.size());
  std::vector<uint8_t> is_served(cost.size());
  for (Stop from = 0; from < cost.size(); ++from) {
    for (Stop to = 0; to < cost.size(); ++to) {
      if (has_arc(from, to)) is_left[from] = is_served[to] = 1;
    }
  }
  for (Stop stop = 0; stop < cost.size(); ++stop) is_served[stop] &= is_left[stop];
  return is_served;
}

uint32_t Instance::most_routes() const {
  uint32_t most = 0;
  for (const Fleet& fleet : fleets) most += fleet.most;
  return std::min(most, size - 1);
}

bool Instance::has_optional_stops() const { return std::ranges::count(is_optional, 1) > 0; }

Wide Instance::ceiling() const {
  // By stop: the most that it can add. The depot's counts once for each route.
  std::vector<Wide> dearest(size);
  int64_t peak = 0;
  for (const Fleet& fleet : fleets) {
    for (Stop from = 0; from < size; ++from) {
      Wide most = 0;
      for (Stop to = 0; to < size; ++to) {
        if (fleet.has_arc(from, to)) most = std::max<Wide>(most, fleet.cost(from, to));
      }
      for (const Resource& resource : fleet.resources) {
        int64_t latest = resource.late[from];
        for (Stop last = 1; from == 0 && last < resource.finish.size(); ++last)
          latest = std::max(latest, resource.late[last] + resource.finish[last]);
        most += resource.ramps_at(from, latest);
        if (resource.is_peak) peak = std::max(peak, latest);
      }
      dearest[from] = std::max(dearest[from], most);
    }
  }
  Wide total = offset + Wide{peak_weight} * peak + dearest[0] * most_routes();
  for (Stop stop = 1; stop < size; ++stop) total += dearest[stop];
  return total;
}

std::optional<TripCost> cost_of(const Instance& instance, const Trip& trip) {
  const Fleet& fleet = instance.fleets[trip.fleet];
  TripCost total;
  bool has_arcs = true;
  for_each_arc(trip.stops, [&](Stop from, Stop to) {
    has_arcs &= fleet.has_arc(from, to);
    total.cost += fleet.cost(from, to);
  });
  if (!has_arcs || !keeps_pairs(instance, trip.stops)) return {};
  for (const Load& load : fleet.loads) {
    int64_t carried = 0;
    for (const Stop stop : trip.stops) carried += load.demand[stop];
    if (carried > load.capacity) return {};
  }
  for (const Resource& resource : fleet.resources) {
    if (!add_schedule(resource, trip.stops, total)) return {};
  }
  return total;
}

std::optional<Wide> cost_of(const Instance& instance, const Plan& plan) {
  std::vector<uint32_t> visits(instance.size);
  std::vector<uint32_t> routes(instance.fleets.size());
  TripCost total{instance.offset};
  for (const Trip& trip : plan) {
    const std::optional<TripCost> own = cost_of(instance, trip);
    if (!own) return {};
    total = {total.cost + own->cost, std::max(total.peak, own->peak)};
    ++routes[trip.fleet];
    for (const Stop stop : trip.stops) ++visits[stop];
  }
  for (Stop stop = 1; stop < instance.size; ++stop) {
    if (visits[stop] > 1 || visits[stop] + instance.is_optional[stop] == 0) return {};
  }
  for (size_t i = 0; i < routes.size(); ++i) {
    if (routes[i] < instance.fleets[i].least || routes[i] > instance.fleets[i].most) return {};
  }
  return total.cost + Wide{instance.peak_weight} * total.peak;
}

}  // namespace gsolve::routing
