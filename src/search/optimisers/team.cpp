#include "search/optimisers/team.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "gsolve/error.hpp"
#include "search/duel.hpp"

namespace gsolve::search {

void Team::add(Maker make, double delay) { members_.push_back({std::move(make), delay}); }

void Team::add_rival(Maker make, double delay) {
  add(std::move(make), delay);
  members_.back().is_rival = true;
}

bool Team::has_rival(const Member& member) const {
  return std::ranges::any_of(members_, [&](const Member& other) {
    return &other != &member && other.is_rival && std::isfinite(other.clock);
  });
}

void Team::step() {
  workbench_.task().budget.poll();
  const auto next = std::ranges::min_element(members_, {}, &Member::clock);
  try {
    if (!next->optimiser) next->optimiser = next->make();
    if (next->optimiser) return take_turn(*next);
  } catch (const Error& error) {
    if (!is_own_limit(error) || !has_rival(*next)) throw;
    next->optimiser.reset();
  }
  next->clock = INFINITY;
}

void Team::take_turn(Member& member) {
  constexpr double kGoodGain = 0.02;
  constexpr double kBoost = 4;
  Optimiser& optimiser = *member.optimiser;
  if (Engine* engine = optimiser.engine()) workbench_.exchange_fixings(*engine);
  const double before = gap_();
  optimiser.step();
  const double after = gap_();
  const double spent = std::max(optimiser.effort() - member.effort, 1.0);
  member.effort = optimiser.effort();

  // With other threads at work, their gains are credited too. That only evens out the shares.
  if (after < before) member.gain += 1 - after / before;
  if (member.gain >= kGoodGain) {
    member.gain = 0;
    member.effort_at_gain = member.effort;
  }
  const bool is_gaining = 3 * member.effort_at_gain > 2 * member.effort;
  member.clock += spent / (optimiser.promise() * (is_gaining ? kBoost : 1));
}

double Team::effort() const {
  double sum = 0;
  for (const Member& member : members_) sum += member.effort;
  return sum;
}

}  // namespace gsolve::search
