#include "routing/read/fleets.hpp"

#include <algorithm>

#include "routing/loads.hpp"
#include "routing/read/tracks.hpp"

namespace gsolve::routing {
namespace {

/// What a vehicle has beyond its layer. Vehicles are compared by this, since it takes no matrix.
struct Outline {
  uint32_t layer;
  // These three are by stop.
  std::vector<int64_t> first_costs;
  std::vector<int64_t> last_costs;
  /// kNoArc for one that it may not serve.
  std::vector<int64_t> visit_costs;
  std::vector<Meter::Reading> arc_costs = {};
  /// A track, with the value at each stop that is first, and the most at one that is last.
  struct Border {
    std::vector<int64_t> starts;
    std::vector<int64_t> limits;
    Resource resource;

    bool operator==(const Border&) const = default;
  };
  std::vector<Border> borders = {};
  std::vector<Meter> meters = {};

  bool operator==(const Outline&) const = default;
};

class FleetBuilder {
 public:
  FleetBuilder(const Survey& survey, const Costs& costs, const Rules& rules)
      : survey_(survey),
        wiring_(survey.wiring),
        garage_(survey.garage),
        costs_(costs),
        rules_(rules),
        size_(survey.garage.size),
        arc_costs_(wiring_.arcs.size()),
        own_arcs_(garage_.vehicles.size()),
        tracks_(wiring_.layers.size()) {
    for (const auto& [arc, weight, payer] : costs.tariff.arcs) {
      int64_t& cost = payer == kNone ? arc_costs_[arc] : own_arcs_[payer][arc];
      cost = checked_add(cost, weight);
    }
  }

  std::optional<Instance> run(std::vector<Vehicle>& vehicles) {
    instance_ = {.size = size_,
                 .is_optional = garage_.is_optional,
                 .fleets = {},
                 .orders = {},
                 .together = rules_.together,
                 .apart = rules_.apart,
                 .peak_weight = costs_.peak_weight,
                 .offset = costs_.tariff.constant};
    if (!has_room(wiring_.layers.size()) || !lay_tracks()) return {};
    std::vector<std::pair<Outline, uint32_t>> known;
    for (uint32_t number = 0; number < vehicles.size(); ++number) {
      survey_.source.context.poll();
      Vehicle& vehicle = vehicles[number];
      const int64_t idle = idle_cost(number);
      instance_.offset += idle;
      if (vehicle.most == 0 && vehicle.least == 0) continue;
      Outline outline = outline_of(number, wiring_.vertices[vehicle.depot].is_shared ? 0 : idle);
      auto same = std::ranges::find(known, outline, &std::pair<Outline, uint32_t>::first);
      if (same == known.end()) {
        if (!has_room(instance_.fleets.size() + 1)) return {};
        const uint32_t fleet = add_fleet(outline);
        same = known.emplace(known.end(), std::move(outline), fleet);
      }
      Fleet& fleet = instance_.fleets[vehicle.fleet = same->second];
      fleet.least += vehicle.least;
      fleet.most += vehicle.most;
    }
    if (is_too_large_ || instance_.fleets.empty()) return {};
    return std::move(instance_);
  }

 private:
  bool has_room(size_t copies) const {
    return copies * size_ * size_ <= survey_.source.context.params->routing_most_cells;
  }

  bool lay_tracks() {
    std::map<StopPair, size_t> votes;
    for (uint32_t layer = 0; layer < wiring_.layers.size(); ++layer) {
      std::set<StopPair> orders;
      bool lacks_subtours = wiring_.layers[layer].lacks_subtours;
      for (uint32_t family = 0; family < survey_.families.all().size(); ++family) {
        if (survey_.families[family].rises[layer] == 0) continue;
        std::optional<Track> track = lay_track(survey_, rules_, family, layer);
        if (!track ||
            tracks_[layer].size() == survey_.source.context.params->routing_most_resources)
          continue;
        lacks_subtours = lacks_subtours || rules_out_subtours(survey_, *track, layer);
        orders.merge(orders_of(survey_, *track, layer));
        tracks_[layer].push_back(std::move(*track));
      }
      if (!lacks_subtours) return false;
      for (const StopPair& pair : orders) ++votes[pair];
    }
    for (const auto& [pair, count] : votes) {
      if (count == wiring_.layers.size()) instance_.orders.push_back(pair);
    }
    return true;
  }

  int64_t cost_of(uint32_t vehicle, uint32_t arc) const {
    const auto own = own_arcs_[vehicle].find(arc);
    return checked_add(arc_costs_[arc], own != own_arcs_[vehicle].end() ? own->second : 0);
  }

  /// The least that a vehicle costs with no route. A shared depot may take all its arcs to other
  /// depots or none, even with routes.
  int64_t idle_cost(uint32_t number) const {
    const Vertex& depot = wiring_.vertices[garage_.vehicles[number].depot];
    std::optional<int64_t> least;
    if (depot.may_idle) least = 0;
    int64_t gains = 0;
    for (const uint32_t arc : wiring_.arcs_out(garage_.vehicles[number].depot)) {
      if (!survey_.is_open(arc) || survey_.head_stop(arc) != 0) continue;
      least = std::min(least.value_or(INT64_MAX), arc_costs_[arc]);
      if (depot.is_shared && arc_costs_[arc] < 0) gains = checked_add(gains, arc_costs_[arc]);
    }
    return depot.is_shared ? gains : least.value_or(0);
  }

  /// Calls `visit` with each open arc on which the vehicle can come home, and its tail.
  template <typename Visit>
  void for_each_last_arc(const Vehicle& vehicle, Visit visit) const {
    for (const uint32_t end : vehicle.ends) {
      for (const uint32_t arc : wiring_.arcs_in(end)) {
        if (survey_.is_open(arc) && survey_.tail_stop(arc) != 0) visit(arc, survey_.tail_stop(arc));
      }
    }
  }
  template <typename Visit>
  void for_each_first_arc(const Vehicle& vehicle, Visit visit) const {
    for (const uint32_t arc : wiring_.arcs_out(vehicle.depot)) {
      if (survey_.is_open(arc) && survey_.head_stop(arc) != 0) visit(arc, survey_.head_stop(arc));
    }
  }

  bool may_serve(uint32_t number, Stop stop) const {
    const Labels& labels = garage_.labels;
    const std::optional<int64_t> label = garage_.vehicles[number].label;
    if (rules_.bans.contains({number, stop})) return false;
    if (!label || labels.variables.empty()) return true;
    if (labels.variables[stop] != ir::kFalse)
      return survey_.source.domains.contains(labels.variables[stop], *label);
    return labels.known.empty() || labels.known[stop] == *label || labels.known[stop] == kNoArc;
  }

  Outline outline_of(uint32_t number, int64_t idle) const {
    const Vehicle& vehicle = garage_.vehicles[number];
    const std::vector<int64_t> none(size_, kNoArc);
    Outline outline{vehicle.layer, none, none, std::vector<int64_t>(size_)};
    for_each_first_arc(vehicle, [&](uint32_t arc, Stop stop) {
      outline.first_costs[stop] = checked_subtract(cost_of(number, arc), idle);
    });
    for_each_last_arc(vehicle, [&](uint32_t arc, Stop stop) {
      outline.last_costs[stop] = std::min(outline.last_costs[stop], cost_of(number, arc));
    });
    for (const auto& [stop, weight, payer] : costs_.tariff.visits) {
      if (payer == number)
        outline.visit_costs[stop] = checked_add(outline.visit_costs[stop], weight);
    }
    for (Stop stop = 1; stop < size_; ++stop) {
      if (!may_serve(number, stop)) outline.visit_costs[stop] = kNoArc;
    }
    for (const auto& [arc, weight] : own_arcs_[number]) {
      if (survey_.tail_stop(arc) != 0 && survey_.head_stop(arc) != 0)
        outline.arc_costs.push_back({survey_.tail_stop(arc), survey_.head_stop(arc), weight});
    }
    for (const Track& track : tracks_[vehicle.layer])
      outline.borders.push_back(border_of(number, track));
    for (const auto* meters : {&rules_.meters, &costs_.meters}) {
      for (const auto& [owner, meter] : *meters) {
        if (owner == number) outline.meters.push_back(meter);
      }
    }
    return outline;
  }

  Outline::Border border_of(uint32_t number, const Track& track) const {
    const Vehicle& vehicle = garage_.vehicles[number];
    const Family& family = survey_.families[track.family];
    Outline::Border border{std::vector<int64_t>(size_),
                           std::vector<int64_t>(size_, -1),
                           {{}, track.early, track.late, track.may_fall}};
    for_each_first_arc(vehicle, [&](uint32_t arc, Stop stop) {
      border.starts[stop] = track.earliest(survey_, arc);
    });
    for_each_last_arc(vehicle, [&](uint32_t arc, Stop stop) {
      border.limits[stop] = std::max(border.limits[stop], track.latest(survey_, arc));
    });
    Resource& resource = border.resource;
    resource.early[0] = 0;
    resource.late[0] = track.horizon;
    for (const auto& [stop, window] : rules_.windows) {
      const uint32_t vertex = garage_.vertex(vehicle.layer, stop);
      if (window.vehicle != number || vertex == kNone || !family.has(vertex)) continue;
      const auto [lower, upper, gap] = family.oriented(window.bound);
      if (upper == family.entry[vertex])
        resource.early[stop] = std::max(resource.early[stop], track.shifted(gap));
      if (lower == family.exit[vertex])
        resource.late[stop] =
            std::min(resource.late[stop], track.shifted(-Wide{gap} - family.dwell[vertex]));
    }
    add_prices(vehicle, track, resource);
    return border;
  }

  void add_prices(const Vehicle& vehicle, const Track& track, Resource& resource) const {
    for (const auto& [key, ramps] : costs_.ramps) {
      const auto [family, vertex] = key;
      if (family != track.family || wiring_.vertices[vertex].layer != vehicle.layer) continue;
      resource.ramps.resize(size_);
      for (const Ramp& ramp : ramps)
        resource.ramps[garage_.stops[vertex]].push_back({ramp.weight, ramp.due - track.origin});
    }
    // It must pay the same wherever it ends.
    const auto finish =
        vehicle.ends.empty() ? costs_.finishes.end() : costs_.finishes.find(vehicle.ends[0]);
    if (finish == costs_.finishes.end() || finish->second.family != track.family) return;
    for (const uint32_t end : vehicle.ends) {
      if (!costs_.finishes.contains(end) || costs_.finishes.at(end) != finish->second) return;
    }
    resource.finish.assign(size_, -track.horizon);
    for (const auto& [stop, offset] : finish->second.offsets)
      resource.finish[stop] = offset + track.origin;
    resource.is_peak = finish->second.weight == 0;
    if (resource.is_peak) return;
    resource.ramps.resize(size_);
    resource.ramps[0].push_back({finish->second.weight, 0});
  }

  Matrix costs_of(const Outline& outline) {
    Matrix cost(size_, kNoArc);
    for (Stop from = 1; from < size_; ++from) {
      const uint32_t vertex = garage_.vertex(outline.layer, from);
      if (vertex == kNone) continue;
      for (const uint32_t arc : wiring_.arcs_out(vertex)) {
        if (survey_.is_open(arc) && survey_.head_stop(arc) != from)
          cost(from, survey_.head_stop(arc)) = arc_costs_[arc];
      }
      cost(from, 0) = outline.last_costs[from];
      cost(0, from) = outline.first_costs[from];
    }
    for (const auto& [from, to, amount] : outline.arc_costs) {
      if (cost(from, to) != kNoArc) cost(from, to) = checked_add(cost(from, to), amount);
    }
    for (Stop from = 0; from < size_; ++from) {
      for (Stop to = 0; to < size_; ++to) {
        int64_t& cell = cost(from, to);
        if (outline.visit_costs[from] == kNoArc || outline.visit_costs[to] == kNoArc) cell = kNoArc;
        if (cell == kNoArc) continue;
        cell = checked_add(cell, outline.visit_costs[to]);
        is_too_large_ |= magnitude(cell) > kLargest;
      }
    }
    return cost;
  }

  std::optional<Resource> resource_of(const Meter& meter) const {
    Resource resource{Matrix(size_, 0), std::vector<int64_t>(size_), {}};
    std::vector<int64_t> steepest(size_);
    for (const auto& [from, to, amount] : meter.arcs) {
      resource.transit(from, to) = amount;
      steepest[from] = std::max(steepest[from], amount);
    }
    Wide most = 0;
    for (Stop from = 0; from < size_; ++from) {
      most += steepest[from] + meter.visits[from];
      for (Stop to = 1; to < size_; ++to) resource.transit(from, to) += meter.visits[to];
    }
    const bool is_limit = meter.ramps.empty() && !meter.is_peak;
    if (most > kLargest) return {};
    resource.late.assign(size_, is_limit ? std::max<int64_t>(-meter.offset, -1) : narrow(most));
    if (is_limit) return resource;
    for (Stop last = 0; last < size_; ++last)
      resource.finish.push_back(resource.transit(last, 0) + meter.offset);
    resource.is_peak = meter.is_peak;
    resource.ramps.resize(meter.is_peak ? 0 : size_);
    if (!meter.is_peak) resource.ramps[0] = meter.ramps;
    return resource;
  }

  /// A resource that does not depend on the order becomes a load.
  static void add_resource(Resource resource, Fleet& fleet) {
    const std::optional<ImpliedLoad> implied =
        resource.has_costs() ? std::nullopt : load_within(resource, fleet);
    if (!implied || !implied->is_exact) return fleet.resources.push_back(std::move(resource));
    if (may_bind(implied->load) && std::ranges::count(fleet.loads, implied->load) == 0)
      fleet.loads.push_back(implied->load);
  }

  uint32_t add_fleet(const Outline& outline) {
    Fleet fleet{.cost = costs_of(outline)};
    for (size_t i = 0; i < outline.borders.size(); ++i) {
      const auto& [starts, limits, windows] = outline.borders[i];
      Resource resource = windows;
      resource.transit = tracks_[outline.layer][i].transit;
      for (Stop stop = 1; stop < size_; ++stop) {
        resource.transit(0, stop) = starts[stop];
        resource.transit(stop, 0) = resource.late[0] - limits[stop];
      }
      add_resource(std::move(resource), fleet);
    }
    for (const Meter& meter : outline.meters) {
      if (fleet.resources.size() >= survey_.source.context.params->routing_most_resources) break;
      if (std::optional<Resource> resource = resource_of(meter))
        add_resource(std::move(*resource), fleet);
    }
    std::vector<Fleet>& fleets = instance_.fleets;
    const auto same = std::ranges::find_if(fleets, [&](const Fleet& other) {
      return other.cost == fleet.cost && other.loads == fleet.loads &&
             other.resources == fleet.resources;
    });
    if (same != fleets.end()) return same - fleets.begin();
    fleets.push_back(std::move(fleet));
    return fleets.size() - 1;
  }

  const Survey& survey_;
  const Wiring& wiring_;
  const Garage& garage_;
  const Costs& costs_;
  const Rules& rules_;
  uint32_t size_;
  std::vector<int64_t> arc_costs_;
  /// By vehicle: what it pays for arcs besides.
  std::vector<std::map<uint32_t, int64_t>> own_arcs_;
  /// By layer.
  std::vector<std::vector<Track>> tracks_;
  Instance instance_;
  bool is_too_large_ = false;
};

}  // namespace

std::optional<Instance> build_instance(const Survey& survey, const Costs& costs, const Rules& rules,
                                       std::vector<Vehicle>& vehicles) {
  return FleetBuilder(survey, costs, rules).run(vehicles);
}

}  // namespace gsolve::routing
