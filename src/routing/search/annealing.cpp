#include "routing/search/annealing.hpp"

#include <algorithm>

namespace gsolve::routing {
namespace {

constexpr Effort kEffortOfWork = 0.0011;
constexpr uint32_t kStepsOfBatch = 128;

}  // namespace

Annealing::Annealing(const Instance& instance, Referee& referee, uint32_t seed,
                     const Context& context)
    : context_(context),
      params_(*context.params),
      referee_(referee),
      terrain_(instance, params_),
      random_(seed),
      prices_(terrain_.prices),
      tours_(terrain_),
      moves_(tours_, prices_, random_, context),
      length_(params_.first_cooling * instance.size),
      seconds_at_start_(seconds_left()) {}

Effort Annealing::effort() const {
  const double cells = static_cast<double>(terrain_.instance.size) * terrain_.instance.size;
  return kEffortOfWork * static_cast<double>(tours_.work) + 0.3 * static_cast<double>(steps_) +
         0.05 * cells * static_cast<double>(terrain_.roads.size());
}

std::optional<double> Annealing::seconds_left() const {
  const std::optional<Seconds> left =
      context_.cancel != nullptr ? context_.cancel->time_left() : std::nullopt;
  return left ? std::optional(left->count() - margin_) : std::nullopt;
}

void Annealing::start_from(const Plan& plan) {
  moves_.adopt(plan);
  reconsider();
  note_best();
}

void Annealing::set_cutoff(std::optional<Wide> cutoff) {
  to_beat_ = cutoff ? static_cast<double>(*cutoff - terrain_.instance.offset) + 0.5 : INFINITY;
}

void Annealing::reconsider() {
  score_ = tours_.score();
  opinion_ = {};
  consult(score_);
}

std::optional<Plan> Annealing::current() const {
  return tours_.score().is_feasible() ? std::optional(tours_.plan()) : std::nullopt;
}

bool Annealing::consult(Score& score) {
  if (referee_.is_silent()) return false;
  opinion_ = referee_.assess(tours_.plan(), score.cost).value_or(opinion_);
  score.cost += opinion_.surcharge;
  score.breaches[kOtherRule] = opinion_.breach;
  tours_.work += 4 * terrain_.instance.size;
  return true;
}

void Annealing::note_best() {
  if (score_.cost >= to_beat_ || !score_.is_feasible()) return;
  to_beat_ = score_.cost - 0.5;
  best_ = elite_ = tours_.plan();
  tours_.work += 4 * terrain_.instance.size;
}

void Annealing::step(double temperature) {
  ++steps_;
  if (referee_.is_silent() || random_.fraction() > params_.nudge_rate) {
    moves_.make();
  } else if (!moves_.nudge()) {
    return;
  }
  const double threshold = score_.total(prices_) - temperature * std::log(random_.fraction());
  Score score = tours_.score();
  const auto passes = [&] {
    return score.total(prices_) < threshold || (score.cost < to_beat_ && score.is_feasible());
  };
  const Referee::Opinion before = opinion_;
  if (passes() && (!consult(score) || passes())) {
    tours_.commit();
    score_ = score;
    note_best();
  } else {
    tours_.undo();
    opinion_ = before;
  }
}

// Each price settles where the search obeys its rule for a set part of the time.
void Annealing::adapt_prices() {
  for (size_t i = 0; i < kBreaches; ++i) breached_[i] += score_.breaches[i] > 0 ? 1 : 0;
  if (++samples_ < params_.price_interval) return;
  constexpr double kWidestFactor = 1e12;
  for (size_t i = 0; i < kBreaches; ++i) {
    const bool is_too_low = breached_[i] > params_.breach_rate * samples_;
    prices_[i] = std::clamp(
        is_too_low ? prices_[i] * params_.price_step : prices_[i] / params_.price_step,
        terrain_.prices[i] / (i < kMissingArc ? 1e3 : 10), terrain_.prices[i] * kWidestFactor);
  }
  // This one is part of the matrices, so it moves only in long strides.
  const double wanted = std::min<double>(prices_[kMissingArc], kLargest);
  const auto now = static_cast<double>(terrain_.missing_arc_price);
  if ((wanted > 4 * now || 4 * wanted < now) &&
      std::ranges::any_of(terrain_.roads, &Terrain::Roads::has_missing_arcs)) {
    terrain_.price_missing_arcs(static_cast<int64_t>(wanted));
    tours_.refresh_all();
    tours_.work += terrain_.instance.size * terrain_.instance.size * terrain_.roads.size();
    reconsider();
  }
  samples_ = 0;
  breached_ = {};
}

double Annealing::progress() const {
  if (is_paced_) return 1 - seconds_left().value_or(0) / seconds_at_start_.value();
  return static_cast<double>(steps_ - first_step_) / length_;
}

void Annealing::begin_cooling() {
  ++coolings_;
  const std::optional<double> left = seconds_left();
  const double last_seconds = left && seconds_at_start_ ? *seconds_at_start_ - *left : 0;
  // A large instance gains most from one slow cooling, so that takes whatever time there is.
  is_paced_ = !is_paced_ && left > 0 && terrain_.instance.size > params_.paced_stops &&
              *left < params_.paced_reach * last_seconds;
  seconds_at_start_ = left;
  first_step_ = steps_;
  length_ = std::min(length_ * params_.cooling_growth,
                     params_.longest_cooling * terrain_.instance.size * terrain_.instance.size);
  if (!elite_.empty() && (is_paced_ || coolings_ % 2 == 0)) start_from(elite_);
}

void Annealing::run(Effort slice) {
  for (const Effort end = effort() + slice; effort() < end;) {
    context_.poll();
    const double done = progress();
    if (done >= 1) return begin_cooling();
    const double temperature = terrain_.scale * params_.first_temperature *
                               std::pow(params_.last_temperature / params_.first_temperature, done);
    for (uint32_t i = 0; i < kStepsOfBatch; ++i) {
      step(temperature);
      adapt_prices();
    }
  }
}

}  // namespace gsolve::routing
