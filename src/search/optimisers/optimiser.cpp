#include "search/optimisers/optimiser.hpp"

#include "search/optimisers/teams.hpp"
#include "search/portfolio.hpp"
#include "support/registry.hpp"

namespace gsolve::search {

std::span<const OptimiserKind> optimisers() {
  static constexpr OptimiserKind kOptimisers[] = {
      {"auto", make_auto_team},  {"lp", make_lp_team},        {"local", make_local_team},
      {"core", make_core_team},  {"strides", make_strider},   {"linear", make_linear},
      {"bisect", make_bisector}, {"restart", make_restarter},
  };
  return kOptimisers;
}

Status optimise(const Task& task, const ir::Objective& objective, uint64_t limit,
                const OnSolution& report) {
  Incumbent incumbent(task, objective, limit, report);
  race(task, [&](const Task& own, const Claim& claim) {
    const std::unique_ptr<Optimiser> optimiser =
        find_named(optimisers(), own.options.optimiser, "optimiser").make(own, incumbent);
    while (!incumbent.is_done()) optimiser->step();
    claim();
  });
  incumbent.rethrow_failure();
  const Incumbent::Range range = incumbent.range();
  return !range.best         ? Status::Unsatisfiable
         : range.is_closed() ? Status::Optimal
                             : Status::Satisfied;
}

}  // namespace gsolve::search
