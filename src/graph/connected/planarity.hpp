#pragma once

#include <span>

#include "encode/graph_site.hpp"

namespace gsolve::encode {

/// Two connected regions of a grid that share no cell cannot cross. At the problem's last grid,
/// this looks for such pairs and posts what follows locally, which cuts would take very many rounds
/// to find.
void forbid_crossings(const GraphSite& site);

}  // namespace gsolve::encode
