#include "routing/bound/cuts.hpp"

#include <algorithm>
#include <cmath>

namespace gsolve::routing {

int ArcCut::weight(Stop from, Stop to) const {
  const int own = tails.empty() ? 0 : tails[from] & heads[to];
  if (extras.empty()) return own;
  const auto extra = std::ranges::lower_bound(extras, StopPair{from, to}, {}, &Extra::arc);
  return own + (extra != extras.end() && extra->arc == StopPair{from, to} ? extra->weight : 0);
}

int ArcCut::weight(std::span<const Stop> route) const {
  int total = 0;
  for_each_arc(route, [&](Stop from, Stop to) { total += weight(from, to); });
  return total;
}

double ArcCut::violation(const Flow& flow) const {
  auto missing = static_cast<double>(least);
  for (const auto& [from, to, value] : flow.arcs) missing -= value * weight(from, to);
  return missing;
}

std::optional<Plan> plan_of(const Flow& flow, uint32_t size, bool is_directed) {
  std::vector<std::vector<Stop>> next(size);
  size_t unused = 0;
  for (const auto& [from, to, value] : flow.arcs) {
    for (auto copies = std::lround(std::min(value, 3.0)); copies > 0; --copies, ++unused) {
      next[from].push_back(to);
      if (!is_directed) next[to].push_back(from);
    }
  }
  Plan plan;
  std::vector<uint8_t> is_visited(size);
  while (!next[0].empty()) {
    Route& route = plan.emplace_back().stops;
    for (Stop at = 0; route.empty() || at != 0; --unused) {
      if (next[at].empty()) return {};
      const Stop to = next[at].back();
      next[at].pop_back();
      if (!is_directed) next[to].erase(std::ranges::find(next[to], at));
      if (to != 0 && std::exchange(is_visited[route.emplace_back(to)], 1) != 0) return {};
      at = to;
    }
  }
  return unused == 0 ? std::optional(std::move(plan)) : std::nullopt;
}

}  // namespace gsolve::routing
