// The parts of an objective that are not linear in the arcs. Each is read as the greatest of some
// sums: lateness is that of 0 and a time, and the longest route that of all the routes' finishes.

#include "routing/read/costs.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

class CostReader {
 public:
  CostReader(const Survey& survey, TariffReader& tariffs)
      : survey_(survey), source_(survey.source), tariffs_(tariffs) {
    for (uint32_t number = 0; number < survey.families.all().size(); ++number) {
      const Family& family = survey.families[number];
      for (uint32_t vertex = 0; vertex < family.entry.size(); ++vertex) {
        if (!family.has(vertex) || survey.garage.stops[vertex] == 0 ||
            family.rises[survey.wiring.vertices[vertex].layer] == 0)
          continue;
        for (const Term variable : {family.entry[vertex], family.exit[vertex]})
          holders_[{variable, family.sign}].insert({number, vertex});
        for (const uint32_t arc : ways_home(vertex)) add_sinks(number, arc);
      }
    }
  }

  Costs run() {
    tariffs_.begin_pass();
    const ir::Objective& objective = source_.problem.objective.value();
    const ir::Linear sum = ir::expand(source_.store, objective.term);
    add({sum.addends, sum.offset}, objective.maximise ? -1 : 1, 0);
    return std::move(costs_);
  }

 private:
  using Signed = std::pair<Term, int>;
  /// A family and one of its vertices.
  using Holder = std::pair<uint32_t, uint32_t>;
  /// On an arc to a depot: the value at its tail, plus the offset.
  struct Ending {
    uint32_t family;
    uint32_t arc;
    Wide offset;
  };
  struct Greatest {
    Wide floor;
    std::vector<ir::Linear> sums = {};
    std::vector<Ending> endings = {};
    std::set<uint32_t> opened = {};
  };

  std::vector<uint32_t> ways_home(uint32_t vertex) const {
    std::vector<uint32_t> arcs;
    for (const Vehicle& vehicle : survey_.garage.vehicles) {
      const uint32_t arc = survey_.wiring.arc_between(vertex, vehicle.depot);
      if (arc != kNone && survey_.is_open(arc)) arcs.push_back(arc);
    }
    return arcs;
  }

  void add_sinks(uint32_t number, uint32_t arc) {
    const Family& family = survey_.families[number];
    const uint32_t tail = survey_.wiring.arcs[arc].tail;
    survey_.conditions.for_each(arc, [&](const Difference& difference) {
      const auto [lower, upper, gap] = family.oriented(difference);
      if (lower == family.exit[tail] && upper != ir::kFalse)
        sinks_[{upper, family.sign}].push_back({number, arc, Wide{gap} + family.dwell[tail]});
    });
  }

  void add(const ir::Linear& sum, int64_t factor, int depth) {
    std::vector<ir::Addend> scaled = sum.addends;
    for (ir::Addend& addend : scaled) addend.weight = checked_multiply(addend.weight, factor);
    Tariff part = tariffs_.read(scaled, 1);
    Tariff& whole = costs_.tariff;
    whole.constant += part.constant + Wide{narrow(sum.offset)} * factor;
    whole.is_implied |= part.is_implied;
    if (whole.arcs.empty()) whole.arcs.swap(part.arcs);
    std::ranges::copy(part.arcs, std::back_inserter(whole.arcs));
    std::ranges::copy(part.visits, std::back_inserter(whole.visits));
    for (const auto& [weight, term] : part.rest) {
      if (magnitude(weight) <= kLargest &&
          add_greatest(std::abs(weight), {term, weight > 0 ? 1 : -1}, depth))
        continue;
      whole.constant += source_.least(weight, term);
      costs_.is_whole = false;
    }
  }

  /// The key is a row's number, or the complement of a node's.
  bool may_open(uint32_t key, Greatest& greatest) {
    return greatest.opened.size() < source_.context.params->routing_openings &&
           greatest.opened.insert(key).second && tariffs_.may_open();
  }

  void gather(ir::Linear sum, Greatest& greatest) {
    sum = ir::expand(source_.store, std::move(sum));
    if (sum.addends.empty()) {
      greatest.floor = std::max(greatest.floor, sum.offset);
      return;
    }
    const auto [weight, term] = sum.addends[0];
    const bool is_lone = sum.addends.size() == 1 && magnitude(weight) == 1;
    if (is_lone && weight == 1 && source_.store[term].op == Op::Maximum &&
        may_open(~term.node(), greatest)) {
      for (const Term argument : source_.store.arguments(term))
        gather({{{1, argument}}, sum.offset}, greatest);
      return;
    }
    if (!is_lone || !tariffs_.is_free(term)) return greatest.sums.push_back(std::move(sum));
    if (const auto sink = sinks_.find({term, weight}); sink != sinks_.end()) {
      for (const auto& [family, arc, offset] : sink->second)
        greatest.endings.push_back({family, arc, offset + sum.offset});
      return;
    }
    for (const uint32_t number : tariffs_.rows_with(term)) {
      // From lo <= term + rest, or from rest - term <= hi.
      const Row& row = survey_.rows[number];
      const int64_t side = std::ranges::find(row.addends, term, &ir::Addend::term)->weight * weight;
      ir::Linear bound{{}, sum.offset + (side > 0 ? row.lo : -row.hi)};
      Wide most = bound.offset;
      for (const auto& [own, other] : row.addends) {
        if (other == term) continue;
        bound.addends.push_back({checked_multiply(own, -side), other});
        most -= source_.least(checked_multiply(own, side), other);
      }
      const bool says_something = most > sum.offset + source_.least(weight, term);
      if (says_something && may_open(number, greatest)) gather(std::move(bound), greatest);
    }
  }

  /// The holders of the one resource variable in a sum, or null.
  const std::set<Holder>* holders_in(const ir::Linear& sum, bool& has_arcs) {
    const std::set<Holder>* found = nullptr;
    for (const auto& [weight, term] : sum.addends) {
      const Mentions& mentions = tariffs_.specialiser().mentions(term);
      has_arcs |= mentions.has_arcs();
      for (const Term variable : mentions.variables) {
        const auto holder = holders_.find({variable, weight > 0 ? 1 : -1});
        if (holder != holders_.end()) found = &holder->second;
      }
    }
    return found;
  }

  /// What the sum is at least, beyond the family's value at the vertex.
  std::optional<Wide> offset_of(const ir::Linear& sum, Holder holder, uint32_t number) {
    const Family& family = survey_.families[holder.first];
    const uint32_t vertex = holder.second;
    std::optional<Wide> best;
    for (const auto& [part, constant] : tariffs_.specialiser().floors(sum, {number})) {
      if (part.weight == family.sign && part.term == family.exit[vertex])
        best = std::max(best, std::optional(constant + family.dwell[vertex]));
    }
    return best;
  }

  /// The value at a stop has waited for its window, and an arrival has not.
  std::optional<Wide> offset_of_arrival(const ir::Linear& sum, Holder holder, Wide floor) const {
    const Family& family = survey_.families[holder.first];
    const uint32_t vertex = holder.second;
    const Wide opens =
        Wide{survey_.families.range(family, family.exit[vertex]).lo} - family.dwell[vertex];
    const bool is_arrival = sum.addends.size() == 1 && sum.addends[0].weight == family.sign &&
                            sum.addends[0].term == family.entry[vertex];
    return is_arrival && opens + sum.offset <= floor ? std::optional(sum.offset) : std::nullopt;
  }

  bool add_ramp(int64_t weight, const Greatest& greatest, const std::set<Holder>& holders) {
    std::map<Holder, Ramp> ramps;
    for (const Holder& holder : holders) {
      std::optional<Wide> offset = offset_of(greatest.sums[0], holder, kNone);
      if (!offset) offset = offset_of_arrival(greatest.sums[0], holder, greatest.floor);
      if (!offset || magnitude(greatest.floor - *offset) > kLargest) return false;
      ramps[holder] = {weight, narrow(greatest.floor - *offset)};
    }
    // A variable that two families or two stops have must not be paid for twice.
    const auto payer = [this](Holder holder) {
      return std::pair(holder.first, survey_.garage.stops[holder.second]);
    };
    for (const auto& [holder, ramp] : ramps) {
      if (payer(holder) == payer(*holders.begin())) costs_.ramps[holder].push_back(ramp);
    }
    return true;
  }

  bool add_greatest(int64_t weight, Signed whole, int depth) {
    constexpr int kDeepest = 8;
    Greatest greatest{source_.least(whole.second, whole.first)};
    gather({{{whole.second, whole.first}}}, greatest);
    std::vector<std::pair<uint32_t, Meter>> meters;
    const bool is_single = greatest.sums.size() == 1 && greatest.endings.empty();
    for (const ir::Linear& sum : greatest.sums) {
      bool has_arcs = false;
      const std::set<Holder>* holders = holders_in(sum, has_arcs);
      if (holders != nullptr && is_single && !has_arcs && add_ramp(weight, greatest, *holders))
        return costs_.tariff.constant += weight * greatest.floor, true;
      if (holders != nullptr) {
        add_endings(sum, *holders, greatest);
        continue;
      }
      Tariff tariff = tariffs_.read(sum.addends, 1);
      tariff.constant += sum.offset - greatest.floor;
      std::optional<std::pair<uint32_t, Meter>> meter = tariffs_.meter_of(tariff);
      const bool is_opened = sum.addends[0].term != whole.first;
      if (is_single && is_opened && depth < kDeepest && (!meter || meter->second.offset >= 0))
        return add(sum, weight, depth + 1), true;
      if (meter) meters.push_back(std::move(*meter));
    }
    if (!add_finishes(weight, greatest, std::move(meters))) return false;
    costs_.tariff.constant += weight * greatest.floor;
    return true;
  }

  void add_endings(const ir::Linear& sum, const std::set<Holder>& holders, Greatest& greatest) {
    for (const Holder& holder : holders) {
      for (const uint32_t arc : ways_home(holder.second)) {
        if (const std::optional<Wide> offset = offset_of(sum, holder, arc))
          greatest.endings.push_back({holder.first, arc, *offset});
      }
    }
  }

  bool ends_one_route(uint32_t depot) const {
    const Garage& garage = survey_.garage;
    return !survey_.wiring.vertices[depot].is_shared ||
           garage.vehicles[garage.starters[depot]].most <= 1;
  }

  bool add_finishes(int64_t weight, const Greatest& greatest,
                    std::vector<std::pair<uint32_t, Meter>> meters) {
    std::map<uint32_t, Finish> finishes;
    for (const auto& [family, arc, offset] : greatest.endings) {
      const uint32_t depot = survey_.wiring.arcs[arc].head;
      Finish& finish = finishes.try_emplace(depot, Finish{family}).first->second;
      if (costs_.finishes.contains(depot) || magnitude(offset - greatest.floor) > kLargest)
        return false;
      if (finish.family != family) continue;
      const int64_t above = narrow(offset - greatest.floor);
      int64_t& kept = finish.offsets.try_emplace(survey_.tail_stop(arc), above).first->second;
      kept = std::max(kept, above);
    }
    const bool is_one_route = finishes.size() + meters.size() == 1 &&
                              (finishes.empty() || ends_one_route(finishes.begin()->first));
    if (finishes.size() + meters.size() == 0 || (!is_one_route && costs_.peak_weight != 0))
      return false;
    if (!is_one_route) costs_.peak_weight = weight;
    for (auto& [depot, finish] : finishes) finish.weight = is_one_route ? weight : 0;
    costs_.finishes.merge(finishes);
    for (auto& [vehicle, meter] : meters) {
      if (is_one_route) meter.ramps = {{weight, 0}};
      meter.is_peak = !is_one_route;
      costs_.meters.emplace_back(vehicle, std::move(meter));
    }
    return true;
  }

  const Survey& survey_;
  const Source& source_;
  TariffReader& tariffs_;
  std::map<Signed, std::set<Holder>> holders_;
  std::map<Signed, std::vector<Ending>> sinks_;
  Costs costs_;
};

}  // namespace

Costs read_costs(const Survey& survey, TariffReader& tariffs) {
  return survey.source.problem.objective ? CostReader(survey, tariffs).run() : Costs();
}

}  // namespace gsolve::routing
