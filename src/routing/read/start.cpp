#include "routing/read/start.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

/// The arcs that the hints choose. Copies of a depot may all fit one hint.
std::vector<uint32_t> hinted_arcs(const Survey& survey, Specialiser& specialiser) {
  std::vector<uint32_t> arcs;
  for (const auto& [term, value] : survey.source.problem.hints) {
    const Mentions mentions = specialiser.mentions(term);
    if (!mentions.has_arcs()) continue;
    const std::vector<uint32_t> cases =
        mentions.is_broad || mentions.cases.size() > 1
            ? survey.wiring.cases_of(mentions.star.value_or(*mentions.first))
            : mentions.cases;
    std::vector<uint32_t> fitting;
    std::ranges::copy_if(
        cases, std::back_inserter(fitting), [&, term = term, value = value](uint32_t number) {
          return survey.wiring.is_arc(number) && specialiser.value(term, {number}) == value;
        });
    const auto is_alike = [&](uint32_t arc) {
      return survey.tail_stop(arc) == survey.tail_stop(fitting[0]) &&
             survey.head_stop(arc) == survey.head_stop(fitting[0]);
    };
    if (std::ranges::all_of(fitting, is_alike))
      arcs.insert(arcs.end(), fitting.begin(), fitting.end());
  }
  return arcs;
}

/// By stop and fleet: a bit for each sign that the fleet serves the stop, the surest the highest.
std::map<std::pair<Stop, uint32_t>, int> find_signs(const Survey& survey,
                                                    std::span<const uint32_t> arcs) {
  constexpr int kEndsThere = 1;
  constexpr int kHasLabel = 2;
  constexpr int kStartsThere = 4;
  const Garage& garage = survey.garage;
  std::map<uint32_t, std::set<uint32_t>> by_end;
  std::map<int64_t, std::set<uint32_t>> by_label;
  for (const Vehicle& vehicle : garage.vehicles) {
    for (const uint32_t end : vehicle.ends) by_end[end].insert(vehicle.fleet);
    if (vehicle.label) by_label[*vehicle.label].insert(vehicle.fleet);
  }
  std::map<std::pair<Stop, uint32_t>, int> signs;
  for (const uint32_t arc : arcs) {
    const auto [tail, head, chosen] = survey.wiring.arcs[arc];
    if (garage.starters[tail] != kNone)
      signs[{garage.stops[head], garage.vehicles[garage.starters[tail]].fleet}] |= kStartsThere;
    for (const uint32_t fleet : by_end[head]) signs[{garage.stops[tail], fleet}] |= kEndsThere;
  }
  for (const auto& [term, value] : survey.source.problem.hints) {
    const auto labelled = garage.labels.stops.find(term);
    if (labelled == garage.labels.stops.end()) continue;
    for (const uint32_t fleet : by_label[value]) signs[{labelled->second, fleet}] |= kHasLabel;
  }
  return signs;
}

/// A printed plan may not say whose each route is. Those that fit the fewest fleets choose first.
void choose_fleets(const Instance& instance, const std::map<std::pair<Stop, uint32_t>, int>& signs,
                   Plan& plan) {
  struct Bid {
    int signs;
    bool fits;
    ptrdiff_t scarcity;
    Wide saving;
    size_t trip;
    uint32_t fleet;

    auto operator<=>(const Bid&) const = default;
  };
  std::vector<Bid> bids;
  for (size_t trip = 0; trip < plan.size(); ++trip) {
    for (uint32_t fleet = 0; fleet < instance.fleets.size(); ++fleet) {
      const std::optional<TripCost> cost = cost_of(instance, Trip{fleet, plan[trip].stops});
      Bid& bid =
          bids.emplace_back(Bid{0, cost.has_value(), 0, cost ? -cost->cost : 0, trip, fleet});
      for (const Stop stop : plan[trip].stops) {
        if (const auto own = signs.find({stop, fleet}); own != signs.end())
          bid.signs |= own->second;
      }
    }
    const std::span<Bid> own = std::span(bids).last(instance.fleets.size());
    for (Bid& bid : own) bid.scarcity = -std::ranges::count(own, true, &Bid::fits);
  }
  std::ranges::sort(bids, std::greater());
  std::vector<uint32_t> used(instance.fleets.size());
  std::vector<uint8_t> has_chosen(plan.size());
  for (const Bid& bid : bids) {
    if (used[bid.fleet] >= instance.fleets[bid.fleet].most ||
        std::exchange(has_chosen[bid.trip], 1) != 0)
      continue;
    ++used[plan[bid.trip].fleet = bid.fleet];
  }
}

}  // namespace

Plan hinted_plan(const Reading& reading, const Survey& survey, Specialiser& specialiser) {
  const std::vector<uint32_t> arcs = hinted_arcs(survey, specialiser);
  Plan plan = plan_along(reading, arcs);
  if (reading.instance.fleets.size() > 1 && !plan.empty())
    choose_fleets(reading.instance, find_signs(survey, arcs), plan);
  return plan;
}

}  // namespace gsolve::routing
