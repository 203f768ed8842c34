#include "search/incumbent.hpp"

#include <algorithm>
#include <utility>

#include "gsolve/error.hpp"

namespace gsolve::search {

Incumbent::Incumbent(const Task& task, const ir::Objective& objective, uint64_t limit,
                     OnSolution report)
    : objective_(objective),
      wanted_gap_(task.options.gap),
      progress_(task.progress),
      report_(std::move(report)),
      reports_left_(limit),
      range_{{},
             objective.maximise ? task.problem.store.hi(objective.term)
                                : -Wide{task.problem.store.lo(objective.term)}} {
  publish_bound();
}

void Incumbent::publish_bound() {
  progress_.bound = saturate(objective_.maximise ? range_.ceiling : -range_.ceiling);
  progress_.has_bound = range_.ceiling != kNoScore;
}

Wide Incumbent::score(const ir::Valuation& solution) const {
  return Wide{solution[objective_.term]} * (objective_.maximise ? 1 : -1);
}

Incumbent::Range Incumbent::range() const {
  const std::lock_guard lock(mutex_);
  return range_;
}

ir::Valuation Incumbent::solution() const {
  const std::lock_guard lock(mutex_);
  return *best_;
}

bool Incumbent::is_done() const {
  const std::lock_guard lock(mutex_);
  if (range_.is_closed() || reports_left_ == 0) return true;
  if (!range_.best || wanted_gap_ <= 0) return false;
  const std::optional<double> gap = gap_between(progress_.objective, progress_.bound);
  return gap && *gap <= wanted_gap_;
}

bool Incumbent::offer(const ir::Valuation& solution) {
  const std::lock_guard lock(mutex_);
  if (reports_left_ == 0 || (range_.best && score(solution) <= *range_.best)) return false;
  if (score(solution) > range_.ceiling)
    throw Error("a solution beats a bound that was proved", Fault::Internal);
  range_.best = score(solution);
  best_ = std::make_unique<ir::Valuation>(solution);
  --reports_left_;
  progress_.objective = solution[objective_.term];
  progress_.has_objective = true;
  tell([&] { report_(solution); });
  return true;
}

void Incumbent::tell(const std::function<void()>& listener) try { listener(); } catch (...) {
  // Other threads must not go on to call optimal a solution that nobody saw.
  failure_ = std::current_exception();
  reports_left_ = 0;
}

void Incumbent::rethrow_failure() const {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

void Incumbent::refute(Wide score) {
  const std::lock_guard lock(mutex_);
  const Wide before = range_.ceiling;
  range_.ceiling = std::max(std::min(before, score - 1), range_.best.value_or(kNoScore));
  publish_bound();
  if (progress_.on_bound && progress_.has_bound && range_.ceiling != before && !failure_)
    tell([this] { progress_.on_bound(progress_.bound); });
}

}  // namespace gsolve::search
