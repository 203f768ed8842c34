#include "routing/bound/tightening.hpp"

#include <algorithm>
#include <numeric>

#include "routing/loads.hpp"

namespace gsolve::routing {
namespace {

/// The peak is at least the mean of the finishes, and each of those must leave room in the cutoff.
bool spread_peak(Tightened& result, std::optional<Wide> cutoff) {
  Instance& instance = result.instance;
  const int64_t weight = std::exchange(instance.peak_weight, 0);
  const Wide highest = cutoff ? floor_divide(*cutoff - least_cost(instance), weight) : kNoArc;
  result.is_refuted |= highest < 0;
  const int64_t scale = result.scale = std::max(instance.most_routes(), 1U);
  instance.offset *= scale;
  bool fits = true;
  const auto scaled = [&](Wide amount) {
    return fits &= magnitude(amount) <= kLargest, saturate(amount);
  };
  for (Fleet& fleet : instance.fleets) {
    const auto peak = std::ranges::find(fleet.resources, true, &Resource::is_peak);
    for (Stop from = 0; from < instance.size; ++from) {
      for (Stop to = 0; to < instance.size; ++to) {
        if (!fleet.has_arc(from, to)) continue;
        const int64_t used = peak == fleet.resources.end() ? 0
                             : to == 0                     ? peak->finish[from]
                                                           : peak->transit(from, to);
        fleet.cost(from, to) = scaled(Wide{scale} * fleet.cost(from, to) + Wide{weight} * used);
      }
    }
    for (Resource& resource : fleet.resources) {
      for (std::vector<Ramp>& ramps : resource.ramps) {
        for (Ramp& ramp : ramps) ramp.weight = scaled(Wide{scale} * ramp.weight);
      }
      for (Stop last = 1; last < instance.size && resource.is_peak; ++last) {
        const Wide back = Wide{resource.late[0]} - highest + resource.finish[last];
        resource.transit(last, 0) =
            saturate(std::clamp<Wide>(back, resource.transit(last, 0), kNoArc / 4));
      }
      resource.is_peak = false;
    }
  }
  return fits;
}

class Tightener {
 public:
  Tightener(Tightened& result, const Context& context)
      : result_(result), instance_(result.instance), size_(instance_.size), context_(context) {}

  void run() {
    for (Fleet& fleet : instance_.fleets) apply_pairs_and_loads(fleet);
    const bool orders_stops = instance_.is_tour() && size_ <= context_.params->most_ordered_stops &&
                              (!instance_.orders.empty() || !instance_.fleets[0].resources.empty());
    if (orders_stops) {
      result_.precedes = Square<uint8_t>(size_, 0);
      for (const auto& [first, second] : instance_.orders) result_.precedes(first, second) = 1;
    }
    for (int pass = 0; pass < context_.params->tightening_passes && !result_.is_refuted; ++pass) {
      has_changed_ = false;
      for (Fleet& fleet : instance_.fleets) {
        for (Resource& resource : fleet.resources) narrow_windows(fleet, resource);
      }
      if (orders_stops) order_stops(instance_.fleets[0]);
      if (!has_changed_) break;
    }
    merge_fleets();
    check_cover();
    if (instance_.fleets.size() > 1) check_own_stops();
    result_.bound = least_cost(instance_);
    if (!result_.is_refuted) add_radial_bound();
  }

 private:
  void remove(Fleet& fleet, Stop from, Stop to, std::string_view technique) {
    if (std::exchange(fleet.cost(from, to), kNoArc) == kNoArc) return;
    has_changed_ = true;
    context_.count(technique);
  }

  void apply_pairs_and_loads(Fleet& fleet) {
    constexpr std::string_view kByPair = "arc ruled out by a pair";
    for (const auto& [a, b] : instance_.apart)
      remove(fleet, a, b, kByPair), remove(fleet, b, a, kByPair);
    std::vector<StopPair> together = instance_.together;
    for (const auto& [a, b] : instance_.together) together.emplace_back(b, a);
    std::ranges::sort(together);
    for (const auto& [first, second] : instance_.orders) {
      remove(fleet, second, first, kByPair);
      if (std::ranges::binary_search(together, StopPair{first, second}))
        remove(fleet, 0, second, kByPair), remove(fleet, first, 0, kByPair);
    }
    for (const auto& [demand, capacity] : fleet.loads) {
      for (Stop from = 0; from < size_; ++from) {
        for (Stop to = 0; to < size_; ++to) {
          if (demand[from] + demand[to] > capacity)
            remove(fleet, from, to, "arc ruled out by a load");
        }
      }
    }
  }

  /// Dijkstra's method. `reach(from, value, to)` gives the value at `to`, or kNoArc.
  template <typename Reach>
  std::vector<int64_t> least_values(Reach reach) const {
    std::vector<int64_t> values(size_, kNoArc);
    std::vector<Stop> open(size_ - 1);
    std::iota(open.begin(), open.end(), 1);
    values[0] = 0;
    for (Stop from = 0; !open.empty() && values[from] != kNoArc;) {
      size_t nearest = 0;
      for (size_t i = 0; i < open.size(); ++i) {
        values[open[i]] = std::min(values[open[i]], reach(from, values[from], open[i]));
        if (values[open[i]] < values[open[nearest]]) nearest = i;
      }
      from = std::exchange(open[nearest], open.back());
      open.pop_back();
    }
    return values;
  }

  void narrow_windows(Fleet& fleet, Resource& resource) {
    context_.poll();
    if (!resource.may_fall) {
      const std::vector<int64_t> earliest = least_values([&](Stop from, int64_t value, Stop to) {
        value = std::max(value + resource.transit(from, to), resource.early[to]);
        return fleet.has_arc(from, to) && value <= resource.late[to] ? value : kNoArc;
      });
      const int64_t end = resource.late[0];
      const std::vector<int64_t> spare = least_values([&](Stop to, int64_t value, Stop from) {
        value = std::max(value + resource.transit(from, to), end - resource.late[from]);
        return fleet.has_arc(from, to) && end - value >= resource.early[from] ? value : kNoArc;
      });
      for (Stop stop = 1; stop < size_; ++stop) {
        const bool is_reached = earliest[stop] != kNoArc && spare[stop] != kNoArc;
        resource.early[stop] = is_reached ? earliest[stop] : resource.early[stop];
        resource.late[stop] = is_reached ? end - spare[stop] : -1;
      }
    }
    for (Stop from = 0; from < size_; ++from) {
      for (Stop to = 0; to < size_; ++to) {
        if (resource.early[from] > resource.late[from] ||
            std::max(resource.early[from] + resource.transit(from, to), resource.early[to]) >
                resource.late[to])
          remove(fleet, from, to, "arc ruled out by a window");
      }
    }
  }

  /// The least transit from each stop to each other, by Floyd and Warshall's method.
  Matrix shortest_paths(const Fleet& fleet, const Resource& resource) const {
    Matrix paths(size_, kNoArc);
    for (Stop from = 1; from < size_; ++from) {
      for (Stop to = 1; to < size_; ++to) {
        if (fleet.has_arc(from, to)) paths(from, to) = resource.transit(from, to);
      }
    }
    for (Stop middle = 1; middle < size_; ++middle) {
      context_.poll();
      for (Stop from = 1; from < size_; ++from) {
        const int64_t first = paths(from, middle);
        for (Stop to = 1; to < size_ && first <= resource.late[middle] - resource.early[from]; ++to)
          paths(from, to) = std::min(paths(from, to), first + paths(middle, to));
      }
    }
    return paths;
  }

  void order_by_windows(Fleet& fleet, Resource& resource) {
    Square<uint8_t>& precedes = result_.precedes;
    const Matrix paths = shortest_paths(fleet, resource);
    std::vector<int64_t>& early = resource.early;
    std::vector<int64_t>& late = resource.late;
    for (Stop a = 1; a < size_; ++a) {
      for (Stop b = 1; b < size_; ++b) {
        if (a != b && early[b] + paths(b, a) > late[a]) precedes(a, b) = 1;
        if (precedes(a, b) == 0) continue;
        if (early[a] + paths(a, b) > late[b]) return void(result_.is_refuted = true);
        has_changed_ |= early[a] + paths(a, b) > early[b] || late[b] - paths(a, b) < late[a];
        early[b] = std::max(early[b], early[a] + paths(a, b));
        late[a] = std::min(late[a], late[b] - paths(a, b));
      }
    }
    // Every other stop must fit before the arc, or after it.
    for (Stop from = 1; from < size_; ++from) {
      for (Stop to = 1; to < size_; ++to) {
        const int64_t transit = resource.transit(from, to);
        for (Stop other = 1; other < size_ && fleet.has_arc(from, to); ++other) {
          if (other == from || other == to) continue;
          const bool fits_before =
              precedes(from, other) == 0 && early[other] + paths(other, from) + transit <= late[to];
          const bool fits_after =
              precedes(other, to) == 0 && early[from] + transit + paths(to, other) <= late[other];
          if (!fits_before && !fits_after) remove(fleet, from, to, "arc ruled out by a third stop");
        }
      }
    }
  }

  void order_stops(Fleet& fleet) {
    Square<uint8_t>& precedes = result_.precedes;
    for (Resource& resource : fleet.resources) {
      if (!resource.may_fall && !result_.is_refuted) order_by_windows(fleet, resource);
    }
    constexpr std::string_view kByOrder = "arc ruled out by an order";
    for (Stop middle = 1; middle < size_; ++middle) {
      for (Stop first = 1; first < size_; ++first) {
        if (precedes(first, middle) == 0) continue;
        remove(fleet, middle, first, kByOrder);
        remove(fleet, 0, middle, kByOrder);
        remove(fleet, first, 0, kByOrder);
        for (Stop last = 1; last < size_; ++last) {
          if (precedes(middle, last) == 0) continue;
          precedes(first, last) = 1;
          remove(fleet, first, last, kByOrder);
        }
      }
    }
    for (Stop stop = 1; stop < size_; ++stop) result_.is_refuted |= precedes(stop, stop) != 0;
  }

  static std::vector<Load> loads_of(const Fleet& fleet) {
    std::vector<Load> loads = fleet.loads;
    for (const Resource& resource : fleet.resources) {
      if (std::optional<ImpliedLoad> implied = load_within(resource, fleet))
        loads.push_back(std::move(implied->load));
    }
    return loads;
  }

  void merge_fleets() {
    Fleet& merged = result_.merged = instance_.fleets[0];
    merged.loads = loads_of(merged);
    std::vector<Wide> rooms;
    rooms.reserve(merged.loads.size());
    for (const Load& load : merged.loads)
      rooms.push_back(Wide{std::max<int64_t>(load.capacity, 0)} * merged.most);
    std::vector<uint8_t> is_served = merged.served();
    for (const Fleet& fleet : std::span(instance_.fleets).subspan(1)) {
      merged.least += fleet.least;
      merged.most += fleet.most;
      merged.resources.clear();
      const std::vector<Load> loads = loads_of(fleet);
      const std::vector<uint8_t> own = fleet.served();
      merged.loads.resize(std::min(merged.loads.size(), loads.size()));
      for (size_t i = 0; i < merged.loads.size(); ++i) {
        rooms[i] += Wide{std::max<int64_t>(loads[i].capacity, 0)} * fleet.most;
        merged.loads[i].capacity = std::max(merged.loads[i].capacity, loads[i].capacity);
      }
      for (Stop from = 0; from < size_; ++from) {
        for (Stop to = 0; to < size_; ++to)
          merged.cost(from, to) = std::min(merged.cost(from, to), fleet.cost(from, to));
        for (size_t i = 0; i < merged.loads.size() && own[from] != 0; ++i) {
          int64_t& demand = merged.loads[i].demand[from];
          demand = is_served[from] != 0 ? std::min(demand, loads[i].demand[from])
                                        : loads[i].demand[from];
        }
        is_served[from] |= own[from];
      }
    }
    for (size_t i = 0; i < merged.loads.size(); ++i) {
      Wide needed = 0;
      for (Stop stop = 1; stop < size_; ++stop)
        needed += instance_.is_optional[stop] == 0 ? merged.loads[i].demand[stop] : 0;
      if (needed <= rooms[i]) continue;
      result_.is_refuted = true;
      context_.count("fleet too small");
    }
    std::erase_if(merged.loads,
                  [](const Load& load) { return !may_bind(load) || load.capacity <= 0; });
  }

  // Some route reaches the farthest stop. Once that one is full, another reaches the farthest of
  // the rest, and so on (Haimovich and Rinnooy Kan, 1985).
  void add_radial_bound() {
    const Fleet& fleet = result_.merged;
    if (fleet.loads.empty() ||
        *std::min_element(fleet.cost.row(0), fleet.cost.row(size_ - 1) + size_) < 0)
      return;
    const auto way = [&](Stop from, int64_t value, Stop to) {
      return std::min(value + fleet.cost(from, to), kNoArc);
    };
    const std::vector<int64_t> out = least_values(way);
    const std::vector<int64_t> back =
        least_values([&](Stop to, int64_t value, Stop from) { return way(from, value, to); });
    std::vector<std::pair<int64_t, Stop>> trips;
    for (Stop stop = 1; stop < size_; ++stop) {
      if (instance_.is_optional[stop] == 0) trips.emplace_back(out[stop] + back[stop], stop);
    }
    std::ranges::sort(trips, std::greater());
    for (const auto& [demand, capacity] : fleet.loads) {
      Wide total = instance_.offset;
      int64_t room = 0;
      for (const auto& [length, stop] : trips) {
        if ((room -= demand[stop]) < 0) room += capacity, total += length;
      }
      if (total <= result_.bound) continue;
      result_.bound = total;
      context_.count("radial bound");
    }
  }

  void check_cover() {
    const std::vector<uint8_t> is_served = result_.merged.served();
    for (Stop stop = 1; stop < size_; ++stop)
      result_.is_refuted |=
          instance_.is_optional[stop] == 0 && (is_served[stop] == 0 || result_.merged.most == 0);
    for (const Fleet& fleet : instance_.fleets) result_.is_refuted |= fleet.least > fleet.most;
    result_.is_refuted |=
        result_.merged.least >= size_ || (instance_.is_tour() && !instance_.apart.empty());
  }

  /// Each fleet must have room for the stops that no other may serve.
  void check_own_stops() {
    std::vector<uint32_t> servers(size_);
    for (const Fleet& fleet : instance_.fleets)
      std::ranges::transform(servers, fleet.served(), servers.begin(), std::plus());
    for (const Fleet& fleet : instance_.fleets) {
      const std::vector<uint8_t> is_served = fleet.served();
      for (const auto& [demand, capacity] : loads_of(fleet)) {
        Wide needed = 0;
        for (Stop stop = 1; stop < size_; ++stop) {
          if (is_served[stop] != 0 && servers[stop] == 1 && instance_.is_optional[stop] == 0)
            needed += demand[stop];
        }
        if (needed <= Wide{std::max<int64_t>(capacity, 0)} * fleet.most) continue;
        result_.is_refuted = true;
        context_.count("fleet too small for its own stops");
      }
    }
  }

  Tightened& result_;
  Instance& instance_;
  uint32_t size_;
  const Context& context_;
  bool has_changed_ = false;
};

/// The two ways along each arc may differ by what belongs to its ends, as a route's do not then.
bool is_symmetric(const Fleet& fleet) {
  const Matrix& cost = fleet.cost;
  const auto tilt = [&](Stop stop) { return cost(stop, 0) - cost(0, stop); };
  for (Stop from = 1; from < cost.size(); ++from) {
    if (fleet.has_arc(0, from) != fleet.has_arc(from, 0)) return false;
    for (Stop to = 1; to < from; ++to) {
      if (fleet.has_arc(from, to) != fleet.has_arc(to, from) ||
          (fleet.has_arc(from, to) && cost(from, to) - cost(to, from) != tilt(from) - tilt(to)))
        return false;
    }
  }
  return fleet.resources.empty();
}

}  // namespace

Wide least_cost(const Instance& instance) {
  Wide total = instance.offset;
  for (Stop from = 0; from < instance.size; ++from) {
    int64_t least = from == 0 || instance.is_optional[from] != 0 ? 0 : kNoArc;
    for (const Fleet& fleet : instance.fleets)
      least = std::min(
          least, *std::min_element(fleet.cost.row(from), fleet.cost.row(from) + instance.size));
    total += Wide{least} * (from == 0 ? instance.most_routes() : 1);
  }
  return total;
}

std::optional<Tightened> tighten(const Instance& instance, std::optional<Wide> cutoff,
                                 const Context& context) {
  Tightened result{instance};
  if (instance.peak_weight != 0 && !spread_peak(result, cutoff)) return {};
  Tightener(result, context).run();
  result.is_symmetric = instance.orders.empty() && instance.together.empty() &&
                        instance.apart.empty() && !instance.has_optional_stops() &&
                        std::ranges::all_of(result.instance.fleets, is_symmetric);
  return result;
}

}  // namespace gsolve::routing
