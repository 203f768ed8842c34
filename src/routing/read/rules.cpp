#include "routing/read/rules.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

/// Calls `visit` with each side of each row that says something, as a tariff that is at most 0.
template <typename Visit>
void for_each_limit(const Survey& survey, TariffReader& tariffs, Visit visit) {
  tariffs.begin_pass();
  for (const Row& row : survey.rows) {
    for (const int sign : {1, -1}) {
      const Wide limit = sign > 0 ? row.hi : -row.lo;
      Wide most = 0;
      for (const auto& [weight, term] : row.addends)
        most -= survey.source.least(-sign * weight, term);
      if (most <= limit) continue;
      Tariff tariff = tariffs.read(row.addends, sign);
      tariff.constant -= limit;
      visit(tariff);
    }
  }
}

/// The tariff as weights on visits to vertices, if it charges all the arcs of each alike.
std::optional<std::map<uint32_t, int64_t>> by_vertex(const Survey& survey, const Tariff& tariff,
                                                     bool is_out) {
  std::map<uint32_t, std::map<uint32_t, int64_t>> stars;
  for (const auto& [arc, weight, payer] : tariff.arcs) {
    const Arc& own = survey.wiring.arcs[arc];
    if (payer != kNone) return {};
    if (survey.is_open(arc)) stars[is_out ? own.tail : own.head][arc] += weight;
    if (stars.size() > 2) return {};
  }
  std::map<uint32_t, int64_t> weights;
  for (const auto& [vertex, arcs] : stars) {
    const int64_t weight = weights[vertex] = arcs.begin()->second;
    for (const uint32_t number : survey.wiring.cases_of({vertex, is_out})) {
      if (survey.wiring.is_arc(number) && survey.is_open(number) &&
          (!arcs.contains(number) || arcs.at(number) != weight))
        return {};
    }
  }
  return weights;
}

std::optional<std::map<uint32_t, int64_t>> by_vertex(const Survey& survey, const Tariff& tariff) {
  if (!tariff.visits.empty()) return {};
  const auto weights = by_vertex(survey, tariff, true);
  return weights ? weights : by_vertex(survey, tariff, false);
}

class RuleReader {
 public:
  RuleReader(const Survey& survey, TariffReader& tariffs)
      : survey_(survey), garage_(survey.garage), tariffs_(tariffs) {}

  Rules run() {
    if (!garage_.labels.stops.empty()) {
      for (const Term term : survey_.conditions.unconditional) read_on_labels(term);
    }
    const auto has_one_route = [](const Vehicle& vehicle) { return vehicle.most == 1; };
    const bool has_own_layers = garage_.sole_vehicle(0) != kNone;
    if (std::ranges::any_of(garage_.vehicles, has_one_route) &&
        (has_own_layers || !garage_.labels.stops.empty()))
      for_each_limit(survey_, tariffs_, [this](const Tariff& tariff) { read_limit(tariff); });
    collect_pairs();
    return std::move(rules_);
  }

 private:
  auto layers() const {
    return std::views::iota(0U, static_cast<uint32_t>(survey_.wiring.layers.size()));
  }

  bool label_tells_route() const {
    std::vector<uint64_t> routes(survey_.wiring.layers.size());
    for (const Vehicle& vehicle : garage_.vehicles) routes[vehicle.layer] += vehicle.most;
    return garage_.labels.are_distinct && (routes.size() == 1 || std::ranges::max(routes) <= 1);
  }

  /// Whether two stops with one label are both visited, or neither.
  bool share_fate(Stop a, Stop b) const {
    if (garage_.is_optional[a] + garage_.is_optional[b] == 0) return true;
    const Source& source = survey_.source;
    // A layer's label leaves out a stop that has no vertex there.
    const auto treats_alike = [&](uint32_t layer) {
      const auto may_take = [&](Stop stop) {
        return source.domains.contains(garage_.labels.variables[stop],
                                       survey_.wiring.layers[layer].label.value());
      };
      return (garage_.vertex(layer, a) == kNone) == (garage_.vertex(layer, b) == kNone) ||
             !may_take(a) || !may_take(b);
    };
    if (survey_.wiring.layers.size() > 1) return std::ranges::all_of(layers(), treats_alike);
    const auto presence = [&](Stop stop) {
      return source.facts.leader(survey_.wiring.vertices[garage_.vertex(0, stop)].present);
    };
    if (presence(a) == presence(b) && presence(a) != ir::kTrue) return true;
    // Or being left out gives a label that no route has.
    return std::ranges::all_of(std::array{a, b}, [&](Stop stop) {
      const uint32_t idle = survey_.wiring.idle_case(garage_.vertex(0, stop));
      const Interval range = survey_.conditions.range(source, garage_.labels.variables[stop], idle);
      const auto may_have = [&](const Vehicle& vehicle) {
        return std::ranges::any_of(survey_.wiring.arcs_out(vehicle.depot), [&](uint32_t arc) {
          const Term label = garage_.labels.variables[survey_.head_stop(arc)];
          if (survey_.head_stop(arc) == 0 || !survey_.is_open(arc)) return false;
          const int64_t known = garage_.labels.known[survey_.head_stop(arc)];
          const Interval own = label == ir::kFalse ? Interval{known, known}
                                                   : survey_.conditions.range(source, label, arc);
          return own.lo <= range.hi && range.lo <= own.hi;
        });
      };
      return garage_.is_optional[stop] == 0 || std::ranges::none_of(garage_.vehicles, may_have);
    });
  }

  void read_on_labels(Term term) {
    const std::map<Term, Stop>& stops = garage_.labels.stops;
    if (const auto sides = ir::sides_of_equality(survey_.source.store, term);
        sides && stops.contains(sides->first) && stops.contains(sides->second)) {
      const StopPair pair{stops.at(sides->first), stops.at(sides->second)};
      if (term.is_negated()) rules_.apart.push_back(pair);
      if (!term.is_negated() && label_tells_route() && share_fate(pair.first, pair.second))
        rules_.together.push_back(pair);
      return;
    }
    std::vector<Term> labels = tariffs_.specialiser().mentions(term).variables;
    std::erase_if(labels, [&](Term variable) { return !stops.contains(variable); });
    for (uint32_t number = 0; number < garage_.vehicles.size() && labels.size() == 1; ++number) {
      const Stop stop = stops.at(labels[0]);
      const std::optional<int64_t> label = garage_.vehicles[number].label;
      if (!label) continue;
      const auto& found = tariffs_.specialiser().consequences(term, {kNone, labels[0], *label});
      if (found.is_impossible) rules_.bans.emplace(number, stop);
      for (const Difference& difference : found.differences) {
        if (!difference.is_binary())
          rules_.windows.emplace(stop, Rules::Window{number, difference});
      }
    }
  }

  void read_limit(const Tariff& tariff) {
    const auto weights = by_vertex(survey_, tariff);
    if (weights && weights->size() == 2)
      read_pair(*weights, -tariff.constant - tariffs_.least_of_rest(tariff));
    if (weights && weights->size() <= 2 && survey_.wiring.layers.size() > 1) return;
    std::optional<std::pair<uint32_t, Meter>> meter = tariffs_.meter_of(tariff);
    if (meter && may_bind(meter->second)) rules_.meters.push_back(std::move(*meter));
  }

  static bool may_bind(const Meter& meter) {
    std::vector<int64_t> out(meter.visits.size());
    std::vector<int64_t> in(meter.visits.size());
    for (const auto& [from, to, amount] : meter.arcs) {
      out[from] = std::max(out[from], amount);
      in[to] = std::max(in[to], amount);
    }
    const auto total = [](const std::vector<int64_t>& amounts) {
      return std::accumulate(amounts.begin(), amounts.end(), Wide{0});
    };
    return meter.offset + total(meter.visits) + std::min(total(out), total(in)) > 0;
  }

  void read_pair(const std::map<uint32_t, int64_t>& weights, Wide room) {
    auto [a, weight_a] = std::pair(*weights.begin());
    auto [b, weight_b] = std::pair(*weights.rbegin());
    const uint32_t layer = survey_.wiring.vertices[a].layer;
    const uint32_t vehicle = garage_.sole_vehicle(layer);
    if (layer != survey_.wiring.vertices[b].layer || garage_.stops[a] == 0 ||
        garage_.stops[b] == 0 || vehicle == kNone || garage_.vehicles[vehicle].most != 1)
      return;
    const StopPair pair = std::minmax(garage_.stops[a], garage_.stops[b]);
    if (Wide{weight_a} + weight_b > room) excluded_[pair].insert(layer);
    if (weight_a > room) needs_[{garage_.stops[a], garage_.stops[b]}].insert(layer);
    if (weight_b > room) needs_[{garage_.stops[b], garage_.stops[a]}].insert(layer);
  }

  bool is_out(uint32_t layer, Stop stop) const {
    const uint32_t vertex = garage_.vertex(layer, stop);
    return vertex == kNone || survey_.wiring.arcs_out(vertex).empty();
  }

  /// A rule on two stops must hold in every layer.
  void collect_pairs() {
    for (const auto& [pair, ruled] : excluded_) {
      const auto obeys = [&, &pair = pair, &ruled = ruled](uint32_t layer) {
        return ruled.contains(layer) || is_out(layer, pair.first) || is_out(layer, pair.second);
      };
      if (std::ranges::all_of(layers(), obeys)) rules_.apart.push_back(pair);
    }
    const auto always_needs = [&](Stop a, Stop b) {
      const auto ruled = needs_.find({a, b});
      return ruled != needs_.end() && std::ranges::all_of(layers(), [&](uint32_t layer) {
               return ruled->second.contains(layer) || is_out(layer, a);
             });
    };
    for (const auto& [a, b] : needs_ | std::views::keys) {
      if (a < b && always_needs(a, b) && always_needs(b, a)) rules_.together.emplace_back(a, b);
    }
  }

  const Survey& survey_;
  const Garage& garage_;
  TariffReader& tariffs_;
  Rules rules_;
  /// By pair of stops: the layers that cannot have both, and that cannot have only the first.
  std::map<StopPair, std::set<uint32_t>> excluded_;
  std::map<StopPair, std::set<uint32_t>> needs_;
};

}  // namespace

void limit_routes(const Survey& survey, TariffReader& tariffs, std::vector<Vehicle>& vehicles) {
  const Wiring& wiring = survey.wiring;
  const auto is_at_depot = [&](const ir::Addend& addend) {
    const uint32_t arc = wiring.arc_of(addend.term);
    return arc == kNone || wiring.vertices[wiring.arcs[arc].tail].is_shared ||
           wiring.vertices[wiring.arcs[arc].head].is_shared;
  };
  if (std::ranges::count(wiring.vertices, true, &Vertex::is_shared) == 0) return;
  std::vector<Row> rows;
  std::ranges::copy_if(survey.rows, std::back_inserter(rows), [&](const Row& row) {
    return std::ranges::all_of(row.addends, is_at_depot);
  });
  Survey counts = survey;
  counts.rows = rows;
  for_each_limit(counts, tariffs, [&](Tariff& tariff) {
    Wide room = -tariff.constant - tariffs.least_of_rest(tariff);
    // An arc from the depot to itself is no route.
    for (const Tariff::Charge& charge : tariff.arcs) {
      if (wiring.arcs[charge.item].tail == wiring.arcs[charge.item].head) return;
    }
    const auto weights = by_vertex(survey, tariff);
    if (!weights || weights->size() != 1) return;
    const auto [depot, weight] = *weights->begin();
    const uint32_t number = survey.garage.starters[depot];
    if (number == kNone || weight == 0 || vehicles[number].ends != std::vector{depot}) return;
    Vehicle& vehicle = vehicles[number];
    const auto clamped = [&](Wide count) {
      return static_cast<uint32_t>(std::clamp<Wide>(count, 0, survey.garage.size));
    };
    if (weight > 0) vehicle.most = std::min(vehicle.most, clamped(floor_divide(room, weight)));
    if (weight < 0) vehicle.least = std::max(vehicle.least, clamped(ceil_divide(room, weight)));
  });
}

Rules read_rules(const Survey& survey, TariffReader& tariffs) {
  return RuleReader(survey, tariffs).run();
}

}  // namespace gsolve::routing
