#include "partition/search/annealing.hpp"

#include <algorithm>
#include <cmath>

namespace gsolve::partition {

Annealing::Annealing(const Reading& reading, uint64_t seed, const Context& context)
    : reading_(reading),
      instance_(reading.instance),
      context_(context),
      params_(*context.params),
      random_(seed),
      can_run_(moves_.scatter()) {
  districts_.commit();
  if (can_run_) measure_unit();
}

Effort Annealing::effort() const {
  return 0.0015 * static_cast<double>(districts_.work() + moves_.work() + 12 * steps_);
}

void Annealing::measure_unit() {
  constexpr int kSamples = 400;
  double total = 0;
  double count = 0;
  for (int sample = 0; sample < kSamples && districts_.has_border(); ++sample) {
    const double before = districts_.energy();
    const auto [vertex, neighbour] = districts_.random_border(random_);
    districts_.move(vertex, districts_.labels()[neighbour]);
    const double change = std::abs(districts_.energy() - before);
    total += change;
    count += change > 0 ? 1 : 0;
    districts_.undo();
  }
  unit_ = count > 0 ? total / count : 1;
}

void Annealing::begin_cooling() {
  const bool is_warm = elite_ && coolings_ % 2 == 0;
  if (is_warm) districts_.assign(*elite_);
  if (!is_warm || !moves_.reconnect()) moves_.scatter();
  districts_.commit();
  // A small change leaves most of a large plan as it is.
  const double heat = params_.first_heat;
  first_temperature_ =
      unit_ * (is_warm ? heat * (coolings_ == 0 ? 0.3 : 0.3 + 0.7 * random_.fraction()) : heat);
  const double growth = std::pow(params_.district_cooling_growth, static_cast<double>(coolings_));
  cooling_length_ = instance_.size * std::min(params_.first_district_cooling * growth,
                                              params_.longest_district_cooling * instance_.size);
  cooling_start_ = effort();
  districts_.reset_prices(first_temperature_);
  current_best_.reset();
  record();
}

void Annealing::run(Effort effort) {
  for (const Effort end = this->effort() + effort; this->effort() < end;) {
    context_.poll();
    if (cooling_length_ == 0) begin_cooling();
    adapt();
    for (uint32_t i = 0; i < std::max(instance_.size, params_.district_price_interval); ++i) step();
    if (this->effort() < cooling_start_ + cooling_length_) continue;
    ++coolings_;
    cooling_length_ = 0;
    latest_ = std::move(current_best_);
    return;
  }
}

void Annealing::adapt() {
  const double progress = std::min((effort() - cooling_start_) / cooling_length_, 1.0);
  const double last = std::min(unit_ * params_.last_heat, first_temperature_);
  temperature_ = first_temperature_ * std::pow(last / first_temperature_, progress);
  // The price settles where a rule is broken for this part of the time.
  const double rate = params_.district_breach_rate * (1 - progress * params_.district_breach_fall);
  const double step = params_.district_price_step;
  districts_.adapt_prices(std::pow(step, 1 - rate), std::pow(step, -rate), 1e-3 * unit_,
                          params_.dearest_breach * unit_);
  energy_ = districts_.energy();
}

void Annealing::step() {
  ++steps_;
  const double threshold = -temperature_ * std::log(static_cast<float>(random_.fraction()));
  const uint64_t before = districts_.work() + moves_.work();
  const bool is_rare =
      !districts_.has_border() ||
      static_cast<double>(rare_work_) < params_.rare_move_share * static_cast<double>(before);
  if (is_rare ? try_rare_move() : flip_at_border(threshold)) {
    if (const double energy = districts_.energy(); energy <= energy_ + threshold) {
      energy_ = energy;
      districts_.commit();
      record();
    } else {
      districts_.undo();
    }
  }
  if (is_rare) rare_work_ += 1 + districts_.work() + moves_.work() - before;
}

bool Annealing::flip_at_border(double threshold) {
  const auto [vertex, neighbour] = districts_.random_border(random_);
  const Label from = districts_.labels()[vertex];
  const Label to = districts_.labels()[neighbour];
  const bool is_swap = random_.fraction() < params_.swap_rate;
  const bool is_alone = !is_swap && instance_.links_at[vertex].empty();
  if (is_alone && !districts_.has_residue() && districts_.change_of(vertex, to) > threshold)
    return false;
  if (!moves_.flip(vertex, to)) return false;
  follow_links(vertex);
  if (is_swap) pull_back(from, to);
  return true;
}

void Annealing::follow_links(Vertex vertex) {
  const Labels& labels = districts_.labels();
  for (const uint32_t number : instance_.links_at[vertex]) {
    const Link& link = instance_.links[number];
    const Vertex partner = link.ends.other(vertex);
    const auto is_there = [&](Vertex next) { return labels[next] == labels[vertex]; };
    if (link.is_together && !is_there(partner) &&
        std::ranges::any_of(instance_.neighbours[partner], is_there) &&
        moves_.flip(partner, labels[vertex]))
      follow_links(partner);
  }
}

/// Gives the district that has lost a vertex one from the district that has gained it.
void Annealing::pull_back(Label from, Label to) {
  const Labels& labels = districts_.labels();
  for (Label tries = 0; tries < 2 * instance_.labels; ++tries) {
    auto [vertex, neighbour] = districts_.random_border(random_);
    if (labels[vertex] == from) std::swap(vertex, neighbour);
    if (labels[vertex] != to || labels[neighbour] != from) continue;
    moves_.flip(vertex, from);
    return;
  }
}

bool Annealing::try_rare_move() {
  const std::vector<ir::Term>& free = reading_.projection.free;
  const uint32_t kind = random_.below(free.empty() ? 8 : 32);
  if (kind >= 8) {
    const ir::Term variable = free[random_.below(free.size())];
    const IntSet domain = reading_.projection.store.domain(variable);
    // Steps of every size are as likely.
    const double reach = std::pow(static_cast<double>(domain.size()), random_.fraction());
    const Wide near =
        districts_.value_of(variable) + static_cast<Wide>(kind % 2 == 0 ? reach : -reach);
    districts_.set(variable, domain.first_from(saturate(near)).value_or(domain.min()));
    return true;
  }
  const Vertex vertex = random_.below(instance_.size);
  Label a = districts_.labels()[vertex];
  Label b = (a + 1 + random_.below(instance_.labels - 1)) % instance_.labels;
  if (instance_.is_connected[b] == 0 || (districts_.size_of(b) == 0 && kind % 2 == 0))
    return moves_.flip(vertex, b);
  if (kind == 1 && instance_.is_connected[a] != 0 && reading_.is_twin[std::max(a, b)] == 0)
    return moves_.exchange(a, b), true;
  if (districts_.size_of(b) > 0) {
    if (!districts_.has_border()) return false;
    const Pair border = districts_.random_border(random_);
    a = districts_.labels()[border.first];
    b = districts_.labels()[border.second];
  }
  if (instance_.is_connected[a] == 0 || instance_.is_connected[b] == 0) return false;
  moves_.recombine(a, b);
  return true;
}

void Annealing::record() {
  if (!districts_.is_feasible()) return;
  const Wide cost = districts_.cost();
  if (!current_best_ || cost < current_cost_)
    current_best_ = districts_.plan(), current_cost_ = cost;
  if (cost > cutoff_.value_or(cost)) return;
  news_ = districts_.plan();
  cutoff_ = cost - 1;
}

}  // namespace gsolve::partition
