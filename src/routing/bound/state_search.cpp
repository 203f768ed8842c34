// For a tour. Penalties on the stops make the cheapest ng-route a good bound, and that bound then
// prunes the dynamic program (Baldacci, Mingozzi and Roberti, 2012). The two take turns.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "routing/bound/beam.hpp"

namespace gsolve::routing {
namespace {

class StateSearch final : public Prover {
 public:
  explicit StateSearch(const Case& given)
      : case_(given),
        params_(*given.context.params),
        size_(given.tightened.instance.size),
        costs_(given.tightened.instance.fleets[0].cost),
        pricer_(given.tightened, 0, given.context),
        penalties_(size_),
        direction_(size_),
        width_(params_.first_beam),
        bound_(given.tightened.bound - given.tightened.instance.offset) {
    std::vector<int64_t> least_out(size_, kNoArc);
    for (Stop from = 0; from < size_; ++from)
      least_out[from] = *std::min_element(costs_.row(from), costs_.row(from) + size_);
    double dearest = 1;
    for (Stop to = 1; to < size_; ++to) {
      int64_t least_in = kNoArc;
      for (Stop from = 0; from < size_; ++from) {
        if (costs_(from, to) == kNoArc) continue;
        least_in = std::min(least_in, costs_(from, to) - least_out[from]);
        dearest = std::max({dearest, std::abs(static_cast<double>(costs_(from, to))),
                            std::abs(static_cast<double>(least_out[to]))});
      }
      penalties_[to] = static_cast<double>(least_out[to] + least_in);
    }
    best_penalties_ = penalties_;
    // Prices then stay far below the labels' limit.
    constexpr int kPriceBits = 40;
    constexpr int kMostShift = 16;
    most_penalty_ = 64 * dearest;
    shift_ = std::clamp(kPriceBits - std::ilogb(dearest), 0, kMostShift);
  }

  void step() override {
    if (is_exhausted()) return;
    const bool is_settled = pace_ < params_.least_pace;
    if (!run_ &&
        (is_settled || beam_effort() * params_.ascent_share < pricer_.effort() - sweep_effort_))
      begin_run();
    if (is_stuck_) return;
    run_ ? advance() : ascend();
  }

  Wide bound() const override { return case_.total(bound_); }
  bool is_exhausted() const override { return bound_ > case_.cutoff(); }
  bool is_stuck() const override { return is_stuck_; }
  Effort effort() const override { return pricer_.effort() + beam_effort() - sweep_effort_; }

 private:
  struct Penalised {
    Prices prices;
    /// What a tour gets back for the penalties.
    Wide refund = 0;
  };
  /// One pass of the dynamic program, with all that it refers to.
  struct Run {
    Penalised penalised;
    Memories memories;
    Sweep ends = {};
    std::optional<Beam> beam = {};
  };

  Effort beam_effort() const {
    constexpr Effort kEffortOfWork = 0.0012;
    return sweep_effort_ +
           kEffortOfWork *
               static_cast<double>(work_ + (run_ && run_->beam ? run_->beam->work() : 0));
  }

  Penalised penalise(const std::vector<double>& penalties) {
    Penalised result{{costs_, shift_}};
    std::vector<int64_t> rounded;
    rounded.reserve(size_);
    for (const double penalty : penalties)
      result.refund += rounded.emplace_back(std::llround(std::ldexp(penalty, shift_)));
    // A symmetric pricing needs half of each penalty on the way in, and half on the way out.
    const bool is_symmetric = case_.tightened.is_symmetric;
    for (Stop from = 0; from < size_; ++from) {
      for (Stop to = 0; to < size_; ++to) {
        if (costs_(from, to) == kNoArc) continue;
        int64_t& price = result.prices.arcs(from, to) =
            costs_(from, to) * (int64_t{1} << shift_) - rounded[to];
        if (is_symmetric) price += costs_(to, from) * (int64_t{1} << shift_) - rounded[from];
      }
    }
    if (is_symmetric) result.refund *= 2, ++result.prices.shift;
    work_ += 2 * size_ * size_;
    return result;
  }

  /// A wanted tour has a lower price.
  int64_t ceiling(const Penalised& penalised) const {
    const Wide most = std::min<Wide>(case_.cutoff(), kNoArc) << penalised.prices.shift;
    return saturate(std::clamp<Wide>(most - penalised.refund + 1, -kNoArc, kNoArc));
  }
  void raise_bound(const Penalised& penalised, int64_t price) {
    bound_ =
        std::max(bound_, ceil_divide(price + penalised.refund, Wide{1} << penalised.prices.shift));
  }

  /// One step of the volume algorithm (Barahona and Anbil, 2000).
  void ascend() {
    const Penalised penalised = penalise(penalties_);
    const int64_t limit = ceiling(penalised);
    const auto found = pricer_.price(penalised.prices, limit, 1);
    if (!found && pricer_.was_put_off()) return;
    if (!found) return void(pace_ = 0);
    case_.context.count("Lagrangian step");
    raise_bound(penalised, found->empty() ? limit : (*found)[0].cost);
    if (found->empty()) return void(is_stuck_ = !is_exhausted());
    const Route& route = (*found)[0].route;
    const double value = std::ldexp(static_cast<double>((*found)[0].cost + penalised.refund),
                                    -penalised.prices.shift);
    std::vector<double> slope(size_, 1);
    slope[0] = 0;
    for (const Stop stop : route) --slope[stop];
    const bool is_tour = std::ranges::count(slope, 0) == size_;
    if (is_tour) case_.judge.propose({{0, route}});
    const double weight = steps_++ == 0 ? 1 : params_.slope_weight;
    const double agreement =
        std::inner_product(slope.begin(), slope.end(), direction_.begin(), 0.0);
    for (Stop stop = 1; stop < size_; ++stop)
      direction_[stop] += weight * (slope[stop] - direction_[stop]);
    if (value > best_value_) {
      best_value_ = value;
      best_penalties_ = penalties_;
      failures_ = 0;
      if (agreement > 0) pace_ = std::min(pace_ * 1.2, 2.0);
      fix_arcs(penalised, limit);
    } else if (++failures_ % params_.ascent_patience == 0) {
      pace_ *= 0.7;
    }
    if (failures_ > 0 && pricer_.effort() - effort_at_step_ < params_.quick_ascent)
      pricer_.memories().forbid_cycles(route, params_.longest_forbidden_cycle,
                                       params_.most_tour_memory);
    effort_at_step_ = pricer_.effort();
    const double gap = std::min(static_cast<double>(case_.cutoff()) + 1 - best_value_,
                                1 + 0.1 * std::abs(best_value_));
    const double norm =
        std::inner_product(direction_.begin(), direction_.end(), direction_.begin(), 0.0);
    if (norm < 1e-9 || is_tour) return void(pace_ = 0);
    for (Stop stop = 1; stop < size_; ++stop)
      penalties_[stop] = std::clamp(best_penalties_[stop] + pace_ * gap / norm * direction_[stop],
                                    -most_penalty_, most_penalty_);
  }

  void fix_arcs(const Penalised& penalised, int64_t limit) {
    const double room = static_cast<double>(case_.cutoff()) + 1 - best_value_;
    if (room > params_.refixing_room * room_at_fixing_ || room > 0.1 * std::abs(best_value_))
      return;
    room_at_fixing_ = room;
    for (const auto& [from, to] : pricer_.find_useless_arcs(penalised.prices, limit))
      costs_(from, to) = kNoArc;
  }

  void begin_run() {
    const Effort before = pricer_.effort();
    run_ = std::make_unique<Run>(Run{penalise(best_penalties_), pricer_.memories()});
    is_stuck_ = !pricer_.sweep_backward(run_->penalised.prices, run_->ends);
    sweep_effort_ += pricer_.effort() - before;
    effort_at_step_ = pricer_.effort();
    if (!is_stuck_)
      run_->beam.emplace(case_.tightened, pricer_.course(), run_->memories, run_->penalised.prices,
                         run_->ends, width_);
  }

  void advance() {
    Beam& beam = *run_->beam;
    beam.advance(ceiling(run_->penalised), case_.context);
    if (!beam.is_done()) return;
    case_.context.count("beam");
    raise_bound(run_->penalised, std::min(beam.bound(), ceiling(run_->penalised)));
    const bool is_refused = !beam.tour().empty() && !case_.judge.propose({{0, beam.tour()}});
    // Where the model refuses the cheapest tour, no width would prove more.
    const bool was_last = width_ >= params_.widest_beam && pace_ < params_.least_pace;
    is_stuck_ =
        was_last || (is_refused && bound_ >= cost_of(case_.tightened.instance, Trip{0, beam.tour()})
                                                 .value_or(TripCost{bound_})
                                                 .cost);
    width_ = std::min(static_cast<size_t>(width_ * params_.beam_growth), params_.widest_beam);
    work_ += beam.work();
    run_.reset();
  }

  Case case_;
  const Params& params_;
  uint32_t size_;
  /// Without the arcs that have been ruled out.
  Matrix costs_;
  Pricer pricer_;
  int shift_ = 0;
  double most_penalty_ = 0;
  // These three are by stop.
  std::vector<double> penalties_;
  std::vector<double> best_penalties_;
  std::vector<double> direction_;
  double best_value_ = -INFINITY;
  double pace_ = params_.first_pace;
  uint64_t steps_ = 0;
  uint64_t failures_ = 0;
  double room_at_fixing_ = INFINITY;
  Effort effort_at_step_ = 0;
  std::unique_ptr<Run> run_;
  size_t width_;
  Wide bound_;
  Effort sweep_effort_ = 0;
  uint64_t work_ = 0;
  bool is_stuck_ = false;
};

}  // namespace

std::unique_ptr<Prover> make_state_search(const Case& given) {
  return std::make_unique<StateSearch>(given);
}

}  // namespace gsolve::routing
