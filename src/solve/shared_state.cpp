#include "solve/shared_state.hpp"

#include <algorithm>

#include "gsolve/error.hpp"
#include "support/assertion.hpp"

namespace gsolve::solve {

SharedState::Range SharedState::range() const {
  const std::lock_guard lock(mutex_);
  return range_;
}

std::optional<Wide> SharedState::cutoff() const {
  const std::optional<Wide> best = range().best;
  return best ? *best - 1 : aim_.most_cost;
}

std::shared_ptr<const ir::Valuation> SharedState::best() const {
  const std::lock_guard lock(mutex_);
  return best_;
}

const Nogood* SharedState::nogood(size_t number) const {
  const std::lock_guard lock(mutex_);
  return number < nogoods_.size() ? &nogoods_[number] : nullptr;
}

size_t SharedState::nogood_count() const {
  const std::lock_guard lock(mutex_);
  return nogoods_.size();
}

bool SharedState::offer(const ir::Valuation& solution, size_t nogoods_passed) {
  GSOLVE_ASSERT(ir::satisfies(solution, task_.problem));
  const std::lock_guard lock(mutex_);
  const auto& objective = task_.problem.objective;
  const Wide cost = objective ? objective->oriented(solution[objective->term]) : 0;
  const auto differs = [&](ir::Term term, int64_t value) { return solution[term] != value; };
  const auto passes = [&](const Nogood& nogood) { return nogood.any(differs); };
  const auto unseen = nogoods_.begin() + static_cast<ptrdiff_t>(nogoods_passed);
  GSOLVE_ASSERT(nogoods_passed == 0 || passes(unseen[-1]));
  if (is_over_ || cost > cutoff().value_or(cost) || !std::all_of(unseen, nogoods_.end(), passes))
    return false;
  if (aim_.minimises) {
    if (cost < range_.bound)
      throw Error("a solution beats a bound that was proved", Fault::Internal);
    range_.best = cost;
    best_ = std::make_shared<ir::Valuation>(solution);
    task_.progress.objective = solution[objective->term];
    task_.progress.has_objective = true;
  }
  try {
    if (!listener_(solution, nogoods_)) end();
    GSOLVE_ASSERT(is_over_ || aim_.minimises || !passes(nogoods_.back()));
  } catch (...) {
    // That is no subsolver's fault, and none may go on to call optimal what nobody saw.
    fail();
  }
  if (aim_.minimises) publish_bound();
  return true;
}

bool SharedState::raise_bound(Wide cost) {
  const std::lock_guard lock(mutex_);
  cost = std::min(cost, range_.best.value_or(cost));
  if (!aim_.minimises || is_over_ || cost <= range_.bound) return false;
  range_.bound = cost;
  publish_bound();
  try {
    if (task_.progress.on_bound) task_.progress.on_bound(task_.progress.bound);
  } catch (...) {
    fail();
  }
  return true;
}

void SharedState::publish_bound() {
  Progress& progress = task_.progress;
  progress.bound = saturate(task_.problem.objective->oriented(range_.bound));
  progress.has_bound = true;
  if (!range_.best) return;
  is_exhausted_ = *range_.best == range_.bound;
  std::pair<int64_t, int64_t> standing(progress.objective, progress.bound);
  // With ranks, the gap is that of the last, once the others are proved.
  if (const std::vector<ir::Rank>& ranks = task_.problem.ranks; !ranks.empty() && !is_exhausted_) {
    const int64_t unit = ranks[ranks.size() - 2].weight;
    if (standing.first / unit != standing.second / unit) return;
    standing = {rank_values(ranks, standing.first).back(),
                rank_values(ranks, standing.second).back()};
  }
  const std::optional<double> gap = gap_between(standing.first, standing.second);
  if (is_exhausted_ || (gap && *gap <= task_.options.gap)) end();
}

void SharedState::exhaust() {
  const std::lock_guard lock(mutex_);
  if (is_over_) return;
  if (range_.best) raise_bound(*range_.best);
  if (aim_.minimises && !range_.best) task_.progress.has_bound = false;
  is_exhausted_ = true;
  end();
}

void SharedState::give_up() {
  const std::lock_guard lock(mutex_);
  end();
}

void SharedState::fail() {
  const std::lock_guard lock(mutex_);
  if (!failure_) failure_ = std::current_exception();
  end();
}

void SharedState::end() {
  is_over_ = true;
  // A subsolver that is interrupted is lost, and a later run may want it.
  if (aim_.minimises || task_.options.threads > 1) stop_.raise();
}

void SharedState::forget_nogoods() {
  nogoods_.clear();
  ++generation_;
}

void SharedState::begin_run(Listener listener) {
  listener_ = std::move(listener);
  is_over_ = is_exhausted_ = false;
  stop_.clear();
  if (!aim_.minimises || range_.best) return;
  const ir::Objective& objective = task_.problem.objective.value();
  const presolve::Domains& domains = task_.facts->domains;
  range_.bound = std::min(objective.oriented(domains.lo(objective.term)),
                          objective.oriented(domains.hi(objective.term)));
  publish_bound();
}

bool SharedState::end_run() const {
  if (failure_) std::rethrow_exception(failure_);
  return is_exhausted_;
}

}  // namespace gsolve::solve
