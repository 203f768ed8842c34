#include "routing/bound/judge.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

/// Those that make it a route. No link at the depot is undirected, as that may be used twice.
void add_links(const Instance& instance, const Route& route, bool is_directed,
               std::vector<Link>& links) {
  for_each_arc(route, [&](Stop from, Stop to) {
    if (is_directed || std::min(from, to) != 0) links.push_back({from, to, true});
  });
  if (is_directed) return;
  for (Stop other = 1; other < instance.size; ++other) {
    if (other != route[0] && (route.size() == 1 || other != route[1]))
      links.push_back({route[0], other, false});
    if (route.size() > 1 && other != route.back() && other != route[route.size() - 2] &&
        other != route[0])
      links.push_back({route.back(), other, false});
  }
}

}  // namespace

std::vector<Link> links_of(const Instance& instance, const Plan& plan, bool is_directed) {
  std::vector<Link> links;
  std::vector<uint8_t> is_visited(instance.size);
  for (const Trip& trip : plan) {
    add_links(instance, trip.stops, is_directed, links);
    for (const Stop stop : trip.stops) is_visited[stop] = 1;
  }
  // Any further route would have to start somewhere.
  for (Stop stop = 1; stop < instance.size; ++stop) {
    if (is_visited[stop] == 0) links.push_back({0, stop, false});
  }
  const auto key = [&](const Link& link) {
    return std::tuple(!link.is_used, is_directed ? StopPair(link.from, link.to)
                                                 : StopPair(std::minmax(link.from, link.to)));
  };
  std::ranges::sort(links, {}, key);
  links.erase(std::ranges::unique(links, {}, key).begin(), links.end());
  return links;
}

Ruling rule_on(const Instance& instance, Judge& judge, const Plan& plan, bool is_directed,
               int patience) {
  using enum lp::Verdict::Kind;
  for (const Trip& trip : plan) {
    bool has_fleet = false;
    for (uint32_t fleet = 0; fleet < instance.fleets.size() && !has_fleet; ++fleet)
      has_fleet = cost_of(instance, Trip{fleet, trip.stops}).has_value();
    if (has_fleet) continue;
    Ruling ruling{Refuted};
    add_links(instance, trip.stops, is_directed, ruling.core);
    return ruling;
  }
  const std::optional<Wide> cost = cost_of(instance, plan);
  const bool is_cheap = cost && *cost <= judge.cutoff().value_or(*cost);
  if (is_cheap && judge.propose(plan)) return {Accepted};
  const std::vector<Link> links = links_of(instance, plan, is_directed);
  if (!is_cheap && instance.fleets.size() == 1) return {Refuted, links};
  const lp::Verdict verdict = judge.search(links, is_directed, patience);
  Ruling ruling{verdict.kind};
  for (const uint32_t number : verdict.core) ruling.core.push_back(links[number]);
  return ruling;
}

}  // namespace gsolve::routing
