#pragma once

#include "graph/cycle/support.hpp"

namespace gsolve::lp {

/// The sets without the first vertex of node 0 that the cycle must cross twice, and that the point
/// crosses less. Node 0 must have the highest level. Each set begins with its highest vertex.
/// `is_tour` says that every vertex is forced.
std::vector<Vertices> find_subtours(Support support, bool is_tour, uint64_t& work);

}  // namespace gsolve::lp
