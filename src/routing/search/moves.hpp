#pragma once

#include "routing/search/insertion.hpp"

namespace gsolve::routing {

/// The changes that the annealing tries. The main one is ruin and recreate, by slack induction with
/// string removals (Christiaens and Vanden Berghe, 2020).
class Moves {
 public:
  /// The arguments must outlive it.
  Moves(Tours& tours, const Breaches& prices, local::Random& random, const Context& context);

  /// Makes one, which the caller commits or undoes.
  void make();
  /// Tries a small one whatever it costs, and returns whether it applied. Cheapest insertion would
  /// never propose most of these, and a rule that it does not see may need just them.
  bool nudge();
  /// Starts from as much of a plan as the rules on pairs and fleets allow, and inserts the rest.
  void adopt(const Plan& plan);

 private:
  void ruin(Stop seed);
  void remove_string(uint32_t number, Stop stop, double longest);
  void take_out(uint32_t number, size_t first, size_t count);
  void complete_groups();
  void recreate();
  /// Each of these returns whether it applied.
  bool kick(Stop seed);
  bool swap_tails(Stop seed);
  bool swap_fleets(Stop seed);
  bool move_stretch(Stop seed);
  bool relocate(Stop seed);
  size_t position_of(Stop stop) const;
  bool is_allowed(uint32_t fleet, const Route& route) const;

  Tours& tours_;
  const Terrain& terrain_;
  local::Random& random_;
  const Context& context_;
  const Params& params_;
  Inserter inserter_;
  /// The stops to insert.
  std::vector<Stop> absent_;
  std::vector<uint32_t> ruined_;
  Route routes_[2];
};

}  // namespace gsolve::routing
