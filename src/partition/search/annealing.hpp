#pragma once

#include "partition/search/moves.hpp"

namespace gsolve::partition {

/// Simulated annealing on connected districts. It passes through plans that break the other rules,
/// each of which has a price that rises while it is broken. Each cooling starts by turns from new
/// districts and from the best plan, and is longer than the last.
class Annealing {
 public:
  Annealing(const Reading& reading, uint64_t seed, const Context& context);

  /// False if the graph falls into more pieces than there are districts.
  bool can_run() const { return can_run_; }
  /// Goes on for about this much effort, or until a cooling ends.
  void run(Effort effort);
  uint64_t coolings() const { return coolings_; }

  /// Only plans within it are kept. It may rise.
  void set_cutoff(std::optional<Wide> cutoff) { cutoff_ = cutoff; }
  bool has_news() const { return news_.has_value(); }
  /// The best plan within the cutoff since the last call.
  std::optional<Plan> take_news() { return std::exchange(news_, {}); }
  /// The best plan of the last cooling, whatever its cost, if it had one that keeps the rules.
  const std::optional<Plan>& latest() const { return latest_; }

  /// Later coolings start from it. Its districts need not be connected.
  void suggest(Plan plan) { elite_ = std::move(plan); }

  Effort effort() const;

 private:
  void begin_cooling();
  void measure_unit();
  void adapt();
  void step();
  /// These make a move, or return false.
  bool flip_at_border(double threshold);
  bool try_rare_move();
  void follow_links(Vertex vertex);
  void pull_back(Label from, Label to);
  void record();

  const Reading& reading_;
  const Instance& instance_;
  Context context_;
  const Params& params_;
  local::Random random_;
  Districts districts_{reading_};
  Moves moves_{instance_, districts_, random_, params_};
  bool can_run_;

  /// About what a move changes the cost by.
  double unit_ = 1;
  double first_temperature_ = 1;
  double temperature_ = 1;
  double energy_ = 0;
  uint64_t coolings_ = 0;
  Effort cooling_start_ = 0;
  Effort cooling_length_ = 0;
  uint64_t steps_ = 0;
  /// What the moves that change whole districts have taken.
  uint64_t rare_work_ = 0;

  std::optional<Wide> cutoff_;
  std::optional<Plan> news_;
  std::optional<Plan> elite_;
  std::optional<Plan> latest_;
  /// The best of this cooling.
  std::optional<Plan> current_best_;
  Wide current_cost_ = 0;
};

}  // namespace gsolve::partition
