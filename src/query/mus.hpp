#pragma once

#include <functional>

#include "solve/task.hpp"

namespace gsolve::query {

/// Origins whose constraints have no solution together: if minimal, a minimal unsatisfiable subset.
struct Conflict {
  std::vector<ir::Origin> origins;
  /// Whether each is known to be needed.
  bool is_minimal = false;
};

/// For a problem with no solution, which must have been flattened with provenance. Reports ever
/// smaller conflicts, and the smallest even if the search is stopped. Each check of a member has a
/// limit, so this ends though the last conflict may not be minimal.
void find_mus(const solve::Task& task, const std::function<void(const Conflict&)>& report);

}  // namespace gsolve::query
