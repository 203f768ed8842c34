#include "routing/read/tracks.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

struct Window {
  Wide early;
  Wide late;
};

/// Calls `visit` with each open arc between two stops of the layer.
template <typename Visit>
void for_each_inner_arc(const Survey& survey, uint32_t layer, Visit visit) {
  for (Stop from = 1; from < survey.garage.size; ++from) {
    const uint32_t vertex = survey.garage.vertex(layer, from);
    if (vertex == kNone) continue;
    for (const uint32_t arc : survey.wiring.arcs_out(vertex)) {
      if (survey.is_open(arc) && survey.head_stop(arc) != 0)
        visit(arc, from, survey.head_stop(arc));
    }
  }
}

Window window_of(const Survey& survey, const Family& family, uint32_t vertex) {
  const Families& families = survey.families;
  Interval entry = families.range(family, family.entry[vertex]);
  Interval exit = families.range(family, family.exit[vertex]);
  // The window of a stop that may be left out often holds only while it is visited.
  if (survey.wiring.vertices[vertex].may_idle && !survey.wiring.arcs_out(vertex).empty()) {
    Interval entries{INT64_MAX, INT64_MIN};
    Interval exits = entries;
    for (const uint32_t arc : survey.wiring.arcs_out(vertex)) {
      const Interval in = families.range(family, family.entry[vertex], arc);
      const Interval out = families.range(family, family.exit[vertex], arc);
      entries = {std::min(entries.lo, in.lo), std::max(entries.hi, in.hi)};
      exits = {std::min(exits.lo, out.lo), std::max(exits.hi, out.hi)};
    }
    entry = entries;
    exit = exits;
  }
  const Wide early = std::max<Wide>(entry.lo, Wide{exit.lo} - family.dwell[vertex]);
  return {early, std::min(std::max<Wide>(entry.hi, early), Wide{exit.hi} - family.dwell[vertex])};
}

std::vector<Window> windows_of(const Survey& survey, const Family& family, uint32_t layer) {
  std::vector<Window> windows(survey.garage.size);
  Window whole{INT64_MAX, INT64_MIN};
  std::vector<Stop> outsiders;
  for (Stop stop = 1; stop < survey.garage.size; ++stop) {
    const uint32_t vertex = survey.garage.vertex(layer, stop);
    if (vertex == kNone || !family.has(vertex)) {
      outsiders.push_back(stop);
      continue;
    }
    windows[stop] = window_of(survey, family, vertex);
    whole = {std::min(whole.early, windows[stop].early), std::max(whole.late, windows[stop].late)};
  }
  for (const Stop stop : outsiders) {
    const uint32_t vertex = survey.garage.vertex(layer, stop);
    const auto [arrives, leaves] =
        vertex != kNone ? survey.families.passage(family, vertex) : Families::Passage();
    const Wide value = arrives && leaves ? (Wide{*arrives} + *leaves) / 2
                       : leaves          ? Wide{*leaves} - 1
                       : arrives         ? Wide{*arrives} + 1
                                         : whole.late;
    windows[stop] = {value, value};
  }
  windows[0] = whole;
  return windows;
}

}  // namespace

int64_t Track::earliest(const Survey& survey, uint32_t arc) const {
  const Family& own = survey.families[family];
  const uint32_t head = survey.wiring.arcs[arc].head;
  const int64_t opens = early[survey.head_stop(arc)];
  return own.has(head)
             ? std::max(opens, shifted(survey.families.range(own, own.entry[head], arc).lo))
             : opens;
}

int64_t Track::latest(const Survey& survey, uint32_t arc) const {
  const Family& own = survey.families[family];
  const uint32_t tail = survey.wiring.arcs[arc].tail;
  const int64_t closes = late[survey.tail_stop(arc)];
  if (!own.has(tail)) return closes;
  return std::min(
      closes, shifted(Wide{survey.families.range(own, own.exit[tail], arc).hi} - own.dwell[tail]));
}

std::optional<Track> lay_track(const Survey& survey, const Rules& rules, uint32_t number,
                               uint32_t layer) {
  const Family& family = survey.families[number];
  const uint32_t size = survey.garage.size;
  const std::vector<Window> windows = windows_of(survey, family, layer);
  if (windows[0].early == INT64_MAX) return {};
  Track track{.family = number, .transit = Matrix(size, 0)};
  Wide origin = windows[0].early;
  Wide latest_start = origin;
  for (Stop stop = 1; stop < size; ++stop) {
    origin = std::min(origin, windows[stop].early);
    latest_start = std::max(latest_start, windows[stop].early);
  }
  for (const auto& [stop, window] : rules.windows) {
    const uint32_t vertex = survey.garage.vertex(layer, stop);
    const Difference bound = family.oriented(window.bound);
    if (vertex != kNone && family.has(vertex) && bound.upper == family.entry[vertex])
      latest_start = std::max<Wide>(latest_start, bound.gap);
  }

  std::vector<uint32_t> unlinked;
  std::vector<Wide> steepest(size);
  bool is_too_large = false;
  for_each_inner_arc(survey, layer, [&](uint32_t arc, Stop from, Stop to) {
    const std::optional<int64_t> gap = survey.families.link(family, arc);
    if (!gap) return unlinked.push_back(arc);
    const Wide transit = Wide{*gap} + family.dwell[survey.wiring.arcs[arc].tail];
    is_too_large |= magnitude(transit) > kLargest;
    track.transit(from, to) = saturate(transit);
    track.may_fall |= transit < 0;
    steepest[from] = std::max(steepest[from], transit);
  });
  const auto note_start = [&](uint32_t arc) {
    const uint32_t head = survey.wiring.arcs[arc].head;
    if (survey.is_open(arc) && survey.head_stop(arc) != 0 && family.has(head))
      latest_start =
          std::max<Wide>(latest_start, survey.families.range(family, family.entry[head], arc).lo);
  };
  std::ranges::for_each(unlinked, note_start);
  for (const Vehicle& vehicle : survey.garage.vehicles) {
    if (vehicle.layer == layer)
      std::ranges::for_each(survey.wiring.arcs_out(vehicle.depot), note_start);
  }
  // A window may be all but open. Its end then means nothing, and must not make the numbers large.
  Wide horizon = windows[0].late - origin;
  for (Stop stop = 1; stop < size; ++stop) horizon = std::max(horizon, windows[stop].late - origin);
  if (horizon > kLargest)
    horizon = std::accumulate(steepest.begin(), steepest.end(), latest_start - origin);
  if (is_too_large || horizon > kLargest || magnitude(origin) > kLargest) return {};
  track.origin = narrow(origin);
  track.horizon = narrow(horizon);
  for (const auto& [early, late] : windows) {
    track.early.push_back(track.shifted(early));
    track.late.push_back(std::min(track.shifted(late), track.horizon));
  }
  for (const uint32_t arc : unlinked) {
    const int64_t transit = track.earliest(survey, arc) - track.latest(survey, arc);
    track.transit(survey.tail_stop(arc), survey.head_stop(arc)) = transit;
    track.may_fall |= transit < 0;
  }
  return track;
}

bool rules_out_subtours(const Survey& survey, const Track& track, uint32_t layer) {
  if (track.may_fall) return false;
  std::vector<std::vector<Stop>> level(survey.garage.size);
  std::vector<uint32_t> waits(survey.garage.size);
  for_each_inner_arc(survey, layer, [&](uint32_t /*arc*/, Stop from, Stop to) {
    if (track.transit(from, to) > 0) return;
    level[from].push_back(to);
    ++waits[to];
  });
  std::vector<Stop> sorted;
  for (Stop stop = 0; stop < waits.size(); ++stop) {
    if (waits[stop] == 0) sorted.push_back(stop);
  }
  for (size_t i = 0; i < sorted.size(); ++i) {
    for (const Stop next : level[sorted[i]]) {
      if (--waits[next] == 0) sorted.push_back(next);
    }
  }
  return sorted.size() == waits.size();
}

std::set<StopPair> orders_of(const Survey& survey, const Track& track, uint32_t layer) {
  std::set<StopPair> orders;
  if (track.may_fall || survey.conditions.always.empty()) return orders;
  const Family& family = survey.families[track.family];
  std::map<Term, uint32_t> entries;
  std::map<Term, uint32_t> exits;
  for (Stop stop = 1; stop < survey.garage.size; ++stop) {
    const uint32_t vertex = survey.garage.vertex(layer, stop);
    if (vertex != kNone && family.has(vertex))
      entries[family.entry[vertex]] = exits[family.exit[vertex]] = vertex;
  }
  std::vector<uint8_t> leaves_level(survey.garage.size);
  for_each_inner_arc(survey, layer, [&](uint32_t /*arc*/, Stop from, Stop to) {
    if (track.transit(from, to) == 0) leaves_level[from] = 1;
  });
  for (const Difference& difference : survey.conditions.always) {
    const auto [lower, upper, gap] = family.oriented(difference);
    if (!exits.contains(lower) || !entries.contains(upper)) continue;
    const Stop first = survey.garage.stops[exits[lower]];
    const Stop second = survey.garage.stops[entries[upper]];
    if (first != second && Wide{gap} + family.dwell[exits[lower]] >= leaves_level[second])
      orders.emplace(first, second);
  }
  return orders;
}

}  // namespace gsolve::routing
