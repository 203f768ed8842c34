#pragma once

#include <functional>

#include "solve/task.hpp"

namespace gsolve::query {

/// Origins whose constraints have no solution together: if minimal, a minimal unsatisfiable subset.
struct Conflict {
  std::vector<ir::Origin> origins;
  /// Whether each is known to be needed.
  bool is_minimal = false;
  /// Further members, each of which is all the origins of one statement.
  std::vector<std::vector<ir::Origin>> wholes = {};
};

/// For a problem with no solution, which must have been flattened with provenance. Reports ever
/// smaller conflicts, and the smallest even if the search is stopped. Each check of a member has a
/// limit, so this ends though the last conflict may not be minimal.
void find_mus(const solve::Task& task, const std::function<void(const Conflict&)>& report);

/// Whether the problem has a solution. Empty if that takes more effort.
std::optional<bool> has_solution(const solve::Task& task, Effort effort);

/// The same as `find_mus` if the problem has routes, and otherwise it returns false. A route's
/// rules are a statement for each arc, of which any conflict has hundreds, so those count as one.
/// `statements` has the origins of each statement, and `domains` those that are to go first.
bool find_route_mus(const solve::Task& task, const std::vector<std::vector<ir::Origin>>& statements,
                    const std::vector<ir::Origin>& domains,
                    const std::function<void(const Conflict&)>& report);

}  // namespace gsolve::query
