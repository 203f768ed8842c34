#pragma once

#include "lp/formulation.hpp"

namespace gsolve::lp {

/// A Lifter for a directed cycle. Each point gives way to one for each direction that the cycle can
/// take, or to none if the degrees are wrong.
void orient_merged_arcs(const relax::Graph& graph, const std::vector<Column>& twins,
                        std::vector<relax::Point>& points);

}  // namespace gsolve::lp
