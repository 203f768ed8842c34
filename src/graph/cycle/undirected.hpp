#pragma once

#include "encode/graph_site.hpp"

namespace gsolve::encode {

/// Where the model never looks at a cycle's direction, gives each two opposite arcs one literal. A
/// solution gets a direction afterwards. Null where that does not apply.
std::unique_ptr<Substitution> merge_opposite_arcs(const GraphSite& site);

}  // namespace gsolve::encode
