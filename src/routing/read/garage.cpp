#include "routing/read/garage.hpp"

#include <algorithm>
#include <set>

namespace gsolve::routing {
namespace {

bool is_passed(const Families& families, uint32_t vertex) {
  return std::ranges::any_of(families.all(),
                             [&](const Family& f) { return f.is_passed[vertex] != 0; });
}

/// A model may have one vertex to end each route, and another to start the next.
void extend_depots(const Families& families, const Conditions& conditions, Wiring& wiring) {
  const auto is_open = [&](uint32_t arc) { return conditions.is_impossible[arc] == 0; };
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (uint32_t tail = 0; tail < wiring.vertices.size(); ++tail) {
      const auto arcs = wiring.arcs_out(tail);
      if (std::ranges::count_if(arcs, is_open) != 1) continue;
      const uint32_t head = wiring.arcs[*std::ranges::find_if(arcs, is_open)].head;
      const Vertex& from = wiring.vertices[tail];
      const Vertex& to = wiring.vertices[head];
      const uint32_t other = from.is_depot ? head : tail;
      if (std::ranges::count_if(wiring.arcs_in(head), is_open) != 1 ||
          from.is_depot == to.is_depot || from.is_shared || to.is_shared ||
          wiring.layers[from.layer].returns || wiring.vertices[other].may_idle ||
          is_passed(families, other) ||
          std::ranges::count(wiring.vertices, wiring.vertices[other].place, &Vertex::place) > 1 ||
          (!wiring.knows_depots &&
           std::ranges::count(wiring.vertices, true, &Vertex::is_depot) < 2))
        continue;
      has_grown = wiring.vertices[other].is_depot = true;
    }
  }
}

class GarageReader {
 public:
  GarageReader(const Source& source, const Wiring& wiring, const Conditions& conditions,
               const Families& families)
      : source_(source), wiring_(wiring), conditions_(conditions), families_(families) {}

  Garage run() {
    number_stops();
    garage_.starters.assign(wiring_.vertices.size(), kNone);
    for (uint32_t vertex = 0; vertex < wiring_.vertices.size(); ++vertex) {
      if (!wiring_.vertices[vertex].is_depot) continue;
      garage_.starters[vertex] = garage_.vehicles.size();
      garage_.vehicles.push_back({vertex, wiring_.vertices[vertex].layer});
    }
    if (!take_layer_labels()) {
      for (const Family& family : families_.all()) {
        if (take_labels(family)) break;
      }
    }
    end_labels_.resize(wiring_.vertices.size());
    for (const Vehicle& vehicle : garage_.vehicles)
      end_labels_[vehicle.depot] = pinned_label(wiring_.cases_of({vehicle.depot, false}));
    for (Vehicle& vehicle : garage_.vehicles) describe(vehicle);
    if (has_chained_labels_) garage_.labels.are_distinct = are_labels_distinct();
    return std::move(garage_);
  }

 private:
  bool is_open(uint32_t arc) const {
    return wiring_.is_arc(arc) && conditions_.is_impossible[arc] == 0;
  }
  Stop tail_stop(uint32_t arc) const { return garage_.stops[wiring_.arcs[arc].tail]; }
  Stop head_stop(uint32_t arc) const { return garage_.stops[wiring_.arcs[arc].head]; }

  void number_stops() {
    std::vector<Stop> by_place(wiring_.labels.size());
    garage_.stops.resize(wiring_.vertices.size());
    garage_.is_optional = {0};
    for (uint32_t number = 0; number < wiring_.vertices.size(); ++number) {
      const Vertex& vertex = wiring_.vertices[number];
      if (vertex.is_depot) continue;
      if (by_place[vertex.place] == 0) {
        by_place[vertex.place] = garage_.size++;
        garage_.is_optional.push_back(wiring_.is_optional[vertex.place]);
      }
      garage_.stops[number] = by_place[vertex.place];
      if (conditions_.is_impossible[wiring_.idle_case(number)] != 0)
        garage_.is_optional[garage_.stops[number]] = 0;
    }
    garage_.vertices.assign(wiring_.layers.size() * garage_.size, kNone);
    for (uint32_t number = 0; number < wiring_.vertices.size(); ++number) {
      if (garage_.stops[number] != 0)
        garage_.vertices[wiring_.vertices[number].layer * garage_.size + garage_.stops[number]] =
            number;
    }
  }

  void keep(Labels labels) {
    for (Stop stop = 1; stop < garage_.size; ++stop) {
      if (labels.variables[stop] != ir::kFalse) labels.stops.emplace(labels.variables[stop], stop);
    }
    garage_.labels = std::move(labels);
  }

  bool take_layer_labels() {
    std::set<int64_t> values;
    for (const Layer& layer : wiring_.layers) {
      if (!layer.label) return false;
      values.insert(*layer.label);
    }
    Labels labels{std::vector<Term>(garage_.size), {}, {}, values.size() == wiring_.layers.size()};
    for (uint32_t vertex = 0; vertex < wiring_.vertices.size(); ++vertex)
      labels.variables[garage_.stops[vertex]] = wiring_.labels[wiring_.vertices[vertex].place];
    keep(std::move(labels));
    return true;
  }

  /// Each arc between two stops must make their labels equal.
  bool take_labels(const Family& family) {
    if (family.sign < 0 || wiring_.layers.size() > 1 || family.entry != family.exit) return false;
    Family opposite = family;
    opposite.sign = -1;
    Labels labels{std::vector<Term>(garage_.size), std::vector<int64_t>(garage_.size), {}};
    std::vector<uint8_t> is_known(garage_.size);
    for (const bool has_constants : {false, true}) {
      for (uint32_t arc = 0; arc < wiring_.arcs.size(); ++arc) {
        const auto [tail, head, chosen] = wiring_.arcs[arc];
        if (!is_open(arc) || tail_stop(arc) == 0 || head_stop(arc) == 0) continue;
        if (!family.has(tail) && !family.has(head)) {
          if (has_constants && (is_known[tail_stop(arc)] == 0 || is_known[head_stop(arc)] == 0 ||
                                labels.known[tail_stop(arc)] != labels.known[head_stop(arc)]))
            return false;
        } else if (family.has(tail) && family.has(head)) {
          if (families_.link(family, arc) == 0 && families_.link(opposite, arc) == 0) continue;
          // Two that are fixed alike need no link.
          const Interval from = families_.range(family, family.entry[tail], arc);
          const Interval to = families_.range(family, family.entry[head], arc);
          if (from.lo != to.hi || to.lo != from.hi) return false;
        } else {
          const Stop constant = family.has(tail) ? head_stop(arc) : tail_stop(arc);
          const Interval range =
              families_.range(family, std::max(family.entry[tail], family.entry[head]), arc);
          if (range.lo != range.hi ||
              (is_known[constant] != 0 && labels.known[constant] != range.lo))
            return false;
          is_known[constant] = 1;
          labels.known[constant] = range.lo;
        }
      }
    }
    for (Stop stop = 1; stop < garage_.size; ++stop) {
      labels.variables[stop] = family.entry[garage_.vertex(0, stop)];
      // One that is alone on any route needs no label.
      if (labels.variables[stop] == ir::kFalse && is_known[stop] == 0) labels.known[stop] = kNoArc;
    }
    keep(std::move(labels));
    return has_chained_labels_ = true;
  }

  /// What an arc at a depot makes the label of its stop.
  std::optional<int64_t> label_by(uint32_t arc) const {
    const Stop stop = tail_stop(arc) + head_stop(arc);
    const Term variable = garage_.labels.variables[stop];
    if (variable == ir::kFalse) return garage_.labels.known[stop];
    const Interval range = conditions_.range(source_, variable, arc);
    return range.lo == range.hi ? std::optional(range.lo) : std::nullopt;
  }

  std::optional<int64_t> pinned_label(const std::vector<uint32_t>& arcs) const {
    std::optional<int64_t> label;
    for (const uint32_t arc : has_chained_labels_ ? arcs : std::vector<uint32_t>()) {
      if (!is_open(arc) || tail_stop(arc) + head_stop(arc) == 0) continue;
      const std::optional<int64_t> own = label_by(arc);
      if (own == kNoArc) continue;
      if (!own || (label && label != own)) return {};
      label = own;
    }
    return label;
  }

  void describe(Vehicle& vehicle) const {
    const Vertex& depot = wiring_.vertices[vehicle.depot];
    const std::vector<uint32_t> starts = wiring_.cases_of({vehicle.depot, true});
    const auto leads_to_stop = [&](uint32_t arc) { return is_open(arc) && head_stop(arc) != 0; };
    const auto is_idle = [&](uint32_t number) {
      return conditions_.is_impossible[number] == 0 && !leads_to_stop(number);
    };
    const auto firsts = static_cast<uint32_t>(std::ranges::count_if(starts, leads_to_stop));
    vehicle.most = depot.is_shared ? firsts : std::min(firsts, 1U);
    vehicle.least = depot.is_shared || std::ranges::any_of(starts, is_idle) ? 0 : 1;
    vehicle.label =
        has_chained_labels_ ? pinned_label(starts) : wiring_.layers[vehicle.layer].label;
    // A stop with no label could end the route of any vehicle.
    const bool has_loner = std::ranges::count(garage_.labels.known, kNoArc) > 0;
    for (const Vehicle& other : garage_.vehicles) {
      const std::optional<int64_t> label = end_labels_[other.depot];
      const bool is_possible =
          wiring_.layers[vehicle.layer].returns
              ? other.depot == vehicle.depot
              : other.layer == vehicle.layer &&
                    (!vehicle.label || !label || label == vehicle.label || has_loner);
      const auto comes_from_stop = [&](uint32_t arc) {
        return is_open(arc) && tail_stop(arc) != 0;
      };
      if (is_possible && std::ranges::any_of(wiring_.arcs_in(other.depot), comes_from_stop))
        vehicle.ends.push_back(other.depot);
    }
  }

  /// Each value must tell the route's vehicle, which has one route, or else its first stop.
  bool are_labels_distinct() const {
    std::map<int64_t, std::vector<uint32_t>> starts;
    for (const Vehicle& vehicle : garage_.vehicles) {
      for (const uint32_t arc : wiring_.arcs_out(vehicle.depot)) {
        if (!is_open(arc) || head_stop(arc) == 0) continue;
        const std::optional<int64_t> label = label_by(arc);
        if (!label) return false;
        if (label != kNoArc) starts[*label].push_back(arc);
      }
    }
    return std::ranges::all_of(starts, [&](const auto& entry) {
      const Arc& first = wiring_.arcs[entry.second[0]];
      const auto all_have = [&](uint32_t Arc::*end) {
        return std::ranges::all_of(
            entry.second, [&](uint32_t arc) { return wiring_.arcs[arc].*end == first.*end; });
      };
      return all_have(&Arc::head) ||
             (all_have(&Arc::tail) && !wiring_.vertices[first.tail].is_shared);
    });
  }

  const Source& source_;
  const Wiring& wiring_;
  const Conditions& conditions_;
  const Families& families_;
  Garage garage_;
  bool has_chained_labels_ = false;
  /// By depot vertex.
  std::vector<std::optional<int64_t>> end_labels_;
};

}  // namespace

uint32_t Garage::sole_vehicle(uint32_t layer) const {
  uint32_t found = kNone;
  for (uint32_t number = 0; number < vehicles.size(); ++number) {
    if (vehicles[number].layer != layer || vehicles[number].most == 0) continue;
    if (std::exchange(found, number) != kNone) return kNone;
  }
  return found;
}

bool find_depots(const Families& families, const Conditions& conditions, Wiring& wiring) {
  std::vector<Vertex>& vertices = wiring.vertices;
  if (!wiring.knows_depots) {
    std::vector<uint32_t> resets;
    for (uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
      const auto falls = [&](const Family& family) {
        const auto [arrives, leaves] = families.passage(family, vertex);
        return arrives && leaves && *arrives > *leaves;
      };
      if (!is_passed(families, vertex) && std::ranges::any_of(families.all(), falls))
        resets.push_back(vertex);
    }
    for (const uint32_t vertex : resets) vertices[vertex].is_depot = true;
    // Every cycle must pass a depot.
    const auto is_sure = [&](uint32_t v) {
      return !vertices[v].may_idle || vertices[v].may_be_alone ||
             conditions.is_impossible[wiring.idle_case(v)] != 0;
    };
    auto sure =
        std::views::iota(0U, static_cast<uint32_t>(vertices.size())) | std::views::filter(is_sure);
    const bool has_depot =
        wiring.layers[0].lacks_subtours
            ? std::ranges::any_of(sure, [&](uint32_t v) { return vertices[v].is_depot; })
            : !resets.empty();
    if (!has_depot) {
      if (sure.empty()) return false;
      const auto plain =
          std::ranges::find_if(sure, [&](uint32_t v) { return !is_passed(families, v); });
      vertices[plain != sure.end() ? *plain : sure.front()].is_depot = true;
    }
  }
  extend_depots(families, conditions, wiring);
  return true;
}

Garage find_vehicles(const Source& source, const Wiring& wiring, const Conditions& conditions,
                     const Families& families) {
  return GarageReader(source, wiring, conditions, families).run();
}

}  // namespace gsolve::routing
