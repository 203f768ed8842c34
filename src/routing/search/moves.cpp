#include "routing/search/moves.hpp"

#include <algorithm>

namespace gsolve::routing {

Moves::Moves(Tours& tours, const Breaches& prices, local::Random& random, const Context& context)
    : tours_(tours),
      terrain_(tours.terrain()),
      random_(random),
      context_(context),
      params_(*context.params),
      inserter_(tours, prices, random, params_) {}

size_t Moves::position_of(Stop stop) const {
  const std::vector<Stop>& stops = tours_[tours_.tour_of(stop)].stops;
  return std::ranges::find(stops, stop) - stops.begin();
}

bool Moves::is_allowed(uint32_t fleet, const Route& route) const {
  for (auto at = route.begin(); at != route.end(); ++at) {
    const auto is_misplaced = [&](Stop earlier) {
      return (terrain_.relations(*at, earlier) & Terrain::kAfter) != 0;
    };
    const auto is_here = [&](Stop other) { return std::ranges::count(route, other) > 0; };
    if (terrain_.roads[fleet].is_served[*at] == 0 ||
        !std::ranges::all_of(terrain_.groups[*at], is_here) ||
        (terrain_.has_relations[*at] != 0 && std::any_of(route.begin(), at, is_misplaced)))
      return false;
    tours_.work += 2 + (terrain_.has_relations[*at] != 0 ? at - route.begin() : 0);
  }
  return true;
}

void Moves::adopt(const Plan& plan) {
  tours_.clear();
  for (const auto& [fleet, stops] : plan) {
    const uint32_t number = tours_.spare(fleet);
    if (number != Tours::kOut && is_allowed(fleet, stops)) tours_.assign(number, stops);
  }
  absent_.clear();
  for (Stop stop = 1; stop < terrain_.instance.size; ++stop) {
    if (tours_.tour_of(stop) == Tours::kOut &&
        (plan.empty() || terrain_.instance.is_optional[stop] == 0))
      absent_.push_back(stop);
  }
  recreate();
  tours_.commit();
}

void Moves::take_out(uint32_t number, size_t first, size_t count) {
  const auto begin = tours_[number].stops.begin() + static_cast<ptrdiff_t>(first);
  absent_.insert(absent_.end(), begin, begin + static_cast<ptrdiff_t>(count));
  tours_.remove(number, first, count);
}

void Moves::remove_string(uint32_t number, Stop stop, double longest) {
  const size_t size = tours_[number].size();
  const size_t length =
      std::min(size, 1 + static_cast<size_t>(random_.fraction() * std::min<double>(size, longest)));
  // A split string spares some stops in its middle.
  size_t spared = 0;
  if (length > 1 && length < size && random_.fraction() <= params_.split_rate) {
    for (spared = 1; length + spared < size && random_.fraction() > params_.split_depth;) ++spared;
  }
  const size_t span = length + spared;
  const size_t position = position_of(stop);
  const size_t lowest = position > span ? position - span + 1 : 1;
  const size_t first = lowest + random_.below(std::min(position, size - span + 1) - lowest + 1);
  const size_t head = spared > 0 ? 1 + random_.below(length - 1) : length;
  take_out(number, first + head + spared, length - head);
  take_out(number, first, head);
}

void Moves::ruin(Stop seed) {
  uint32_t routes = 0;
  for (uint32_t fleet = 0; fleet < terrain_.roads.size(); ++fleet) routes += tours_.used(fleet);
  const double longest = std::min(params_.longest_string,
                                  static_cast<double>(tours_.visited()) / std::max(routes, 1U));
  const double most_strings = std::max(4 * params_.ruined_stops / (1 + longest) - 1, 1.0);
  const size_t strings = 1 + static_cast<size_t>(random_.fraction() * most_strings);
  ruined_.clear();
  size_t outsiders = 0;
  for (const Stop stop : terrain_.neighbours[seed]) {
    const uint32_t number = tours_.tour_of(stop);
    ++tours_.work;
    if (number == Tours::kOut) {
      if (terrain_.instance.is_optional[stop] != 0 && outsiders < params_.ruined_stops &&
          std::ranges::count(absent_, stop) == 0)
        absent_.push_back(stop), ++outsiders;
      continue;
    }
    // With few routes, one may lose several strings.
    if (strings <= routes && std::ranges::count(ruined_, number) > 0) continue;
    remove_string(ruined_.emplace_back(number), stop, longest);
    if (ruined_.size() == strings) break;
  }
}

void Moves::complete_groups() {
  for (size_t i = 0, count = absent_.size(); i < count; ++i) {
    for (const Stop other : terrain_.groups[absent_[i]]) {
      if (tours_.tour_of(other) != Tours::kOut)
        take_out(tours_.tour_of(other), position_of(other), 1);
    }
  }
}

void Moves::recreate() {
  for (size_t i = absent_.size(); i > 1; --i) std::swap(absent_[i - 1], absent_[random_.below(i)]);
  const std::vector<double>& priority =
      terrain_.priorities[random_.below(terrain_.priorities.size())];
  if (!priority.empty())
    std::ranges::sort(absent_, {}, [&](Stop stop) { return std::pair(priority[stop], stop); });
  // Stops that lie together may be worth a visit though none is by itself.
  const double allowance = random_.fraction() <= params_.venture_rate
                               ? -std::log(random_.fraction()) * 4 * terrain_.scale
                               : 0;
  const std::vector<uint8_t>& is_optional = terrain_.instance.is_optional;
  for (const Stop stop : absent_) {
    const auto is_needed = [&](Stop other) { return is_optional[other] == 0; };
    if (tours_.tour_of(stop) == Tours::kOut)
      inserter_.insert(stop,
                       is_needed(stop) || std::ranges::any_of(terrain_.groups[stop], is_needed)
                           ? INFINITY
                           : allowance);
  }
}

bool Moves::swap_tails(Stop seed) {
  constexpr size_t kNear = 12;
  const std::vector<Stop>& near = terrain_.neighbours[seed];
  const Stop other = near[random_.below(std::min(near.size(), kNear))];
  const uint32_t numbers[] = {tours_.tour_of(seed), tours_.tour_of(other)};
  if (numbers[0] == Tours::kOut || numbers[1] == Tours::kOut || numbers[0] == numbers[1])
    return false;
  const std::vector<Stop>& a = tours_[numbers[0]].stops;
  const std::vector<Stop>& b = tours_[numbers[1]].stops;
  const auto cut_a = a.begin() + static_cast<ptrdiff_t>(position_of(seed)) + 1;
  auto cut_b = b.begin() + static_cast<ptrdiff_t>(position_of(other));
  routes_[0].assign(a.begin() + 1, cut_a);
  if (terrain_.roads[0].transits.empty() && random_.below(2) == 0) {
    ++cut_b;
    routes_[0].insert(routes_[0].end(), std::reverse_iterator(cut_b), b.rend() - 1);
    routes_[1].assign(a.rbegin() + 1, std::reverse_iterator(cut_a));
    routes_[1].insert(routes_[1].end(), cut_b, b.end() - 1);
  } else {
    routes_[0].insert(routes_[0].end(), cut_b, b.end() - 1);
    routes_[1].assign(b.begin() + 1, cut_b);
    routes_[1].insert(routes_[1].end(), cut_a, a.end() - 1);
  }
  if (!is_allowed(tours_[numbers[0]].fleet, routes_[0]) ||
      !is_allowed(tours_[numbers[1]].fleet, routes_[1]))
    return false;
  for (const size_t i : {0, 1}) tours_.assign(numbers[i], routes_[i]);
  context_.count("tail swap");
  return true;
}

bool Moves::swap_fleets(Stop seed) {
  const uint32_t own = tours_.tour_of(seed);
  const uint32_t fleet = random_.below(terrain_.roads.size());
  if (own == Tours::kOut || tours_[own].fleet == fleet) return false;
  uint32_t other = tours_.spare(fleet);
  for (uint32_t tries = 0; tries < tours_.all().size() && other == Tours::kOut; ++tries) {
    const uint32_t number = random_.below(tours_.all().size());
    if (tours_[number].fleet == fleet && tours_[number].size() > 0) other = number;
  }
  if (other == Tours::kOut) return false;
  routes_[0].assign(tours_[other].stops.begin() + 1, tours_[other].stops.end() - 1);
  routes_[1].assign(tours_[own].stops.begin() + 1, tours_[own].stops.end() - 1);
  if (!is_allowed(tours_[own].fleet, routes_[0]) || !is_allowed(fleet, routes_[1])) return false;
  tours_.assign(own, routes_[0]);
  tours_.assign(other, routes_[1]);
  context_.count("fleet swap");
  return true;
}

// Makes two near stops of one route adjacent, by turning a stretch round or by moving one whole.
bool Moves::move_stretch(Stop seed) {
  constexpr size_t kNear = 8;
  const std::vector<Stop>& near = terrain_.neighbours[seed];
  const Stop other = near[random_.below(std::min(near.size(), kNear))];
  const uint32_t number = tours_.tour_of(seed);
  if (number == Tours::kOut || other == seed || tours_.tour_of(other) != number) return false;
  Route& route = routes_[0];
  route.assign(tours_[number].stops.begin() + 1, tours_[number].stops.end() - 1);
  const auto after_seed = route.begin() + static_cast<ptrdiff_t>(position_of(seed));
  const auto at_other = route.begin() + static_cast<ptrdiff_t>(position_of(other)) - 1;
  if (at_other == after_seed) return false;
  if (random_.below(2) == 0) {
    at_other > after_seed ? std::reverse(after_seed, at_other + 1)
                          : std::reverse(at_other + 1, after_seed);
  } else if (at_other > after_seed) {
    std::rotate(after_seed, at_other, at_other + 1 + random_.below(route.end() - at_other));
  } else {
    std::rotate(at_other, at_other + 1 + random_.below(after_seed - at_other - 1), after_seed);
  }
  if (!is_allowed(tours_[number].fleet, route)) return false;
  tours_.assign(number, route);
  context_.count("stretch move");
  return true;
}

// Puts a stop beside a near one, in its place, on a route of its own, or on none.
bool Moves::relocate(Stop seed) {
  constexpr size_t kNear = 10;
  const std::vector<Stop>& near = terrain_.neighbours[seed];
  const Stop other =
      near[random_.below(random_.below(4) == 0 ? near.size() : std::min(near.size(), kNear))];
  const uint32_t from = tours_.tour_of(seed);
  const bool is_dropped = terrain_.instance.is_optional[seed] != 0 && random_.below(4) == 0;
  const uint32_t to = is_dropped      ? Tours::kOut
                      : other == seed ? tours_.spare(random_.below(terrain_.roads.size()))
                                      : tours_.tour_of(other);
  if (to == Tours::kOut && !is_dropped) return false;
  const bool is_swap = !is_dropped && other != seed && random_.below(3) == 0;
  const bool goes_first = random_.below(2) == 0;
  const uint32_t numbers[] = {from, to != from ? to : Tours::kOut};
  for (const size_t i : {0, 1}) {
    if (numbers[i] == Tours::kOut) continue;
    Route& route = routes_[i];
    route.clear();
    for (const Stop stop : std::span(tours_[numbers[i]].stops).subspan(1)) {
      if (is_swap && (stop == seed || stop == other)) {
        route.push_back(seed + other - stop);
      } else if (stop == other && other != seed && !is_dropped) {
        route.insert(route.end(), {goes_first ? seed : other, goes_first ? other : seed});
      } else if (stop != seed && stop != 0) {
        route.push_back(stop);
      }
    }
    if (i == 1 && other == seed) route.push_back(seed);
    if (!is_allowed(tours_[numbers[i]].fleet, route)) return false;
  }
  for (const size_t i : {0, 1}) {
    if (numbers[i] != Tours::kOut) tours_.assign(numbers[i], routes_[i]);
  }
  context_.count("relocation");
  return true;
}

bool Moves::nudge() {
  const Stop seed = 1 + random_.below(terrain_.instance.size - 1);
  return random_.below(3) != 0 ? relocate(seed) : kick(seed);
}

bool Moves::kick(Stop seed) {
  return (terrain_.roads.size() > 1 && random_.below(2) == 0 && swap_fleets(seed)) ||
         swap_tails(seed) || move_stretch(seed);
}

void Moves::make() {
  const Instance& instance = terrain_.instance;
  const Stop seed = 1 + random_.below(instance.size - 1);
  absent_.clear();
  // A kick alone seldom pays, so the ruin then repairs its seam.
  if (random_.fraction() <= params_.kick_rate) kick(seed);
  if (tours_.visited() + 1 < instance.size) {
    for (Stop stop = 1; stop < instance.size; ++stop) {
      if (tours_.tour_of(stop) == Tours::kOut && instance.is_optional[stop] == 0)
        absent_.push_back(stop);
    }
    tours_.work += instance.size;
  }
  ruin(seed);
  if (!instance.together.empty()) complete_groups();
  recreate();
}

}  // namespace gsolve::routing
