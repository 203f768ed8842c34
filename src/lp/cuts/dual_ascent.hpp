#pragma once

#include <functional>

#include "lp/cuts/arborescence.hpp"

namespace gsolve::lp {

/// Wong's dual ascent. It reports the arcs into one set after another, each of which holds a forced
/// vertex and not the root, until `report` returns false. Together these cuts bound almost as well
/// as all cuts do. `entering` has the numbers of the arcs into each vertex.
void ascend(const Arborescence& tree, const std::vector<std::vector<uint32_t>>& entering,
            const Budget& budget, const std::function<bool(std::span<const uint32_t>)>& report);

}  // namespace gsolve::lp
