#include "lp/branching.hpp"

#include <cmath>

namespace gsolve::lp {

std::vector<Column> Brancher::candidates() const {
  std::vector<Column> found;
  Role best = Role::Helper;
  for (const Column column : lp_.loaded_columns()) {
    const double value = lp_.point()[column];
    Role role = formulation_.roles[column];
    if (role == Role::Auxiliary) role = Role::Plain;
    if (formulation_.is_whole(column, value) || role > best || domains_.local()[column].is_fixed())
      continue;
    if (role < best) found.clear();
    best = role;
    found.push_back(column);
  }
  return found;
}

Branch Brancher::guess(Column column) const {
  const double value = lp_.point()[column];
  const auto known = pseudo_costs_.find(column);
  const auto rate = [&](size_t way) {
    const double usual = overall_[way].value_or(1);
    return known != pseudo_costs_.end() ? known->second[way].value_or(usual) : usual;
  };
  const double fraction = value - std::floor(value);
  const Range range = domains_.local()[column];
  return {column,
          std::clamp(static_cast<int64_t>(std::floor(value)), range.lo, range.hi - 1),
          {lp_.objective() + fraction * rate(0), lp_.objective() + (1 - fraction) * rate(1)}};
}

void Brancher::learn(const Descent& descent, double objective) {
  if (descent.distance <= kTolerance || !std::isfinite(objective)) return;
  const double rate = std::max(objective - descent.parent_objective, 0.0) / descent.distance;
  for (PseudoCosts* costs : {&pseudo_costs_[descent.column], &overall_}) {
    Average& average = (*costs)[descent.is_up ? 1 : 0];
    average.sum += rate;
    ++average.count;
  }
}

std::optional<Branch> Brancher::choose(double limit) {
  const double objective = lp_.objective();
  const double room =
      std::isfinite(limit) ? std::max(limit - objective, kTolerance) : 1 + std::abs(objective);
  const auto score = [&](const Branch& branch) {
    const auto gain = [&](double estimate) {
      return std::clamp((estimate - objective) / room, kTolerance, 1.0);
    };
    return gain(branch.estimates.down) * gain(branch.estimates.up);
  };
  std::vector<Branch> branches;
  for (const Column column : candidates()) branches.push_back(guess(column));
  if (branches.empty()) return {};
  std::ranges::stable_sort(branches, std::greater(), score);

  std::vector<Column> tried;
  std::vector<Branch> contenders;
  std::optional<Branch> best;
  for (const Branch& branch : branches) {
    const auto known = pseudo_costs_.find(branch.column);
    const bool is_reliable =
        known != pseudo_costs_.end() &&
        std::min(known->second[0].count, known->second[1].count) >= params_.reliable_trials;
    if (is_reliable && !best) best = branch;
    if (is_reliable) continue;
    if (tried.size() == params_.strong_candidates ||
        (best && score(branch) < params_.strong_least_score * score(*best)))
      break;
    tried.push_back(branch.column);
    contenders.push_back(branch);
  }
  if (tried.empty() || branches.size() == 1) return branches[0];
  const std::vector<Simplex::Trial> trials = lp_.try_branches(tried, params_.strong_iterations);
  for (size_t i = 0; i < trials.size(); ++i) {
    Branch& branch = contenders[i];
    const auto capped = [&](double estimate) {
      return estimate < objective + room ? estimate : objective + room;
    };
    branch.estimates = {capped(trials[i].down), capped(trials[i].up)};
    const double fraction = lp_.point()[branch.column] - static_cast<double>(branch.last_down);
    learn({branch.column, false, fraction, objective}, branch.estimates.down);
    learn({branch.column, true, 1 - fraction, objective}, branch.estimates.up);
    if (!best || score(branch) > score(*best)) best = branch;
  }
  return best.value_or(branches[0]);
}

std::optional<Branch> Brancher::choose_for_dive(local::Random& random) const {
  std::optional<Branch> best;
  double highest = 0;
  for (const Column column : candidates()) {
    const double value = lp_.point()[column];
    const double merit = (value - std::floor(value)) * (1 + random.fraction());
    if (best && merit <= highest) continue;
    highest = merit;
    best = guess(column);
    best->estimates.up = best->estimates.down = lp_.objective();
  }
  return best;
}

std::optional<Branch> Brancher::choose_among(std::span<const Column> columns) const {
  // Excluding a column that the point uses changes more than excluding one that it does not.
  const auto merit = [&](Column column) {
    const Range range = domains_.local()[column];
    if (range.is_fixed() || formulation_.roles[column] > Role::Plain) return 0;
    if (formulation_.bounds[column].is_wide()) return 1;
    return lp_.point()[column] > static_cast<double>(range.lo) + kTolerance ? 3 : 2;
  };
  const auto best = std::ranges::max_element(columns, {}, merit);
  if (best == columns.end() || merit(*best) == 0) return {};
  const Range range = domains_.local()[*best];
  return Branch{*best,
                static_cast<int64_t>(floor_divide(Wide{range.lo} + range.hi, 2)),
                {lp_.objective(), lp_.objective()}};
}

}  // namespace gsolve::lp
