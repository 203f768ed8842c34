#pragma once

#include "routing/search/moves.hpp"

namespace gsolve::routing {

/// Knows what a model asks beyond its instance.
class Referee {
 public:
  struct Opinion {
    /// What the plan costs beyond the instance's cost.
    double surcharge = 0;
    /// How far it is from obeying the other rules.
    double breach = 0;
  };

  virtual ~Referee() = default;

  /// Whether it has nothing to say of any plan.
  virtual bool is_silent() const = 0;
  /// `cost` is the instance's, less the offset. Empty if it cannot tell.
  virtual std::optional<Opinion> assess(const Plan& plan, double cost) = 0;
};

/// Simulated annealing on the moves, through plans that break rules at a price. It cools again and
/// again, each time more slowly.
class Annealing {
 public:
  /// The arguments must outlive it.
  Annealing(const Instance& instance, Referee& referee, uint32_t seed, const Context& context);

  /// Goes on from this plan, which may be empty or break any rule.
  void start_from(const Plan& plan);
  /// From now on only cheaper plans count. It is the whole cost.
  void set_cutoff(std::optional<Wide> cutoff);
  /// The referee has changed its mind, so the plans that were found may not count.
  void reconsider();
  /// Returns early at the end of a cooling.
  void run(Effort slice);

  /// The cheapest plan that breaks no rule, if it is new since the last call.
  std::optional<Plan> take_best() { return std::exchange(best_, std::nullopt); }
  bool has_best() const { return best_.has_value(); }
  /// The plan in hand, if it breaks no rule of the instance.
  std::optional<Plan> current() const;
  uint64_t coolings() const { return coolings_; }
  Effort effort() const;
  /// The last cooling ends this many seconds before the time limit.
  void keep_in_hand(double seconds) { margin_ = seconds; }

 private:
  void step(double temperature);
  bool consult(Score& score);
  void note_best();
  void adapt_prices();
  void begin_cooling();
  /// From 0 to 1.
  double progress() const;
  std::optional<double> seconds_left() const;

  const Context& context_;
  const Params& params_;
  Referee& referee_;
  Terrain terrain_;
  local::Random random_;
  Breaches prices_;
  Tours tours_;
  Moves moves_;
  Score score_;
  Referee::Opinion opinion_;
  std::optional<Plan> best_;
  /// The cheapest of all, and the cost that a plan must be below to count.
  Plan elite_;
  double to_beat_ = INFINITY;
  /// The steps since the prices were adapted, and how many ended in each breach.
  uint32_t samples_ = 0;
  std::array<uint32_t, kBreaches> breached_{};
  uint64_t steps_ = 0;
  uint64_t coolings_ = 0;
  uint64_t first_step_ = 0;
  double length_ = 0;
  /// At the start of this cooling, under a time limit.
  std::optional<double> seconds_at_start_;
  bool is_paced_ = false;
  double margin_ = 0;
};

}  // namespace gsolve::routing
