#pragma once

#include "routing/instance.hpp"

namespace gsolve::routing {

struct ImpliedLoad {
  Load load;
  /// Whether the resource asks no more than the load does.
  bool is_exact = false;
};

/// A load that each route obeys if it obeys the resource. Empty if the resource may fall.
std::optional<ImpliedLoad> load_within(const Resource& resource, const Fleet& fleet);

/// Whether some route could pass its capacity.
bool may_bind(const Load& load);

}  // namespace gsolve::routing
