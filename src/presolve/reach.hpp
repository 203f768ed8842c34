#pragma once

#include <optional>
#include <vector>

#include "ir/usage.hpp"
#include "presolve/domains.hpp"

namespace gsolve::presolve {

/// A bound of this size, in a Span, is no bound.
constexpr Wide kUnbounded = Wide{1} << 63;

/// By node, the bounds that the constraints give the open terms when their invented ones are not
/// believed. Empty if that refutes the problem. With `objective`, only solutions that are at least
/// that good count.
std::vector<Span> true_reach(const ir::Problem& problem, const ir::Usage& usage,
                             std::optional<int64_t> objective = {});

}  // namespace gsolve::presolve
