#pragma once

#include "relax/budgets.hpp"
#include "search/optimisers/optimiser.hpp"
#include "search/workbench.hpp"

namespace gsolve::search {

/// What a glance at a problem says about which methods should go first.
struct Outlook {
  /// The heavier of the objective's and the budgets'.
  relax::SumKind kind = relax::SumKind::Short;
  bool suits_cores = false;
  /// Whether the SAT search should wait for the relaxation, and not the other way round.
  bool relaxation_leads = false;
  /// The greatest promise of the methods on the relaxation.
  double promise = 0;
  /// For Team::add.
  double sat_delay = 0;
  double relaxation_delay = 0;
};

Outlook outlook_of(const Task& task, Reading& reading,
                   const std::optional<ir::Objective>& objective);

/// Branch and cut. Null if the problem has no linear model, or the build no simplex.
std::unique_ptr<Optimiser> make_relaxer(Workbench& workbench, const Outlook& outlook);
/// Local search, guided by the workbench's tree if that has one. It proves nothing. Null if no
/// graph constraint has a heuristic and a cost.
std::unique_ptr<Optimiser> make_improver(Workbench& workbench, const Outlook& outlook);

}  // namespace gsolve::search
