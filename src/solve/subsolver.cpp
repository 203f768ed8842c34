#include "solve/subsolver.hpp"

#include <algorithm>
#include <utility>

namespace gsolve::solve {

bool Subsolver::offer(const ir::Valuation& solution, size_t nogoods_passed) {
  // The listener may end the program, so the solution counts until it proves unwanted.
  publish(1);
  const bool is_wanted = own_.shared.offer(solution, nogoods_passed);
  if (!is_wanted) publish(-1);
  solutions_ += is_wanted ? 1 : 0;
  return is_wanted;
}

void Subsolver::raise_bound(Wide cost) {
  if (own_.shared.raise_bound(cost)) publish(0, 1);
}

void Subsolver::exhaust() {
  if (!own_.shared.is_over()) publish(0, 1);
  own_.shared.exhaust();
}

void Subsolver::publish(int64_t solutions, int64_t bounds) {
  const Effort before = std::exchange(published_, effort());
  update_statistics(own_.task.progress, own_.name, [&](SubsolverStatistics& row) {
    row.effort += published_ - before;
    row.solutions += solutions;
    row.bounds += bounds;
  });
}

void update_statistics(Progress& progress, const std::string& name,
                       const std::function<void(SubsolverStatistics&)>& change) {
  const std::lock_guard lock(progress.subsolvers_mutex);
  const auto row = std::ranges::find(progress.subsolvers, name, &SubsolverStatistics::name);
  change(row != progress.subsolvers.end()
             ? *row
             : progress.subsolvers.emplace_back(SubsolverStatistics{name}));
}

}  // namespace gsolve::solve
