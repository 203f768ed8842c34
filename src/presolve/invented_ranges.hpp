#pragma once

#include <optional>
#include <vector>

#include "ir/problem.hpp"
#include "ir/usage.hpp"
#include "presolve/domains.hpp"

namespace gsolve::presolve {

/// Narrows each variable that was declared with no bounds from 64 bits to what the problem's own
/// numbers call for, which is mostly 32.
void invent_ranges(ir::Problem& problem);

/// A term that a solution might need beyond its invented range, so that a proof would miss that
/// solution. With `objective`, only solutions that are at least that good count.
std::optional<ir::Term> unproved_range(const ir::Problem& problem,
                                       std::optional<int64_t> objective);

/// A bound of this size, in a Span, is no bound.
constexpr Wide kUnbounded = Wide{1} << 63;

/// By node, the bounds that the constraints give the open terms when their invented ones are not
/// believed. Empty if that refutes the problem. With `objective`, only solutions that are at least
/// that good count.
std::vector<Span> true_reach(const ir::Problem& problem, const ir::Usage& usage,
                             std::optional<int64_t> objective = {});

}  // namespace gsolve::presolve
