#include "routing/read/tariffs.hpp"

#include <algorithm>

namespace gsolve::routing {

TariffReader::TariffReader(const Survey& survey)
    : survey_(survey), specialiser_(survey.source, survey.wiring, survey.conditions.variables) {
  for (const Family& family : survey.families.all()) {
    for (uint32_t vertex = 0; vertex < family.entry.size(); ++vertex) {
      if (survey.garage.stops[vertex] != 0)
        resources_.insert({family.entry[vertex], family.exit[vertex]});
    }
  }
  for (uint32_t row = 0; row < survey.rows.size(); ++row) {
    for (const auto& [weight, term] : survey.rows[row].addends) {
      if (magnitude(weight) == 1 && is_free(term)) rows_with_[term].push_back(row);
    }
  }
  for (uint32_t number = 0; number < survey.wiring.arcs.size(); ++number) {
    survey.conditions.for_each(number, [&](const Difference& difference) {
      if (!difference.is_binary())
        bounded_.try_emplace(std::max(difference.lower, difference.upper), number);
    });
  }
}

bool TariffReader::is_free(Term variable) const {
  return survey_.source.is_variable(variable) && survey_.wiring.arc_of(variable) == kNone &&
         survey_.wiring.vertex_of(variable) == kNone &&
         !survey_.conditions.variables.contains(variable) && !resources_.contains(variable) &&
         !survey_.garage.labels.stops.contains(variable);
}

std::span<const uint32_t> TariffReader::rows_with(Term variable) const {
  const auto found = rows_with_.find(variable);
  return found != rows_with_.end() ? found->second : std::span<const uint32_t>();
}

void TariffReader::begin_pass() {
  const Params& params = *survey_.source.context.params;
  left_in_pass_ = params.routing_openings +
                  static_cast<uint64_t>(params.routing_openings_per_node *
                                        static_cast<double>(survey_.source.store.size()));
}

bool TariffReader::may_open() {
  if (left_in_pass_ == 0) return false;
  if (--left_in_pass_ == 0) survey_.source.context.count("route reading cut short");
  return true;
}

Tariff TariffReader::read(std::span<const ir::Addend> addends, int sign) {
  survey_.source.context.poll();
  Tariff tariff;
  left_in_sum_ = survey_.source.context.params->routing_openings;
  for (const auto& [weight, term] : addends) add(checked_multiply(weight, sign), term, tariff);
  return tariff;
}

Wide TariffReader::least_of_rest(const Tariff& tariff) const {
  Wide least = 0;
  for (const auto& [weight, term] : tariff.rest) least += survey_.source.least(weight, term);
  return least;
}

void TariffReader::add(int64_t weight, Term term, Tariff& tariff) {
  const Source& source = survey_.source;
  if (source.domains.is_fixed(term)) {
    tariff.constant += source.least(weight, term);
    return;
  }
  if (const uint32_t arc = survey_.wiring.arc_of(term);
      arc != kNone && magnitude(weight) <= kLargest) {
    const bool is_opposite = survey_.wiring.arcs[arc].chosen != term;
    tariff.constant += is_opposite ? weight : 0;
    return tariff.arcs.push_back({arc, is_opposite ? -weight : weight});
  }
  if (is_free(term)) {
    if (!add_bounded(weight, term, tariff) && !add_definition(weight, term, tariff))
      tariff.rest.push_back({weight, term});
    return;
  }
  const Mentions mentions = specialiser_.mentions(term);
  const auto is_label = [this](Term variable) {
    return survey_.garage.labels.stops.contains(variable);
  };
  const auto label = std::ranges::find_if(mentions.variables, is_label);
  const bool is_read = label != mentions.variables.end()
                           ? (mentions.star || !mentions.has_arcs()) &&
                                 add_by_label(weight, term, *label, mentions.star, tariff)
                           : mentions.star && add_by_star(weight, term, *mentions.star, tariff);
  if (!is_read) tariff.rest.push_back({weight, term});
  tariff.is_implied |= is_read && survey_.conditions.implied.contains(term);
}

bool TariffReader::add_definition(int64_t weight, Term variable, Tariff& tariff) {
  constexpr size_t kDeepest = 16;
  for (const uint32_t number : rows_with(variable)) {
    const Row& row = survey_.rows[number];
    if (row.lo != row.hi || opened_.size() == kDeepest || std::ranges::count(opened_, number) > 0)
      continue;
    if (left_in_sum_ == 0 || !may_open()) return false;
    --left_in_sum_;
    const int64_t factor = checked_multiply(
        weight, std::ranges::find(row.addends, variable, &ir::Addend::term)->weight);
    // A row that is another variable's only one defines that, as a total's does.
    const auto is_defined_here = [&](const ir::Addend& other) {
      return other.term != variable && is_free(other.term) && magnitude(other.weight) == 1 &&
             rows_with(other.term).size() == 1 && !bounded_.contains(other.term) &&
             rows_with(variable).size() > 1;
    };
    if (std::ranges::any_of(row.addends, is_defined_here)) continue;
    opened_.push_back(number);
    tariff.constant += Wide{factor} * narrow(row.lo);
    for (const auto& [own, term] : row.addends) {
      if (term != variable) add(checked_multiply(factor, checked_subtract(0, own)), term, tariff);
    }
    opened_.pop_back();
    return true;
  }
  return false;
}

bool TariffReader::add_bounded(int64_t weight, Term variable, Tariff& tariff) {
  const auto bounded = bounded_.find(variable);
  if (bounded == bounded_.end()) return false;
  const Arc& arc = survey_.wiring.arcs[bounded->second];
  std::pair<Star, std::vector<int64_t>> best;
  ptrdiff_t most_bounded = 0;
  const int64_t loosest =
      weight > 0 ? survey_.source.domains.lo(variable) : survey_.source.domains.hi(variable);
  for (const Star star : {Star{arc.tail, true}, Star{arc.head, false}}) {
    if (survey_.wiring.vertices[star.vertex].is_shared) continue;
    std::vector<int64_t> values;
    for (const uint32_t number : survey_.wiring.cases_of(star)) {
      const Interval range = survey_.conditions.range(survey_.source, variable, number);
      values.push_back(weight > 0 ? range.lo : range.hi);
    }
    const ptrdiff_t count = std::ssize(values) - std::ranges::count(values, loosest);
    if (count > most_bounded) {
      most_bounded = count;
      best = {star, std::move(values)};
    }
  }
  // One that the arcs into several depots bound is the peak of a resource.
  const auto is_linked = [&](uint32_t number) {
    bool found = false;
    survey_.conditions.for_each(number, [&](const Difference& difference) {
      found |=
          difference.is_binary() && (difference.upper == variable || difference.lower == variable);
    });
    return found;
  };
  if (most_bounded == 0 || std::ranges::any_of(survey_.wiring.cases_of(best.first), is_linked))
    return false;
  tariff.is_implied |= survey_.conditions.implied.contains(variable);
  return add_cases(weight, best.first, best.second, tariff);
}

bool TariffReader::add_by_star(int64_t weight, Term term, Star star, Tariff& tariff) {
  const presolve::Domains& domains = survey_.source.domains;
  std::vector<int64_t> values;
  for (const uint32_t number : survey_.wiring.cases_of(star)) {
    const std::optional<int64_t> value = specialiser_.value(term, {number});
    if (!value && survey_.wiring.is_arc(number) && survey_.is_open(number)) return false;
    values.push_back(value.value_or(weight > 0 ? domains.lo(term) : domains.hi(term)));
  }
  return add_cases(weight, star, values, tariff);
}

bool TariffReader::add_cases(int64_t weight, Star star, const std::vector<int64_t>& values,
                             Tariff& tariff) const {
  const std::vector<uint32_t> cases = survey_.wiring.cases_of(star);
  const bool may_idle = survey_.wiring.vertices[star.vertex].may_idle;
  const Wide idle = may_idle ? Wide{weight} * values.back() : 0;
  const auto is_large = [&](int64_t value) {
    return magnitude(Wide{weight} * value - idle) > kLargest;
  };
  if (std::ranges::any_of(values, is_large)) return false;
  tariff.constant += idle;
  for (size_t i = 0; i + (may_idle ? 1 : 0) < cases.size(); ++i) {
    if (const int64_t charge = narrow(Wide{weight} * values[i] - idle); charge != 0)
      tariff.arcs.push_back({cases[i], charge});
  }
  return true;
}

bool TariffReader::add_by_label(int64_t weight, Term term, Term label, std::optional<Star> star,
                                Tariff& tariff) {
  const Source& source = survey_.source;
  const Garage& garage = survey_.garage;
  const Stop stop = garage.labels.stops.at(label);
  if (star && garage.stops[star->vertex] != stop) return false;
  // If the stop is left out, its label is whatever that case allows.
  Wide idle = 0;
  if (garage.is_optional[stop] != 0) {
    const uint32_t vertex = garage.vertex(0, stop);
    if (vertex == kNone || survey_.wiring.layers.size() > 1) return false;
    const uint32_t number = survey_.wiring.idle_case(vertex);
    const Interval range = survey_.conditions.range(source, label, number);
    const std::optional<int64_t> value =
        range.lo == range.hi ? specialiser_.value(term, {number, label, range.lo}) : std::nullopt;
    idle = value ? Wide{weight} * *value : source.least(weight, term);
  }
  std::vector<Tariff::Charge> charges;
  const std::vector<uint32_t> cases = star ? survey_.wiring.cases_of(*star) : std::vector{kNone};
  for (uint32_t number = 0; number < garage.vehicles.size(); ++number) {
    const Vehicle& vehicle = garage.vehicles[number];
    if (vehicle.most == 0) continue;
    if (!vehicle.label || specialiser_.steps() > source.context.params->routing_reading_steps ||
        (star && survey_.wiring.layers.size() > 1))
      return false;
    if (!source.domains.contains(label, *vehicle.label)) continue;
    for (const uint32_t arc : cases) {
      if (star && !survey_.wiring.is_arc(arc)) continue;
      const std::optional<int64_t> value = specialiser_.value(term, {arc, label, *vehicle.label});
      if (!value || magnitude(Wide{weight} * *value - idle) > kLargest) return false;
      if (const int64_t charge = narrow(Wide{weight} * *value - idle); charge != 0)
        charges.push_back({star ? arc : stop, charge, number});
    }
  }
  tariff.constant += idle;
  std::ranges::copy(charges, std::back_inserter(star ? tariff.arcs : tariff.visits));
  return true;
}

std::optional<std::pair<uint32_t, Meter>> TariffReader::meter_of(const Tariff& tariff) const {
  const Garage& garage = survey_.garage;
  const Wiring& wiring = survey_.wiring;
  uint32_t owner = kNone;
  const auto is_owned_by = [&](uint32_t vehicle) {
    if (owner == kNone) owner = vehicle;
    return vehicle != kNone && vehicle == owner && garage.vehicles[vehicle].most == 1;
  };
  Wide offset = tariff.constant + least_of_rest(tariff);
  std::map<uint32_t, int64_t> by_arc;
  std::pair<uint32_t, uint32_t> sole{kNone, kNone};
  for (const auto& [arc, weight, payer] : tariff.arcs) {
    const uint32_t tail = wiring.arcs[arc].tail;
    if (!survey_.is_open(arc)) continue;
    if (survey_.tail_stop(arc) + survey_.head_stop(arc) == 0) {
      offset += std::min<int64_t>(weight, 0);
      continue;
    }
    const uint32_t layer = wiring.vertices[tail].layer;
    if (sole.first != layer) sole = {layer, garage.sole_vehicle(layer)};
    if (!is_owned_by(payer != kNone                   ? payer
                     : garage.starters[tail] != kNone ? garage.starters[tail]
                                                      : sole.second))
      return {};
    by_arc[arc] = checked_add(by_arc[arc], weight);
  }
  Meter meter{{}, std::vector<int64_t>(garage.size)};
  for (const auto& [stop, weight, payer] : tariff.visits) {
    if (!is_owned_by(payer)) return {};
    meter.visits[stop] = checked_add(meter.visits[stop], weight);
  }
  if (owner == kNone) return {};
  // What any route is allowed, as in `load #=< capacity * is_used`, is no part of its first arc.
  int64_t allowance = 0;
  for (const uint32_t arc : wiring.arcs_out(garage.vehicles[owner].depot)) {
    if (by_arc.contains(arc)) allowance = std::min(allowance, by_arc[arc]);
  }
  for (const uint32_t arc : wiring.arcs_out(garage.vehicles[owner].depot)) {
    if (survey_.head_stop(arc) != 0) by_arc[arc] = checked_subtract(by_arc[arc], allowance);
  }
  offset += allowance;
  const auto is_amount = [](int64_t amount) { return amount >= 0 && amount <= kLargest; };
  if (magnitude(offset) > kLargest || !std::ranges::all_of(meter.visits, is_amount) ||
      !std::ranges::all_of(by_arc | std::views::values, is_amount))
    return {};
  meter.offset = narrow(offset);
  const Vehicle& vehicle = garage.vehicles[owner];
  for (const auto& [arc, amount] : by_arc) {
    const auto [tail, head, chosen] = wiring.arcs[arc];
    if (garage.stops[tail] == 0 && tail != vehicle.depot) continue;
    // Of several ends, it counts the cheapest.
    int64_t least = amount;
    for (const uint32_t end : garage.stops[head] == 0 ? vehicle.ends : std::vector<uint32_t>()) {
      const uint32_t other = wiring.arc_between(tail, end);
      if (other != kNone && survey_.is_open(other))
        least = std::min(least, by_arc.contains(other) ? by_arc.at(other) : 0);
    }
    const bool is_own = garage.stops[head] != 0 || std::ranges::count(vehicle.ends, head) > 0;
    if (least > 0 && is_own) meter.arcs.push_back({garage.stops[tail], garage.stops[head], least});
  }
  std::ranges::sort(meter.arcs);
  meter.arcs.erase(std::unique(meter.arcs.begin(), meter.arcs.end()), meter.arcs.end());
  return std::pair(owner, std::move(meter));
}

}  // namespace gsolve::routing
