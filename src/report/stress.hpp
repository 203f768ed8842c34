#pragma once

#include "report/layout.hpp"

namespace gsolve::report {

/// The work grows with the square of the vertices.
constexpr size_t kMostStressed = 1'500;

/// Places the vertices about as far apart as they are in the graph, by stress majorisation
/// (Gansner, Koren and North, 2004). A graph of neighbouring areas so comes out much like its map.
std::vector<Point> with_least_stress(const Picture& picture);

}  // namespace gsolve::report
